# shellcheck shell=bash
# What the shell tests share. A test script sources this, makes its checks, and calls `finish`.
# It runs in an empty folder, with the tools on PATH, SOURCE at the source tree and BUILD at the
# build tree. Each COMMAND is a string for the shell, so it may be a pipeline or call a function.

export LC_ALL=C
scratch=$(mktemp -d) || exit 99
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/work" && cd "$scratch/work" || exit 99
checks=0

# A reader that leaves early, such as `grep -q` or `sed 1q`, now and then kills the writer before it,
# and so fails the pipeline. This head reads the rest of a pipe too. After an endless writer such as
# yes, use `command head`.
head() {
    command head "$@" || return
    [[ $# -gt 0 && -f ${*: -1} ]] || command head -c 200000000 >/dev/null
}

# run COMMAND: sets $status, and keeps the output and the errors. A pipeline fails if any part does.
run() {
    (set -o pipefail && eval "$1") >"$scratch/out" 2>"$scratch/err" </dev/null
    status=$?
    # A sanitizer may stop a tool in the middle of a pipeline, where the status does not show it.
    if grep -Eq 'Sanitizer|runtime error:' "$scratch/err"; then status=99; fi
}

has_figures() {
    [ -x "$BUILD/bin/so-plot" ]
}

# both_ends FILE: a sanitizer names a fault in its first lines, and a script fails in its last.
both_ends() {
    awk '{ line[NR] = $0 }
        END { for (i = 1; i <= NR; i++) if (i <= 10 || i > NR - 10) print line[i]; else if (i == 11) print "..." }' "$1"
}

# verdict STATUS NAME DETAIL. In a build without figures, a check that ran so-plot is skipped.
verdict() {
    if [ "$1" != 0 ] && ! has_figures && grep -Eq 'so-plot: (command )?not found' "$scratch/err"; then
        skip "$2" 'this build has no figures'
        return
    fi
    checks=$((checks + 1))
    if [ "$1" = 0 ]; then
        printf 'ok %d - %s\n' "$checks" "$2"
        return
    fi
    printf 'not ok %d - %s\n' "$checks" "$2"
    printf '%s\nexit status: %s\n' "$3" "$status" | cat - <(both_ends "$scratch/err") <(both_ends "$scratch/out") |
        awk '{ print "# " $0 }'
}

# passes NAME COMMAND: it exits 0.
passes() {
    run "$2"
    verdict "$status" "$1" "$2"
}

# prints NAME EXPECTED COMMAND: it exits 0, and prints EXPECTED, where a space stands for a tab too.
# An empty EXPECTED fails, since it is what a crashed command substitution gives.
prints() {
    run "$3"
    [ "$status" = 0 ] && [ -n "$2" ] && [ "$(tr '\t' ' ' <"$scratch/out")" = "$2" ]
    verdict $? "$1" "expected: $2"
}

# prints_nothing NAME COMMAND: it exits 0, and prints nothing.
prints_nothing() {
    run "$2"
    [ "$status" = 0 ] && [ ! -s "$scratch/out" ]
    verdict $? "$1" "expected no output from: $2"
}

# agree NAME COMMAND OTHER: both exit 0, and print the same, which is not nothing.
agree() {
    run "$2"
    if [ "$status" = 0 ]; then
        prints "$1" "$(tr '\t' ' ' <"$scratch/out")" "$3"
    else
        verdict 1 "$1" "$2"
    fi
}

# exits NAME STATUS MESSAGE COMMAND: it exits so, and its standard error holds MESSAGE.
exits() {
    run "$4"
    [ "$status" = "$2" ] && grep -Fq -- "$3" "$scratch/err"
    verdict $? "$1" "expected status $2 and: $3"
}

# skip NAME REASON
skip() {
    checks=$((checks + 1))
    printf 'ok %d - %s # SKIP %s\n' "$checks" "$1" "$2"
}

# drew NAME FILE...: each file is a PNG image, unless this build has no figures.
drew() {
    if has_figures; then
        prints "$1" $(($# - 1)) "for file in ${*:2}; do command head -c 4 \"\$file\" && echo; done | grep -ac PNG"
    else
        skip "$1" 'this build has no figures'
    fi
}

# rows: a table without its marks and its header.
rows() {
    grep -v '^#' | sed 1d
}

# columns NAME...: those columns of a table's rows.
columns() {
    grep -v '^#' | awk -F '\t' -v names="$*" '
        NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; count = split(names, name, " "); next }
        { for (i = 1; i <= count; i++)
              printf "%s%s", name[i] in at ? $at[name[i]] : "?", i < count ? "\t" : "\n" }'
}

# find_python MODULES: sets $python to one that can import them, or fails. The first is the one that
# `./bootstrap check` makes.
find_python() {
    for python in "$SOURCE/build/python/bin/python3" python3 /usr/bin/python3; do
        if "$python" -c "import $1" 2>/dev/null; then return; fi
    done
    return 1
}

# await CONDITION: polls it for up to a minute.
await() {
    tries=3000
    until eval "$1"; do
        [ $((tries -= 1)) -gt 0 ] || return
        sleep 0.02
    done
}

finish() {
    echo "1..$checks"
}
