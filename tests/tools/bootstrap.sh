#!/bin/bash
# bootstrap on a mock system that has no igraph, and whose package managers only write down what
# they are asked.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# mock NAME SCRIPT
mock() {
    printf '#!/bin/sh\n%s\n' "$2" >"bin/$1" && chmod +x "bin/$1"
}
mkdir bin conda && cp "$SOURCE/bootstrap" "$SOURCE/environment.yml" . && touch configure
for program in awk cat dirname dpkg env getconf grep mkdir rm sed sh tr; do
    if path=$(command -v $program); then ln -s "$path" bin; fi
done
mock cc true
mock make true
mock id 'echo 1000'
mock pkg-config 'case $* in *igraph* | *cairo*) grep -qs libigraph-dev asked ;; esac'
unset CC CONDA_EXE MAMBA_EXE

# bootstrap ARGUMENT...: from a clean start, with no programs but those in bin.
bootstrap() {
    rm -rf asked build && again "$@"
}
again() {
    PATH=$PWD/bin sh bootstrap packages "$@"
}

exits 'with no package manager, it gives the names of Debian' 1 'libigraph-dev libcairo2-dev' bootstrap
exits 'of Fedora' 1 'Fedora:   igraph-devel cairo-devel pango-devel' bootstrap
exits 'and of Homebrew' 1 'Homebrew: igraph cairo pango' bootstrap
prints 'without figures, it does not ask for their libraries' '  Homebrew: igraph' \
    'bootstrap --without-figures 2>message; grep Homebrew: message'
exits 'it says when there is no conda to use' 1 'found no micromamba' 'bootstrap --conda'

mock sudo 'exec "$@"'
mock apt-get 'echo "$*" >>asked'
mock apt-cache 'printf "libigraph-dev:\n  Installed: (none)\n  Candidate: %s\n" "$OFFER"'
if [ -e bin/dpkg ]; then
    exits 'with only igraph 0.9 on offer, it says what to do' 1 'cmake -B build' 'OFFER=0.9.6+ds-2 bootstrap'
    prints 'and has installed nothing' 'update -qq' 'cat asked'
    exits 'so it does with none on offer' 1 'offers: (none)' 'OFFER="(none)" bootstrap'
    passes 'igraph 0.10 is installed' 'OFFER=0.10.2+ds-2 bootstrap && grep -q "^install.* libigraph-dev" asked'
    mock conda 'echo "conda $*" >>asked; mkdir -p "$5/conda-meta"'
    passes 'conda stands in for an apt with igraph 0.9' \
        'OFFER=0.9.6+ds-2 bootstrap && grep -q "^conda create" asked && ! grep -q ^install asked'
else
    skip 'bootstrap with apt' 'this is not Debian or Ubuntu'
fi

mock sudo false
for program in conda mamba micromamba; do
    mock $program 'echo "${0##*/} $*" >>asked; mkdir -p "$5/conda-meta"'
    passes "a user whom sudo refuses gets $program, with conda-forge alone" "bootstrap &&
        grep '^$program create.* --override-channels --channel conda-forge .*igraph.* pango' asked"
done
prints 'a second run installs nothing' 1 'again >/dev/null && grep -c . asked'
passes 'without figures, the environment has no Pango' \
    'bootstrap --without-figures && grep -q igraph asked && ! grep -q pango asked'
passes 'and it can be added later' 'again && grep -q "^micromamba install.* pango" asked'
mock micromamba 'echo no network >&2; exit 3'
exits 'a failure to install stops it' 3 'no network' bootstrap

finish
