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

for page in "$SOURCE/README.md" "$SOURCE"/man/*.[1-8]; do
    name=${page##*/}
    commands_of "$page" >"$name.sh"
    if grep -q '^so-sweep' "$name.sh" && ! command -v parallel >/dev/null; then
        skip "the examples of $name run" 'GNU parallel is missing'
    elif [ -s "$name.sh" ]; then
        passes "the examples of $name run" "mkdir $name && cd $name && bash -ex ../$name.sh"
    fi
done

finish
