#!/bin/sh
# For `make installcheck`: the installed tools, library and pages, used as a stranger would.
set -eu
prefix=$1 libdir=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export PKG_CONFIG_PATH="$libdir/pkgconfig" LD_LIBRARY_PATH="$libdir"

# compile PROGRAM SOURCE
compile() {
    # shellcheck disable=SC2046 # one word a flag
    ${CC:-cc} -std=c11 -Wall -Wextra -Werror -o "$1" "$2" $(pkg-config --cflags --libs selfopt)
}

echo 'the example of libselfopt(3) builds with pkg-config alone, and runs'
sed -n '/^#include <selfopt.h>/,/^\.Ed/p' "$prefix/share/man/man3/libselfopt.3" |
    sed '$d; s/\\e/\\/g' >worm.c
compile worm worm.c
./worm | awk '{ print } END { exit !($2 > -600 && $4 < -630) }'

echo 'the example of an objective finds the optimum that restarts miss'
compile objective "$prefix/share/doc/selfopt/objective.c"
./objective | tr -d , | awk '{ print } END { exit !($9 == $2 && $6 > $2) }'

echo 'the library exports what its headers declare, and nothing else'
grep -hv '^typedef' "$prefix"/include/selfopt/*.h | grep -oE '\bso_[a-z_]+\(' | tr -d '(' |
    sort -u >declared
nm -D --defined-only "$libdir/libselfopt.so" | awk '{ print $3 }' | sort | diff declared -

echo 'libselfopt(3) names each of them'
while read -r name; do
    grep -qw "$name" "$prefix/share/man/man3/libselfopt.3" || { echo "not $name" && exit 1; }
done <declared

echo 'a study runs'
"$prefix/bin/so-reproduce" morales2020 --replicates 2 --quiet -o study >/dev/null
ls study/*.png
