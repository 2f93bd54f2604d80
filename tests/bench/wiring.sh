#!/bin/bash
# Everyday questions about wiring, at the size of a fly's brain: 140,000 nodes and 2.8 million edges.
# Each should take at most three times as long as so-inhibit takes to pass the network through, and
# ten paths at most 10 s longer. NODES sets another size.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

nodes=${NODES:-140000}
so-generate brain --nodes "$nodes" -o brain.net
awk -F '\t' 'BEGIN { print "node,type,side" }
    $1 == "node" { count++; print $2 ",t" int(count / 16) "," (count % 2 ? "left" : "right") }' \
    brain.net >types.csv

median_of_three() {
    median "$(seconds "$1")" "$(seconds "$1")" "$(seconds "$1")"
}

through=$(median_of_three 'so-inhibit --policy none brain.net')
printf '%-74s %7.3f s\n' 'so-inhibit --policy none' "$through"
while read -r command; do
    eval "$command --quiet brain.net" >/dev/null
    awk -v name="$command" -v a="$through" -v b="$(median_of_three "$command --quiet brain.net")" \
        'BEGIN { printf "%-74s %7.3f s  %5.2f times as long\n", name, b, b / a }'
done <<'END'
so-select --groups types.csv --nodes side=left
so-select --groups types.csv --nodes type=t1 --upstream 3 --downstream 3
so-select --type chemical --min-weight 0.05
so-select --density 0.0001
so-collapse --groups types.csv --column type
so-lesion --groups types.csv --edges 'side=left>side=right'
so-inhibit --policy keep --flip 0.05
so-measure edges
so-measure paths --groups types.csv --from type=t1 --to type=t2 --top 10
END
