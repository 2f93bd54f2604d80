#!/bin/bash
# Random networks, as other programs save them in tables.
# shellcheck source=tests/tap.sh
. "$SOURCE/tests/tap.sh"

if find_python 'networkx, openpyxl, pandas, scipy'; then
    "$python" "$SOURCE/tests/tools/written-tables.py"
    exit
fi
skip "tables from pandas, R, NumPy, SciPy and networkx" "python3 lacks one of them, or openpyxl"
finish
