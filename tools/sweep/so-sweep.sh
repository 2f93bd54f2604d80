#!/bin/sh
# Runs the shards of one command that have not finished yet. so-sweep(1) is the manual.
set -eu
unset CDPATH

help() {
    cat <<'END'
Usage: so-sweep [OPTION]... FOLDER so-hopfield|so-ctrnn [ARGUMENT]...
Run a command in shards, as a Slurm job array or with GNU parallel.
Run it again to make the shards that are missing.

      --shards N            split the runs into N shards (16)
      --engine NAME         slurm or parallel (slurm if there is an sbatch)
      --jobs N              run at most N shards at once
      --sbatch OPTION       pass one option to sbatch; may be repeated
      --no-wait             return once Slurm has the job
      --states              write each shard's states too
      --save                write each shard's learned networks too
      --quiet               print no notes
      --help                print this help
      --version             print the version

The manual is so-sweep(1), and selfopt(7) is the tour.
END
}

say() { printf 'so-sweep: %s\n' "$1" >&2; }
note() { $quiet || say "$1"; }
fail() { say "$1" && exit 1; }
misuse() { say "$1" && echo "Try 'so-sweep --help'." >&2 && exit 2; }
has() { command -v "$1" >/dev/null; }

# Prints each word after a space, so that a shell reads it back as it is.
quote() {
    for word; do
        printf ' %s' "$(printf '%s\n' "$word" | LC_ALL=C sed "s/'/'\\\\''/g; 1s/^/'/; \$s/\$/'/")"
    done
}

set_option() {
    case $1=$2 in
    --engine=slurm | --engine=parallel) engine=$2 ;;
    --engine=*) misuse "--engine: '$2' is not slurm or parallel" ;;
    --sbatch=*)
        sbatch_options=$sbatch_options$(quote "$2")
        case $2 in --clusters=*) clusters=${2#*=} ;; -M?*) clusters=${2#-M} ;; esac
        ;;
    *)
        case $2 in '' | 0* | *[!0-9]* | ??????*) misuse "$1: '$2' is not from 1 to 99999" ;; esac
        if [ "$1" = --shards ]; then shards=$2; else jobs=$2; fi
        ;;
    esac
}

# Looks through the tool's arguments. It sets `files` to the checksums of the files they name, and
# `piped` to whether the networks come on standard input.
inspect() {
    files='' piped=true dash=false
    for argument; do
        case $argument in
        -o* | --output | --output=* | --shard | --shard=*) misuse "leave out $argument; so-sweep sets it" ;;
        --states | --states=* | --save | --save=*) misuse "put ${argument%%=*}, with no file, before the folder" ;;
        -) dash=true && continue ;;
        --*=*) argument=${argument#*=} ;;
        esac
        [ ! -p "$argument" ] || misuse "$argument is a pipe, and every shard must read it; use a file"
        [ -f "$argument" ] || continue
        files="$files $(cksum <"$argument")"
        if head -n 1 <"$argument" | grep -q '#selfopt-network'; then piped=false; fi
    done
    if $dash; then piped=true; fi
    if $piped && [ -t 0 ]; then misuse 'name a file of networks, or pipe them in'; fi
}

# The tools put a file in its place only when it is complete.
unfinished() {
    k=0
    while [ $((k += 1)) -le "$shards" ]; do
        [ -f "$folder/trace-$k.tsv" ] && { ! $states || [ -f "$folder/states-$k.tsv" ]; } &&
            { ! $save || [ -f "$folder/learned-$k.net" ]; } || echo "$k"
    done
}

# Prints the sweep's jobs that Slurm still has. The user's SQUEUE_* variables could hide some, and so
# could a hidden partition.
queued_jobs() (
    for variable in $(env | sed -n 's/^\(SQUEUE_[A-Za-z0-9_]*\)=.*/\1/p'); do unset "$variable"; done
    listing=$(squeue --all --noheader ${clusters:+"--clusters=$clusters"} --name="$job_name" --format=%F) ||
        exit
    printf '%s\n' "$listing" | sed '/^CLUSTER: /d'
)

# Makes sure that the folder is a sweep's, and that nothing is at work in it.
enter() {
    [ -f "$folder/sweep.id" ] || [ -z "$(ls -A "$folder")" ] ||
        fail "$name holds files that are not a sweep's; name a new folder"
    exec 9>>"$folder/sweep.id"
    if has flock; then # Some shared file systems cannot lock, which is no reason to stop.
        flock -n -E 75 9 2>/dev/null || [ $? != 75 ] || fail "a sweep is still running in $name"
    fi
    if [ "$engine" = slurm ]; then
        queued=$(queued_jobs) || fail 'Slurm does not answer'
        [ -z "$queued" ] || fail "Slurm still has jobs for $name; wait, or: scancel --name=$job_name"
    fi
    rm -f "$folder"/.selfopt-* # what killed shards left
}

