#!/bin/bash
# Published connectomes, read as their EXPECTED.tsv says they must be.
# shellcheck source=tests/tap.sh
. "$SOURCE/tests/tap.sh"

folder=${SELFOPT_CONNECTOMES-}

# The nodes with an edge, the edges, the sum of |weight|, and the most of it that leaves one node.
measure() {
    awk -F '\t' '$1 == "edge" {
            for (i = 2; i <= 3; i++) nodes += !seen[$i]++
            size = $4 < 0 ? -$4 : $4
            edges++; sum += size
            if ((out[$2] += size) > most) most = out[$2]
        }
        END { printf "%d %d %.10g %.10g\n", nodes, edges, sum, most }'
}

if [ -n "$folder" ] && [ -f "$folder/EXPECTED.tsv" ]; then
    sed 1d "$folder/EXPECTED.tsv" | tr '\t' '|' >expected
    while IFS='|' read -r file options nodes edges sum most _; do
        prints "$file $options" "$nodes $edges $sum $most" \
            "so-read --clip none $options \"\$folder/\$file\" | measure"
    done <expected
else
    skip "published connectomes" "SELFOPT_CONNECTOMES does not name a folder of them"
fi
finish
