#!/bin/bash
# so-ctrnn against the textbook loop, and on a network the size of the fly larva.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

# against_textbook NAME KIND RUNS BEFORE LEARNING AFTER
against_textbook() {
    so-generate "$2" -o network
    compare "$1" "textbook-ctrnn $3 $4 $5 $6 <network" \
        "so-ctrnn --threads 1 --runs $3 --cycles $4,$5,$6 network"
}

# The textbook takes over a minute for this one.
REPEATS=${REPEATS:-1} against_textbook 'CTRNN, sm, 32 runs' sm 32 100 1000 100
against_textbook 'CTRNN, sm, no learning' sm 8 100 0 0
against_textbook 'CTRNN, sr, no learning' sr 8 100 0 0
SELFOPT_KERNEL=portable against_textbook 'CTRNN, sm, 1 run, portable kernel' sm 1 100 1000 100

larva=${SELFOPT_CONNECTOMES:+$SELFOPT_CONNECTOMES/unmatched_full_edgelist.csv}
if [ -f "$larva" ]; then
    so-read --quiet "$larva"
else
    echo 'There is no file of the fly larva, so a generated network of its size stands in.' >&2
    so-generate sparse --nodes 3013 --degree 37
fi | so-inhibit >network
time=$(seconds 'peak_mebibytes so-ctrnn --threads 1 --rate 0.001 --cycles 100,1000,100 network >memory')
printf '%-48s %9.3f s in %s MiB\n' 'CTRNN, larva, 1,200 cycles' "$time" "$(cat memory)"
