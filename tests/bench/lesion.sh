#!/bin/bash
# A lesion screen: the tools around the engine against the engine, and their memory.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

so-read --quiet jarrell | so-cluster sohn | so-inhibit --policy inter --replicates 2 -o worms.net

# share NAME SECONDS
share() {
    awk -v name="$1" -v time="$2" -v engine="$engine" \
        'BEGIN { printf "%-48s %9.3f s, %5.1f%% of so-hopfield\n", name, time, 100 * time / engine }'
}

lesion=$(seconds 'so-lesion --each --groups worm --column class -o screen.net worms.net')
engine=$(seconds 'so-hopfield --threads 1 -o trace.tsv screen.net')
ground=$(seconds 'so-ground --threads 1 -o ground.tsv screen.net')
analysis=$(seconds 'so-summary --effect --by run --ground ground.tsv trace.tsv |
    so-compare --y gap_closed --against lesion=none --paired | so-plot rank -o screen.png')
share 'every class of 2 worms: so-lesion' "$lesion"
share 'so-summary, so-compare and so-plot' "$analysis"
share 'so-ground, which only gap_closed needs' "$ground"

so-read --quiet jarrell -o worm.net
for shams in 0 30; do
    printf '%5d lesions: so-lesion %s MiB\n' $((279 * (1 + shams))) \
        "$(peak_mebibytes so-lesion --each --sham $shams worm.net)"
done
