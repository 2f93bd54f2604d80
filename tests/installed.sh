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

echo 'the example of a learning rule lowers the energy'
compile decay "$prefix/share/doc/selfopt/decay.c"
"$prefix/bin/so-generate" sparse | ./decay 0.001 | tr -d , |
    awk '{ print } END { exit !(NR > 0 && $(NF - 1) < $(NF - 3)) }'

echo "the example of Figure 3 gives the tools' numbers"
compile figure3 "$prefix/share/doc/selfopt/figure3.c"
./figure3 | tee figure3.txt
for policy in uniform inter; do
    "$prefix/bin/so-read" --quiet jarrell | "$prefix/bin/so-cluster" --quiet sohn |
        "$prefix/bin/so-inhibit" --policy $policy --replicates 10
done | "$prefix/bin/so-hopfield" --steps 18000 | "$prefix/bin/so-summary" --effect |
    awk -F '\t' '$1 == "network" { for (i = 1; i <= NF; i++) at[$i] = i }
        /^jarrell/ { printf "%s: %.1f -> %.1f\n", $1, $at["energy_before"], $at["energy_after"] }' |
    diff figure3.txt -

echo 'the library exports what its headers declare, and nothing else'
cat "$prefix"/include/selfopt/*.h | grep -Ev '^(typedef|static|/\*| +/?\*)' |
    sed -n 's/^extern .*[ *]\(so_[a-z0-9_]*\).*/\1(/; /so_/p' | grep -oE '\bso_[a-z0-9_]+\(' | tr -d '(' |
    sort -u >declared
nm -D --defined-only "$libdir/libselfopt.so" | awk '$3 !~ /^__/ { print $3 }' | sort | diff declared -

echo 'libselfopt(3) names each of them'
while read -r name; do
    grep -qw "$name" "$prefix/share/man/man3/libselfopt.3" || { echo "not $name" && exit 1; }
done <declared

echo 'a study runs'
"$prefix/bin/so-reproduce" morales2020 --replicates 2 --quiet -o study >/dev/null
if [ -e "$prefix/bin/so-plot" ]; then ls study/*.png; else ls study/*.tsv; fi