# claim IDENTITY. Until a shard has finished, a mistyped command may still be put right.
claim() {
    set -- "$1" "$folder"/trace-*.tsv
    if [ "$(cat "$folder/sweep.id")" != "$1" ]; then
        [ ! -f "$2" ] || fail "$name holds the shards of another command or other input (see its sweep.id); name a new folder"
        printf '%s\n' "$1" >"$folder/sweep.id"
    fi
}

# write_job PROGRAM ARGUMENT...: a script that makes the shard of its argument, plus its array task
# if the argument starts with a plus. A shard is made whole, so its earlier runs are not needed.
write_job() {
    printf '#!/bin/sh\nk=${1:-+0} folder=%s\n' "$(quote "$folder" | LC_ALL=C sed '1s/^ //')"
    printf 'case $k in +*) k=$((SLURM_ARRAY_TASK_ID + ${k#+})) ;; esac\n'
    printf 'rm -f "$folder"/*-"$k".*.partial\n'
    printf 'exec 2>>"$folder/log-$k.txt"\ncd%s || exit\nexec%s' "$(quote "$PWD")" "$(quote "$1")"
    printf ' --shard "$k/%s" --threads "${SLURM_CPUS_PER_TASK:-1}" -o "$folder/trace-$k.tsv"' "$shards"
    if $states; then printf ' --states "$folder/states-$k.tsv"'; fi
    if $save; then printf ' --save "$folder/learned-$k.net"'; fi
    shift
    printf '%s <"$folder/input.net"\n' "$(quote "$@")"
}

# Turns 1 2 3 5, one a line, into 1-3,5.
ranges() {
    awk 'NR == 1 || $1 != last + 1 { printf "%s%s", (NR > 1 ? tail "," : ""), $1; tail = "" }
         NR > 1 && $1 == last + 1 { tail = "-" $1 } { last = $1 } END { print tail }'
}

# The number of tasks that an array may have, counting from 0.
array_size() {
    scontrol ${clusters:+"--clusters=$clusters"} show config 2>/dev/null | awk '
        BEGIN { size = 1001 }
        $1 == "MaxArraySize" { size = $3 }
        sub(/.*max_array_tasks=/, "") { tasks = $0 + 0 }
        END { print tasks && tasks < size ? tasks : size }'
}

# submit OFFSET LOG_NUMBER: one array, for the unfinished shards from OFFSET to OFFSET + $span - 1.
# Slurm reads a pattern into the whole path of a log. A % can be escaped there, but not a backslash.
submit() {
    offset=$1 logs=$(printf '%s/log' "$folder" | LC_ALL=C sed 's/%/%%/g')-$2.txt
    case $logs in *\\*) logs=/dev/null ;; esac
    tasks=$(echo "$left" | awk -v offset="$offset" -v span="$span" \
        '$1 >= offset && $1 < offset + span { print $1 - offset }')
    [ -n "$tasks" ] || return 0
    eval "set -- $sbatch_options"
    # Slurm limits the running tasks of one array, so under --jobs the arrays take turns.
    if [ -n "$jobs" ] && [ -n "$last_array" ]; then set -- "$@" --dependency="afterany:$last_array"; fi
    answer=$(cd "$folder" && sbatch "$@" --job-name="$job_name" --output="$logs" --open-mode=append \
        --array="$(echo "$tasks" | ranges)${jobs:+%$jobs}" job.sh "+$offset") || return
    submitted=true
    $quiet || [ -z "$answer" ] || printf '%s\n' "$answer" >&2
    last_array=$(printf '%s\n' "$answer" | sed -n '$s/^[^0-9]*\([0-9][0-9]*\).*/\1/p')
    # A quiet sbatch prints no id. The arrays take turns, so the next may wait for all that are queued.
    [ -n "$last_array" ] || last_array=$(queued_jobs | sort -u | paste -s -d : -)
}

# Shards that do not fit one array go in several. Each spans a power of ten, so that a task's number,
# padded with zeros, is the end of its shard's number in the name of the log.
submit_all() {
    span=$(array_size) last_array='' submitted=false block=0
    if [ "$shards" -ge "$span" ]; then
        [ "$span" -ge 10 ] || fail "this Slurm's MaxArraySize is $span; use --engine parallel"
        span=1$(echo "${span#?}" | tr 1-9 0)
    fi
    submit 0 %a || return
    while [ $(((block += 1) * span)) -le "$shards" ]; do
        submit $((block * span)) "$block%$((${#span} - 1))a" || return
    done
}

