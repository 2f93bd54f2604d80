#!/bin/bash
# The engines against another build of selfopt, whose tools are in BASELINE, BASELINE/bin or
# BASELINE/build/bin. Whole processes, on one thread unless stated. LARVA names the edge list of the
# fly larva.
if [ -z "${BASELINE-}" ]; then
    echo 'Skipped the comparison with another build: name its folder with BASELINE=DIR.'
    exit
fi
for tools in "$BASELINE"/{build/bin,bin,.} ''; do
    [ ! -x "$tools/so-hopfield" ] || break
done
if [ -z "$tools" ]; then
    echo "There is no so-hopfield in $BASELINE, nor in its bin or build/bin." >&2
    exit 1
fi
tools=$(cd "$tools" && pwd)
larva=${LARVA:-${SELFOPT_CONNECTOMES:-$SOURCE/../shared/connectomes}/unmatched_full_edgelist.csv}
[[ $larva = /* ]] || larva=$PWD/$larva

# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

# same_work NAME REPEATS SLOWER FASTER: times two commands, which must write the same rows.
same_work() {
    REPEATS=${REPEATS:-$2} compare "$1" "$3 >slower.tsv" "$4 >faster.tsv"
    cmp -s <(grep -v '^#' slower.tsv) <(grep -v '^#' faster.tsv) || echo "$1: the tables differ"
}

# against_baseline NAME REPEATS COMMAND
against_baseline() {
    same_work "$1" "$2" "\"\$tools\"/$3 --threads 1" "$3 --threads 1"
}

so-read --quiet jarrell | so-cluster --quiet sohn >worm
for policy in inter uniform; do
    so-inhibit --policy $policy -o $policy worm
    against_baseline "worm, $policy" 15 "so-hopfield --steps 18000 $policy"
done

so-generate sr >sr.net
against_baseline 'CTRNN, sr, no learning' 7 'so-ctrnn --runs 32 --cycles 100,0,0 sr.net'

so-generate sparse --nodes 14000 --degree 20 | so-inhibit --policy neuron >sparse.net
against_baseline 'sparse, 14,000 nodes, neuron' 1 'so-hopfield --rate scaled sparse.net'

if [ ! -f "$larva" ]; then
    echo "Skipped both cases of the fly larva: there is no $larva. Name it with LARVA=FILE."
    exit
fi
so-read --quiet "$larva" | so-inhibit --policy neuron >larva.net
against_baseline 'larva, neuron, 300,1000,300' 3 \
    'so-hopfield --rate scaled --cycles 300,1000,300 larva.net'
same_work 'larva, neuron, one run, 2 threads against 1' 3 \
    'so-hopfield --rate scaled --threads 1 larva.net' \
    'so-hopfield --rate scaled --threads 2 larva.net'
