#!/bin/bash
# bootstrap on a mock system that has no igraph, and whose apt only writes down what it is asked.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

if ! command -v dpkg >/dev/null; then
    skip 'bootstrap' 'this is not Debian or Ubuntu'
    finish
    exit
fi

# mock NAME SCRIPT
mock() {
    printf '#!/bin/sh\n%s\n' "$2" >"bin/$1" && chmod +x "bin/$1"
}
mkdir bin && cp "$SOURCE/bootstrap" .
mock sudo 'exec "$@"'
mock apt-get 'echo "$*" >>asked'
mock apt-cache 'printf "libigraph-dev:\n  Installed: (none)\n  Candidate: %s\n" "$OFFER"'
mock pkg-config 'case $* in *igraph*) grep -qs libigraph-dev asked ;; esac'
PATH=$PWD/bin:$PATH

exits 'with only igraph 0.9 on offer, it says what to do' 1 'cmake -B build' \
    'OFFER=0.9.6+ds-2 sh bootstrap packages'
prints 'and has installed nothing' 'update -qq' 'cat asked'
exits 'so it does with none on offer' 1 'offers: (none)' 'OFFER="(none)" sh bootstrap packages'
passes 'igraph 0.10 is installed' \
    'OFFER=0.10.2+ds-2 sh bootstrap packages; grep -q "^install.* libigraph-dev" asked'

finish
