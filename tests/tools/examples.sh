#!/bin/bash
# Runs the examples of each manual page, and of the README, in an empty folder. An example is a line
# that starts with "$ ", and goes on while it ends in a pipe or a backslash.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

commands_of() {
    case $1 in
    *.md) cat "$1" ;;
    *) sed 's/\\&//g; s/\\-/-/g; s/\\(aq/'\''/g; s/\\(dq/"/g; s/\\e/\\/g' "$1" ;;
    esac | awk 'sub(/^\$ /, "") || more { print; more = /[|\\]$/ }'
}

# A tool that head cuts off is not a failure.
run_examples() {
    mkdir "$1" && cd "$1" && export -f head || return
    bash -ex -o pipefail "../$1.sh" 2>errors
    local status=$?
    cat errors >&2
    [ $status = 0 ] || return $status
    ! grep ': warning: ' errors
}

for reader in head 'head -n 1'; do
    passes "a long pipe into $reader is no failure" "seq 1000000 | $reader"
done

for page in "$SOURCE/README.md" "$SOURCE"/man/*.[1-8]; do
    name=${page##*/}
    commands_of "$page" >"$name.sh"
    if grep -q '^so-sweep' "$name.sh" && ! command -v parallel >/dev/null; then
        skip "the examples of $name run" 'GNU parallel is missing'
    elif [ -s "$name.sh" ]; then
        passes "the examples of $name run, with no warning" "run_examples $name"
    fi
done

finish
