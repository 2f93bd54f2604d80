#!/bin/bash
# so-sweep against a real Slurm. one-node.sh provides it.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# A name with characters that mean something to the shell or to sbatch.
folder='out %a $x'
so-generate sm --replicates 4 >sm.net

# Each shard takes a few seconds, which leaves time to kill one.
sweep() {
    so-sweep --engine slurm --shards 4 "$@" "$folder" so-ctrnn --verbose --runs 8 \
        --cycles 1000,100,100 sm.net
}

# Under --verbose a shard says how it holds its network, so four such logs are four shards at work.
signal_third_shard() {
    await '[ "$(cat "$folder"/log-*.txt | grep -c "a run$")" = 4 ]' &&
        scancel --full --signal="$1" "$(squeue --noheader --format=%F | head -n 1)_3"
}

# Slurm hides no partition from root. The job is held, so that it stays in the queue.
export sweep_in_hidden_partition='so-sweep --engine slurm --shards 2 --no-wait --sbatch --partition=hidden \
    --sbatch --hold held so-hopfield sm.net'

# as_user COMMAND: runs it as nobody, with copies of the tools that this user may read.
as_user() {
    if [ ! -d user ]; then
        chmod a+x "$scratch" . && mkdir -m 777 user && cp sm.net "$BUILD"/bin/so-sweep "$BUILD"/bin/so-hopfield user
    fi
    (cd user && PATH=$PWD:$PATH setpriv --reuid=nobody --regid=nogroup --clear-groups sh -c "$1")
}

traces() {
    (cd "$folder" && ls "$@" trace-*.tsv)
}

main() {
    passes 'an array is submitted' 'sweep --no-wait --sbatch --time=10'
    exits 'it is not submitted twice' 1 'Slurm still has jobs' 'sweep'
    exits 'whatever the user has told squeue to show' 1 'Slurm still has jobs' \
        'export SQUEUE_STATES=COMPLETED SQUEUE_USERS=nobody SQUEUE_PARTITION=hidden; sweep'
    passes 'one shard is killed' 'signal_third_shard KILL && await "[ -z \"\$(squeue --noheader)\" ]"'
    prints 'the others finish' "$(printf 'trace-%s.tsv\n' 1 2 4)" traces
    exits 'the summary misses the killed one' 1 'shard 3' 'so-summary "$folder"/trace-*.tsv'
    traces -i >before

    exits 'the sweep runs that one again' 0 'running 1 of 4 shards' sweep
    passes 'and leaves the others' 'traces -i | grep -v trace-3 | diff before -'
    prints_nothing 'nothing of the killed one is left' 'find "$folder" -name ".selfopt-*"'
    passes 'a single run is made' 'so-ctrnn --runs 8 --cycles 1000,100,100 sm.net -o single.tsv'
    passes 'the summaries are the same' '
        so-summary single.tsv | rows >single && so-summary "$folder"/trace-*.tsv | rows >joined &&
        [ -s single ] && diff single joined'
    exits 'a finished sweep submits nothing' 0 'all 4 shards' sweep
    exits 'a failing array is reported' 1 'unknown option --wrong' \
        'so-sweep --engine slurm --shards 2 --jobs 1 "back\\slash" so-hopfield --wrong sm.net'

    passes 'a user submits to a hidden partition' 'as_user "$sweep_in_hidden_partition"'
    prints_nothing 'which squeue does not show' 'as_user "squeue --noheader"'
    exits 'and it is not submitted twice' 1 'Slurm still has jobs' 'as_user "$sweep_in_hidden_partition"'
    scancel --partition=hidden

    passes 'more shards than an array may have are run' '
        scontrol show config | grep -q "^MaxArraySize *= 11$" &&
        so-sweep --engine slurm --shards 23 many so-hopfield --runs 6 --cycles 5,5,5 sm.net'
    prints 'each has its log' 23 'ls many | grep -c "^log-[1-9][0-9]*.txt$"'
    passes 'and they make the whole' '
        so-hopfield --runs 6 --cycles 5,5,5 sm.net | so-summary | rows >single &&
        so-summary many/trace-*.tsv | rows >joined && [ -s single ] && diff single joined'
    finish
}

main | tee "$scratch/results"
grep -q '^1\.\.' "$scratch/results" && ! grep -q '^not ok' "$scratch/results"
