#!/bin/bash
# so-sweep with GNU parallel. `make check-cluster` tests it with Slurm.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-generate sm --replicates 3 >sm.net

prints 'the version is that of the tools' "$(so-ctrnn --version | sed s/so-ctrnn/so-sweep/)" \
    'so-sweep --version'
exits 'a command is needed' 2 'name a folder, and then a command' 'so-sweep out'
exits 'only the two tools shard' 2 "'so-info' is not so-hopfield or so-ctrnn" 'so-sweep out so-info'
exits 'a count is checked' 2 "--shards: '0' is not from 1" 'so-sweep --shards 0 out so-ctrnn'
exits 'an engine is checked' 2 "'pbs' is not slurm or parallel" 'so-sweep --engine=pbs out so-ctrnn'
exits "Slurm's options need Slurm" 2 'need --engine slurm' \
    'so-sweep --engine parallel --sbatch --time=1 out so-ctrnn sm.net'

# A mock Slurm whose sbatch prints nothing, as under --quiet. Its arrays hold ten tasks, and stay
# queued until squeue has been asked three times.
mkdir slurm
cat >slurm/sbatch <<'END'
#!/bin/sh
echo "$*" >>../submitted
END
cat >slurm/squeue <<'END'
#!/bin/sh
[ -f submitted ] || exit 0
echo >>asked
if [ "$(wc -l <asked)" -le 3 ]; then echo 77 && exit; fi
for k in $(seq 12); do sh queued/job.sh "$k"; done
END
printf '#!/bin/sh\necho MaxArraySize = 11\n' >slurm/scontrol
chmod +x slurm/*
prints 'a sweep waits for the job of a quiet sbatch' 12 '
    PATH=$PWD/slurm:$PATH so-sweep --shards 12 --jobs 2 --sbatch --quiet queued \
        so-ctrnn --runs 4 --cycles 1,1,1 sm.net && ls queued | grep -c ^trace'
prints 'and its arrays take turns' '2:--dependency=afterany:77' 'grep -no -- "--dependency=[^ ]*" submitted'

if ! parallel --version 2>&1 | grep -q 'GNU parallel'; then
    skip 'sweeps' 'GNU parallel is missing'
    finish
    exit
fi
export PARALLEL_HOME="$scratch"

# sweep FOLDER ARGUMENT...
sweep() {
    folder=$1 && shift
    so-sweep --engine parallel --shards 4 "$folder" so-ctrnn --runs 2 --cycles 3,3,3 "$@"
}

# same_rows FOLDER ARGUMENT...: the shards hold the rows of the command run by itself.
same_rows() {
    folder=$1 && shift
    so-ctrnn --runs 2 --cycles 3,3,3 "$@" | rows | sort >single && [ -s single ] &&
        for trace in "$folder"/trace-*.tsv; do rows <"$trace"; done | sort | cmp - single
}

passes 'the shards hold the rows of a single run' 'sweep out sm.net && same_rows out sm.net'
exits 'a finished sweep does nothing' 0 'all 4 shards in out are finished' 'sweep out sm.net'
ls -i out/trace-[124].tsv >before
rm out/trace-3.tsv
exits 'a lost shard is made again' 0 'running 1 of 4 shards' 'sweep out sm.net'
passes 'and only that one' 'ls -i out/trace-[124].tsv | cmp - before && same_rows out sm.net'

exits 'other arguments are refused' 1 'shards of another command' 'sweep out --seed 2 sm.net'
exits 'another number of shards is refused' 1 'shards of another command' \
    'so-sweep --engine parallel --shards 5 out so-ctrnn --runs 2 --cycles 3,3,3 sm.net'
exits 'a changed input file is refused' 1 'or other input' \
    'cp sm.net changing.net && sweep changing changing.net &&
    so-generate am >changing.net && sweep changing changing.net'
passes 'a refusal loses nothing' 'sweep out sm.net && same_rows out sm.net'
exits 'a folder of other files is refused' 1 "files that are not a sweep's" 'sweep . sm.net'
if command -v flock >/dev/null; then
    exits 'a folder in use is refused' 1 'still running' \
        'exec 8>>out/sweep.id && flock 8 && sweep out sm.net'
else
    skip 'a folder in use is refused' 'flock is missing'
fi

passes 'networks may be piped in' 'cat sm.net | sweep piped && same_rows piped sm.net'
exits 'other piped networks are refused' 1 'or other input' 'so-generate am | sweep piped'
exits 'a named pipe is refused' 2 'is a pipe' 'mkfifo fifo && sweep other fifo'
exits 'the output is not for the command to set' 2 'leave out -o' 'sweep other -o x sm.net'
exits 'nor are the side files' 2 'put --save, with no file' 'sweep other --save=x sm.net'
prints 'each shard has its own side files' 'learned-1.net learned-2.net states-1.tsv states-2.tsv' \
    'so-sweep --engine parallel --shards 2 --jobs 1 --states --save sides \
        so-ctrnn --cycles 1,1,1 sm.net && cd sides && echo learned-* states-*'

exits "a failure shows the tool's message" 1 'unknown option --sed' 'sweep typo --sed 2 sm.net'
exits 'and names the shards' 1 'shards 1-4 of 4 did not finish' 'sweep typo --sed 2 sm.net'
passes 'a command that made nothing may be put right' 'sweep typo --seed 2 sm.net'

# A shard holds the pipe open until it ends, so reading the pipe to its end waits for them all.
kill_sweep() {
    mkfifo alive && mkdir slow || return
    printf '#!/bin/sh\n[ "$1" = --version ] || exec 7>"%s/alive"\nexec so-ctrnn "$@"\n' "$PWD" >slow/so-ctrnn
    chmod +x slow/so-ctrnn
    timeout 60 cat alive &
    reader=$!
    so-sweep --engine parallel --shards 1 stopped slow/so-ctrnn --verbose --cycles 99999999,0,0 sm.net &
    await 'grep -qs "a run$" stopped/log-1.txt' && kill $! && wait $reader
}
passes 'a sweep that is killed takes its shards with it' kill_sweep
prints 'and leaves no half-made file' 'input.net job.sh log-1.txt sweep.id' 'ls -A stopped | xargs'

odd='it'\''s {} {= 1 =} $(touch ran) `touch ran`; * %a \n "é"
'
cp sm.net "$odd.net"
passes 'arguments and folders stay text' '
    sweep "$odd" --tag "$odd" "$odd.net" && same_rows "$odd" --tag "$odd" "$odd.net" &&
    [ -z "$(find . -name ran)" ]'

finish