# The shell takes a signal only between commands, or in `wait`.
await() {
    child=$!
    wait "$child" || status=$?
    child=
}

run_slurm() {
    submit_all || status=$?
    $submitted || return 0
    farewell="Slurm carries on with the sweep; to stop it: scancel --name=$job_name"
    pause=1 silences=0
    while $waits; do
        if queued=$(queued_jobs); then
            [ -n "$queued" ] || return 0
            silences=0
        elif [ $((silences += 1)) = 20 ]; then
            fail 'Slurm does not answer; run this again once it does'
        fi
        sleep "$pause" 9>&- &
        await
        [ "$pause" = 30 ] || pause=$((pause + 1))
    done
}

# It runs inside the folder, so that it reads no pattern into the name, and with a thread a shard.
# When it is stopped, it gives each shard time to keep its finished runs.
run_parallel() {
    unset SLURM_CPUS_PER_TASK
    farewell='stopped; run this again to make the shards that are missing'
    (cd "$folder" && exec parallel --termseq TERM,25000,KILL,25 ${jobs:+--jobs "$jobs"} sh job.sh) <<END &
$left
END
    await
}

# stop SIGNAL: ends the child, and then dies of the signal.
stop() {
    trap '' HUP INT TERM
    if [ -n "$child" ] && kill "$child" 2>/dev/null; then wait "$child" 2>/dev/null || true; fi
    rm -f "$input"
    [ -z "$farewell" ] || say "$farewell"
    trap - EXIT "$1"
    kill -s "$1" $$
}

shards=16 engine='' jobs='' sbatch_options='' waits=true states=false save=false quiet=false
clusters=${SBATCH_CLUSTERS-} child='' farewell=''
while [ $# -gt 0 ]; do
    case $1 in
    --shards=* | --engine=* | --jobs=* | --sbatch=*) set_option "${1%%=*}" "${1#*=}" ;;
    --shards | --engine | --jobs | --sbatch)
        [ $# -gt 1 ] || misuse "$1 needs a value"
        set_option "$1" "$2" && shift
        ;;
    --no-wait) waits=false ;;
    --states) states=true ;;
    --save) save=true ;;
    --quiet) quiet=true ;;
    -h | --help) help && exit ;;
    --version) echo 'so-sweep (selfopt) @VERSION@' && exit ;;
    --) shift && break ;;
    -*) misuse "unknown option $1" ;;
    *) break ;;
    esac
    shift
done
if [ $# -lt 2 ] || [ -z "$1" ]; then misuse 'name a folder, and then a command'; fi
name=$1 tool=$2
shift 2

case ${tool##*/} in so-hopfield | so-ctrnn) ;; *) misuse "'$tool' is not so-hopfield or so-ctrnn" ;; esac
program=$(PATH=$PATH:$(dirname -- "$0") && command -v "$tool") || fail "$tool is not on the PATH"
[ -n "$engine" ] || if has sbatch; then engine=slurm; else engine=parallel; fi
case $engine in
slurm) has sbatch || fail 'there is no sbatch here; use --engine parallel' ;;
parallel)
    [ "$waits$sbatch_options" = true ] || misuse '--sbatch and --no-wait need --engine slurm'
    parallel --version 2>&1 </dev/null | grep -q 'GNU parallel' || fail 'install GNU parallel, or use Slurm'
    ;;
esac
inspect "$@"

case $name in /*) folder=$name ;; *) folder=$PWD/$name ;; esac
mkdir -p "$folder"
job_name=so-sweep-$(cd "$folder" && pwd -P | cksum | cut -d ' ' -f 1)
enter
input=$folder/.selfopt-input
trap 'rm -f "$input"' EXIT
trap 'stop HUP' HUP
trap 'stop INT' INT
trap 'stop TERM' TERM
if $piped; then cat; fi >"$input"
claim "$("$program" --version)
arguments:$(quote "$@")
shards: $shards
checksums: $(cksum <"$input")$files"
mv "$input" "$folder/input.net"
write_job "$program" "$@" >"$folder/job.sh"

left=$(unfinished)
[ -n "$left" ] || { note "all $shards shards in $name are finished" && exit; }
for k in $left; do : >"$folder/log-$k.txt"; done
note "running $(($(echo "$left" | wc -l))) of $shards shards, with $engine"
status=0
if [ "$engine" = slurm ]; then run_slurm; else run_parallel; fi
$waits || exit $((status != 0))

left=$(unfinished)
[ -n "$left" ] || exit 0
cat "$folder/log-$(echo "$left" | head -n 1).txt" >&2
fail "shards $(echo "$left" | ranges) of $shards did not finish; see the logs in $name, and run this again"
