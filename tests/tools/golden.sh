#!/bin/bash
# A seed gives the same table in every release. Each case is held against the rows that 1.0.0 wrote,
# in the file of its name. A change that must move them does so in a commit of its own, with
# RECORD_GOLDEN=1 set for one run of this test.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# golden NAME COMMAND: columns added since the file was recorded are not compared.
golden() {
    file=$SOURCE/tests/golden/$1.tsv
    [ -z "${RECORD_GOLDEN-}" ] || eval "$2" | grep -v '^#' >"$file"
    width=$(awk -F '\t' 'NF > most { most = NF } END { print most }' "$file")
    passes "$1" "$2 | grep -v '^#' | cut -f 1-$width | diff \"\$file\" -"
}

so-read --quiet jarrell | so-cluster --quiet sohn >worm.net
so-inhibit --policy inter worm.net >inter.net
so-inhibit --policy uniform worm.net >uniform.net
so-generate sm --nodes 12 >modular.net
so-generate ar --nodes 12 >asymmetric.net
so-generate sparse --nodes 60 | so-inhibit --policy neuron >sparse.net
hopfield='so-hopfield --cycles 3,6,3 --seed 7'
ctrnn='so-ctrnn --cycles 3,6,3 --seed 7 --rate 0.02'

for form in dense sparse; do
    golden "$form-inter" "$hopfield --form $form --rate 0.001 inter.net"
    golden "$form-uniform" "$hopfield --form $form --rate 0.001 uniform.net"
    golden "$form-others" "$hopfield --form $form --plastic others --rate 0.02 sparse.net"
    golden "$form-existing" "$hopfield --form $form --plastic existing --rate 0.1 sparse.net"
    golden "$form-temperature" "$hopfield --form $form --temperature 2:0.1 --rate 0.02 sparse.net"
done
printf 'node,state\nAVAL,1\nASHL,-1\n' >clamps.csv
golden clamps "$hopfield --clamp clamps.csv inter.net"
golden monitor 'so-hopfield --cycles 1,1,1 --monitor inter.net'
golden every-step "$hopfield --learn-every-step --rate 0.02 sparse.net"
for activation in sigmoid tanh linear; do
    golden "$activation" "$hopfield --activation $activation --rate 0.02 asymmetric.net"
done
golden ctrnn-modular "$ctrnn modular.net"
golden ctrnn-asymmetric "$ctrnn asymmetric.net"
golden ctrnn-sweep "$ctrnn --update sweep asymmetric.net"
golden ground 'so-ground --monitor uniform.net'
golden rewire 'so-generate sparse --nodes 12 --degree 3 | so-rewire'
golden summary "$hopfield --runs 3 inter.net | so-summary --effect"

finish
