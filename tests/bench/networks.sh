#!/bin/bash
# The tools that make, change and measure networks: on the fly larva, and up to a whole fly's size.
# The last column is how much longer ten times the edges take.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

larva=${SELFOPT_CONNECTOMES:-}/unmatched_full_edgelist.csv
if [[ -n ${SELFOPT_CONNECTOMES:-} && -f $larva ]]; then
    so-read --quiet "$larva" -o larva
else
    echo 'SELFOPT_CONNECTOMES names no folder with the fly larva, so a generated network of its size stands in.'
    so-generate brain --nodes 3013 --degree 37 -o larva
fi

# cost COMMAND...: its wall time and its peak memory.
cost() {
    env time -f '%e %M' -o cost "$@" >/dev/null
    awk '{ printf "%8.2f s %5.0f MiB", $1, $2 / 1024 }' cost
}

# row NAME LARVA_COST SMALL_COST LARGE_COST
row() {
    printf '%-32s%20s%20s%20s' "$@"
    awk -v small="$3" -v large="$4" 'BEGIN { printf "%8.1f\n", (small + 0 ? large / small : 0) }'
}

# across COMMAND...
across() {
    row "$*" "$(cost "$@" --quiet larva)" "$(cost "$@" --quiet small)" "$(cost "$@" --quiet large)"
}

printf '%-32s%20s%20s%20s%8s\n' 'Equal degrees' larva '14,000 nodes' '140,000 nodes' times
row so-generate '' "$(cost so-generate sparse --nodes 14000 --degree 20 -o small)" \
    "$(cost so-generate sparse --nodes 140000 --degree 20 -o large)"
across so-inhibit
across so-info
across so-rewire
across so-cluster --detect leiden
across so-cluster --detect infomap
printf 'Infomap on the larva: %s\n' "$(map-lengths <larva)"
so-inhibit larva -o signed
mv signed larva
across so-ground

echo 'With hubs'
row so-generate '' "$(cost so-generate brain --nodes 14000 -o small)" \
    "$(cost so-generate brain --nodes 140000 -o large)"
across so-rewire --partners
across so-rewire --strengths
for kind in edges network nodes triads rich-club; do
    across so-measure "$kind"
done
row 'so-measure overlap' "$(cost so-measure overlap larva larva)" \
    "$(cost so-measure overlap small small)" "$(cost so-measure overlap large large)"
