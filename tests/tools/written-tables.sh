#!/bin/sh
# Random networks, as other programs save them in tables.
# shellcheck source=tests/tap.sh
. "$SOURCE/tests/tap.sh"

for python in python3 /usr/bin/python3; do
    if "$python" -c 'import networkx, openpyxl, pandas, scipy' 2>/dev/null; then
        "$python" "$SOURCE/tests/tools/written-tables.py"
        exit
    fi
done
skip "tables from pandas, R, NumPy, SciPy and networkx" "python3 lacks one of them, or openpyxl"
finish
