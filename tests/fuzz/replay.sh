#!/bin/bash
# The fuzzers' seeds, and every input that ever made one fail.
# shellcheck source=tests/tap.sh
. "$SOURCE/tests/tap.sh"

for folder in "$SOURCE"/tests/fuzz/cases/*; do
    target=${folder##*/}
    passes "$target" '"$BUILD/tests/bin/replay" "$target" "$folder"/*'
done
finish
