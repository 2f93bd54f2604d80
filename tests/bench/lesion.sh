#!/bin/bash
# A lesion screen: the tools around the engine against the engine, and their memory.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

so-read --quiet jarrell | so-cluster sohn | so-inhibit --policy inter -o worm.net
lesion() {
    so-lesion --each --groups worm --column class -o screen.net worm.net
}
engine() {
    so-hopfield --threads 1 -o trace.tsv screen.net
}
summarise() {
    so-summary --quiet --effect --by run trace.tsv
}
lesion
engine
REPEATS=3 compare '104 lesions: so-lesion and so-summary, engine' engine 'lesion; summarise'
REPEATS=3 compare 'the same with so-ground' engine \
    'lesion; so-ground --threads 1 screen.net; summarise'
for shams in 0 30; do
    printf '%5d lesions: so-lesion %s MiB\n' $((279 * (1 + shams))) \
        "$(peak_mebibytes so-lesion --each --sham $shams worm.net)"
done
