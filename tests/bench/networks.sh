#!/bin/bash
# The tools that make, change and measure networks: on the fly larva, and up to a whole fly's size.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

larva=${SELFOPT_CONNECTOMES:-$SOURCE/../shared/connectomes}/unmatched_full_edgelist.csv
if [[ -f $larva ]]; then
    so-read --quiet "$larva" -o larva
else
    echo 'The fly larva is absent, so a generated network of its size stands in.'
    so-generate sparse --nodes 3013 --degree 37 -o larva
fi

# cost COMMAND...: its wall time and its peak memory.
cost() {
    env time -f '%e %M' -o cost "$@" >/dev/null
    awk '{ printf "%8.2f s %5.0f MiB", $1, $2 / 1024 }' cost
}

printf '%-32s%20s%20s%20s\n' '' larva '14,000 nodes' '140,000 nodes' so-generate '' \
    "$(cost so-generate sparse --nodes 14000 --degree 20 -o small)" \
    "$(cost so-generate sparse --nodes 140000 --degree 20 -o large)"

# across COMMAND...
across() {
    printf '%-32s%s%s%s\n' "$*" "$(cost "$@" --quiet larva)" "$(cost "$@" --quiet small)" \
        "$(cost "$@" --quiet large)"
}

across so-inhibit
across so-info
across so-rewire
across so-cluster --detect leiden
across so-cluster --detect infomap
so-inhibit larva -o larva
across so-ground

printf 'Infomap on the larva: %s\n' "$(map-lengths <larva)"
