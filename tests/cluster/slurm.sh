#!/bin/sh
# so-sweep against a real Slurm. one-node.sh provides it.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# A name with characters that mean something to the shell or to sbatch.
folder='out %a $x'
so-generate sm --replicates 4 >sm.net

# Each shard takes a few seconds, which leaves time to kill one.
sweep() {
    so-sweep --engine slurm --shards 4 "$@" "$folder" so-ctrnn --runs 8 --cycles 1000,100,100 sm.net
}

# await CONDITION
await() {
    tries=600
    until eval "$1"; do
        [ $((tries -= 1)) -gt 0 ] || return
        sleep 0.1
    done
}

# Each tool opens its output under a temporary name, so four of those are four shards at work.
kill_third_shard() {
    await '[ "$(find "$folder" -name ".selfopt-*" | wc -l)" = 4 ]' &&
        scancel --signal=KILL "$(squeue --noheader --format=%F | head -n 1)_3"
}

traces() {
    (cd "$folder" && ls "$@" trace-*.tsv)
}

main() {
    passes 'an array is submitted' 'sweep --no-wait --sbatch --time=10'
    exits 'it is not submitted twice' 1 'Slurm still has jobs' 'sweep'
    passes 'one shard is killed' 'kill_third_shard && await "[ -z \"\$(squeue --noheader)\" ]"'
    prints 'the others finish' "$(printf 'trace-%s.tsv\n' 1 2 4)" traces
    exits 'the summary misses the killed one' 1 'shard 3' 'so-summary "$folder"/trace-*.tsv'
    traces -i >before

    exits 'the sweep runs that one again' 0 'running 1 of 4 shards' sweep
    passes 'and leaves the others' 'traces -i | grep -v trace-3 | diff before -'
    prints 'nothing of the killed one is left' '' 'find "$folder" -name ".selfopt-*"'
    passes 'a single run is made' 'so-ctrnn --runs 8 --cycles 1000,100,100 sm.net -o single.tsv'
    passes 'the summaries are the same' '
        so-summary single.tsv | rows >single && so-summary "$folder"/trace-*.tsv | rows >joined &&
        [ -s single ] && diff single joined'
    exits 'a finished sweep submits nothing' 0 'all 4 shards' sweep
    exits 'a failing array is reported' 1 'unknown option --wrong' \
        'so-sweep --engine slurm --shards 2 --jobs 1 "back\\slash" so-hopfield --wrong sm.net'
    finish
}

main | tee "$scratch/results"
grep -q '^1\.\.' "$scratch/results" && ! grep -q '^not ok' "$scratch/results"
