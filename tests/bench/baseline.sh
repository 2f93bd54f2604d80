#!/bin/bash
# The engines against another build of selfopt, whose tools are in BASELINE, BASELINE/bin or
# BASELINE/build/bin. Whole processes, on one thread unless stated. LARVA names the edge list of the
# fly larva. The networks of a fly's size run 150 cycles a phase, or with FULL=1 the whole protocol,
# which takes minutes. ONLY=PATTERN runs the cases whose names match.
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
larva=${LARVA:-${SELFOPT_CONNECTOMES:+$SELFOPT_CONNECTOMES/unmatched_full_edgelist.csv}}
[[ -z $larva || $larva = /* ]] || larva=$PWD/$larva

# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

is_wanted() {
    [[ $1 =~ ${ONLY:-.} ]]
}

# check_rows NAME: the two tables agree, in the columns that every release has.
check_rows() {
    cmp -s <(grep -v '^#' slower.tsv | cut -f 1-12) <(grep -v '^#' faster.tsv | cut -f 1-12) ||
        echo "$1: the tables differ"
}

# same_work NAME REPEATS SLOWER FASTER: times two commands, which must write the same rows.
same_work() {
    is_wanted "$1" || return 0
    REPEATS=${REPEATS:-$2} compare "$1" "$3 >slower.tsv" "$4 >faster.tsv"
    check_rows "$1"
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

so-generate sm >sm.net
against_baseline 'CTRNN, sm, 32 runs' 5 'so-ctrnn --runs 32 --cycles 100,1000,100 sm.net'

# The baseline runs once, on one thread, for both of our runs. The rate keeps rate x cycles the same.
protocol='--rate 1.33e-7 --cycles 150,150,150'
[ -z "${FULL-}" ] || protocol='--rate scaled'
for kind in sparse brain; do
    is_wanted "fly, $kind" || continue
    so-generate $kind --nodes 140000 --degree 20 | so-inhibit --policy neuron >fly.net
    theirs=$(seconds "\"\$tools\"/so-hopfield $protocol --threads 1 fly.net >slower.tsv")
    for threads in 1 2; do
        time=$(seconds "so-hopfield $protocol --threads $threads fly.net >faster.tsv")
        awk -v name="fly, $kind, neuron, $threads against 1 thread" -v a="$theirs" -v b="$time" \
            'BEGIN { printf "%-48s %9.3f s against %9.3f s  %7.2f times\n", name, b, a, a / b }'
        check_rows "fly, $kind"
    done
done

so-generate sparse --nodes 14000 --degree 20 | so-inhibit --policy neuron >sparse.net
against_baseline 'sparse, 14,000 nodes, neuron' 1 'so-hopfield --rate scaled sparse.net'

if [ ! -f "$larva" ]; then
    echo "Skipped both cases of the fly larva: name its edge list with LARVA=FILE."
    exit
fi
so-read --quiet "$larva" | so-inhibit --policy neuron >larva.net
against_baseline 'larva, neuron, 300,1000,300' 3 \
    'so-hopfield --rate scaled --cycles 300,1000,300 larva.net'
same_work 'larva, neuron, one run, 2 threads against 1' 3 \
    'so-hopfield --rate scaled --threads 1 larva.net' \
    'so-hopfield --rate scaled --threads 2 larva.net'
