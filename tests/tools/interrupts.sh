#!/bin/bash
# An experiment that is stopped keeps its finished runs, and leaves nothing else.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# The runs of the first network take an instant, and those of the second a minute.
printf 'a,b\nb,a\n' | so-read --quiet --label quick >quick.net
so-generate sparse --nodes 20000 --degree 2 >slow.net
cat quick.net slow.net >both.net
experiment='so-hopfield --rate 0 --cycles 3000,0,0 --temperature 1 --runs 2 --threads 1 --verbose'
$experiment --quiet quick.net | rows >finished

# stop SIGNAL NETWORKS ARGUMENT...: signals the experiment once it has reached the slow network. A
# shell's background jobs ignore SIGINT, and under nohup SIGHUP, unless they are told otherwise.
stop() {
    signal=$1 networks=$2
    shift 2
    rm -rf out && mkdir out && : >log
    # shellcheck disable=SC2086 # one word an argument
    $heed_signals $experiment "$@" "$networks" 2>log &
    await 'grep -q "sparse.*a run$" log' || { kill $!; return 1; }
    kill -s "$signal" $!
    wait $! 2>/dev/null
    ended=$?
    cat log >&2
    [ "$(kill -l $ended)" = "$signal" ]
}
heed_signals='env --default-signal=INT,HUP' signals='TERM HUP INT'
$heed_signals true 2>/dev/null || heed_signals='' signals='TERM HUP'

for signal in $signals; do
    exits "SIG$signal says where the finished runs are" 0 \
        'warning: interrupted; 2 finished runs are in out/trace.tsv.partial' \
        "stop $signal both.net -o out/trace.tsv"
    prints 'that is the only file' trace.tsv.partial 'ls -A out'
    passes 'it has those runs, whole' 'rows <out/trace.tsv.partial | cmp finished -'
done
exits 'a summary does not take it for the whole' 1 '--partial' 'so-summary out/trace.tsv.partial'
prints 'but reads it when told' 'quick 2' 'so-summary --partial out/trace.tsv.partial | columns network runs'

passes 'standard output ends with the finished runs too' \
    'stop TERM both.net >redirected && rows <redirected | cmp finished - && grep -q "^#interrupted" redirected'
prints 'the states and the learned networks are kept beside the trace' \
    "$(printf '%s.partial\n' learned states trace; printf 'quick/learned=0 %s\n' 1 2)" '
    stop TERM both.net -o out/trace --states out/states --save out/learned && ls -A out &&
    so-info out/learned.partial | columns network replicate'
prints_nothing 'with no finished run, nothing is left' 'stop TERM slow.net -o out/trace && ls -A out'
prints 'what a kill leaves, the next output clears away' next \
    'stop KILL both.net -o out/trace && so-info -o out/next quick.net && ls -A out'

# The trace is far longer than a pipe holds, and the shell reads only its start. If the tool waited
# out its 20 seconds, the pipe would have been drained first, and would hold the mark of a rescue.
insist() {
    mkfifo unread || return
    so-hopfield --rate 0 --cycles 20000,0,0 --runs 5000 --threads 1 quick.net >unread &
    tool=$!
    exec 7<unread
    until [[ ${line-} == quick* ]]; do read -r line <&7 || return; done
    for _ in {1..40}; do
        kill $tool 2>/dev/null || break
        sleep 0.25
    done
    marks=$(grep -c '^#interrupted' <&7)
    wait $tool
    echo "$(kill -l $?) $marks"
}
prints 'a second signal ends a tool whose reader is blocked' 'TERM 0' insist
passes 'timeout, which signals twice, leaves time to keep the runs' '
    rm -rf out && mkdir out && : >log
    timeout 100 $experiment both.net -o out/trace 2>log &
    await "grep -q \"sparse.*a run$\" log" && kill $! && ! wait $! && rows <out/trace.partial | cmp finished -'

finish
