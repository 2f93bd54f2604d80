#!/bin/bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# The study as it is, but with short runs and short searches.
cat >briefly <<'END'
so-hopfield() { command so-hopfield --cycles 5,5,5 --steps 2000 "$@"; }
so-ground() { command so-ground --effort 0.02 "$@"; }
END
passes 'the study runs' 'BASH_ENV=$PWD/briefly so-reproduce controls --replicates 2 -o out'

# policies LABEL <TABLE: those that were applied to that network.
policies() {
    columns network | sed -n "s|^$1/inhibit=\([^/]*\)$|\1|p" | xargs
}
drawn='inter:0.1 inter:0.2 inter:0.3 intra:0.1 intra:0.2'
prints 'the worm gets every policy' \
    "$drawn intra:0.3 neuron:0.1 neuron:0.2 neuron:0.3 none predicted transmitter uniform:0.1 uniform:0.2 uniform:0.3" \
    'policies jarrell <out/controls.tsv'
prints 'a fraction out of reach is left out' \
    "$drawn neuron:0.1 neuron:0.2 neuron:0.3 uniform:0.1 uniform:0.2 uniform:0.3" \
    'policies jarrell/shuffle <out/controls.tsv'
prints 'every built-in connectome is there' "$(so-read --list | rows | cut -f 1 | grep -v 2020 | sort | xargs)" \
    'columns network <out/connectomes.tsv | cut -d / -f 1 | sort -u | xargs'
prints 'each row pools the replicates, under one header' 2 \
    'columns networks <out/controls.tsv | sort -u'
passes 'one sentence counts the runs that beat their own best' \
    'grep -Eq "^In [0-9]+ of 286 runs, the mean energy" out/result.txt'
drew 'both figures are drawn' out/{controls,connectomes}.png
finish
