# shellcheck shell=bash
# What the benchmarks share. A script sources this, and then runs in an empty folder with the tools
# and the plain loops on PATH. Each COMMAND is a string for the shell; its output is dropped.

set -euo pipefail
export LC_ALL=C PATH="$BUILD/tests/bin:$PATH"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# seconds COMMAND: its wall time.
seconds() {
    local start=$EPOCHREALTIME
    eval "$1" >/dev/null || return
    awk -v start="$start" -v end="$EPOCHREALTIME" 'BEGIN { printf "%.4f\n", end - start }'
}

# peak_mebibytes PROGRAM ARGUMENT...: its largest resident size. It needs GNU time.
peak_mebibytes() {
    env time -f %M -o "$scratch/peak" "$@" >/dev/null || return
    awk '{ printf "%.1f\n", $1 / 1024 }' "$scratch/peak"
}

median() {
    printf '%s\n' "$@" | sort -g | sed -n "$((($# + 1) / 2))p"
}

# compare NAME BASELINE_COMMAND OUR_COMMAND: runs the two in turn, REPEATS times (5), and prints
# their median times and the ratio.
compare() {
    local baseline=() ours=() i
    for ((i = 0; i < ${REPEATS:-5}; i++)); do
        baseline+=("$(seconds "$2")")
        ours+=("$(seconds "$3")")
    done
    awk -v name="$1" -v a="$(median "${baseline[@]}")" -v b="$(median "${ours[@]}")" \
        'BEGIN { printf "%-48s %9.3f s against %9.3f s  %7.2f times\n", name, b, a, a / b }'
}
