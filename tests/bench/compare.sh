#!/bin/bash
# so-compare on tables of two sizes. Ten times the rows should take about ten times as long.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

# table NAME COUNT ROWS: ROWS is awk that calls row(label, replicate) for each i up to COUNT.
table() {
    awk -v count="$2" 'function row(label, replicate) { printf "%s\t%d\t%g\n", label, replicate, rand() }
        BEGIN { print "#selfopt-measure\t1\nnetwork\treplicate\ty"
                for (i = 1; i <= count; i++) { '"$3"' }
                print "#end" }' >"$1.tsv"
}

# scales NAME ROWS OPTIONS
scales() {
    table small 20000 "$2"
    table large 200000 "$2"
    compare "$1, 20,000 against 200,000" "so-compare --quiet $3 large.tsv" "so-compare --quiet $3 small.tsv"
}

scales 'one large reference' 'row("w/k=0", i); row("w/k=" i, 1)' '--against k=0'
scales 'pooled references' 'row("w/sham=" i, 1); row("w/k=" i, 1)' '--against sham'
scales 'a reference for each value' \
    'for (r = 1; r <= 2; r++) { row("w/k=a:" i, r); row("w/k=b:" i, r) }' '--against k=a'
scales 'a trend' 'row("w/k=" i, 1)' '--trend k'
