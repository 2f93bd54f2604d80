#!/bin/bash
# Reading, summarising and drawing traces, against awk and against the engine that writes them.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

so-read --quiet jarrell | so-cluster sohn >worm
so-cluster --isolate all worm | so-inhibit --replicates 10 >alone.net
so-inhibit --replicates 10 worm >uniform.net
so-inhibit --policy inter --replicates 10 worm >inter.net

# The runs of the morales2020 study.
engine() {
    so-hopfield --threads 1 --steps 8000 -o alone alone.net
    so-hopfield --threads 1 --steps 18000 -o uniform uniform.net
    so-hopfield --threads 1 --steps 18000 --monitor -o inter inter.net
}

analyse() {
    so-summary --also effect=effect alone uniform inter
    so-plot trace alone
    so-plot trace --where 'scope!=all' inter
    so-plot trace --where scope=all uniform inter
}

REPEATS=3 compare 'morales2020: tables and figures against engine' engine analyse
compare 'so-summary against a mean in awk' \
    "awk '{ sum[\$1, \$5, \$6] += \$8 } END { for (key in sum) print sum[key] }' alone uniform inter" \
    'so-summary alone uniform inter'
compare 'so-attractors against so-summary' 'so-summary alone uniform inter' \
    'so-attractors --quiet alone uniform inter'

so-hopfield --threads 1 --states states -o /dev/null inter.net
compare 'so-activity against the means in awk' \
    "awk '{ for (i = 8; i <= NF; i++) sum[i] += \$i } END { for (i in sum) print sum[i] }' states" \
    'so-activity --relative-to AVAL states'
compare 'so-activity --pairs against the engine' \
    'so-hopfield --threads 1 --states - -o /dev/null inter.net' 'so-activity --pairs states'

so-generate random --nodes 64 >random.net
for cycles in 100000 1000000; do
    so-hopfield --steps 1 --rate 0 --cycles $cycles,0,0 -o long random.net
    awk -v OFS='\t' 'NF > 11 && $11 == 0 { $11 = 1 } 1' FS='\t' long >converged && mv converged long
    printf '%8d cycles, all states distinct: so-summary %s, so-attractors %s, so-plot %s MiB\n' \
        $cycles "$(peak_mebibytes so-summary long)" "$(peak_mebibytes so-attractors --quiet long)" \
        "$(peak_mebibytes so-plot trace long)"
done

for labels in 3000 12000; do
    seq $labels | awk 'BEGIN { print "#selfopt-effect\t1\nnetwork\tenergy_change" }
        { print "a/k=" $1 "\t" rand() } END { print "#end" }' >labels-$labels
done
compare 'a PNG sweep of 12,000 labels against 3,000' \
    'so-plot sweep --x k labels-3000' 'so-plot sweep --x k labels-12000'
