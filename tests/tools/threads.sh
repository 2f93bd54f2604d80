#!/bin/bash
# Each way that work is divided among threads gives the results of one thread. These are the cases
# that CI runs under the thread sanitizer, so they are small.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet jarrell | so-cluster --quiet sohn | so-inhibit -o worm.net
so-generate sparse --nodes 3000 --degree 4 | so-inhibit --policy neuron -o sparse.net
so-generate sr -o sr.net
so-generate sparse --nodes 200 --replicates 12 -o many.net
printf '%s\n' node,head,tail ALM,1, PLM,,1 >touch.csv

# everything THREADS COMMAND...: a checksum of its table, and of the other files that it writes.
everything() {
    threads=$1
    shift
    rm -rf out && mkdir out && "$@" --threads "$threads" -o out/table && cat out/* | cksum
}

# agrees NAME COMMAND
agrees() {
    passes "$1" "one=\$(everything 1 $2) && many=\$(everything 5 $2) && [ \"\$one\" = \"\$many\" ]"
}

short='--cycles 40,20,40 --states out/states --save out/saved --save-edges existing'
hopfield="so-hopfield --steps 2000 $short"
agrees 'one run of the dense form' "$hopfield --form dense --monitor worm.net"
agrees 'fewer runs than threads' "$hopfield --runs 2 worm.net"
agrees 'more runs than threads' "$hopfield --runs 4 --rate 0,auto worm.net"
agrees 'stimuli' "$hopfield --clamp touch.csv --clamp-phases before,after worm.net"
agrees 'learning at every step' "$hopfield --learn-every-step --rate 1e-8 worm.net"
agrees 'one run of the sparse form' "$hopfield --form sparse --rate auto sparse.net"
agrees 'graded states' "$hopfield --activation tanh --rate auto sr.net"
agrees 'one run of a CTRNN' "so-ctrnn --time 20 $short sr.net"
agrees 'several runs of a CTRNN' "so-ctrnn --time 20 --runs 3 $short sr.net"
agrees 'ground states' 'so-ground --effort 0.02 --states out/states many.net'

finish
