#!/bin/bash
# The ground search against self-optimisation, against a much longer search, and as networks grow.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

so-read --quiet jarrell | so-cluster sohn -o worm
for policy in inter uniform; do
    so-inhibit --policy $policy worm -o signed
    compare "so-ground against one run, worm, $policy" 'so-hopfield --threads 1 signed' \
        'so-ground --threads 1 signed'
done

# accuracy NAME <NETWORKS
accuracy() {
    cat >networks
    so-ground networks | grep -v '^#' | sed 1d | cut -f 4 >default
    so-ground --effort 20 --seed 2 networks | grep -v '^#' | sed 1d | cut -f 4 | paste default - |
        awk -v name="$1" '{ above += $1 > $2 + 1e-8; excess += 1 - $1 / $2 }
            END { printf "%-32s effort 20 goes lower in %d of %d, by a mean of %.3f%%\n",
                         name, above, NR, 100 * excess / NR }'
}

for policy in inter uniform; do
    so-inhibit --policy $policy --replicates 50 worm | accuracy "worm, $policy"
done
so-generate sparse --nodes 1000 --replicates 10 | accuracy 'sparse, 1,000 nodes'
so-generate sparse --nodes 10000 --replicates 2 | accuracy 'sparse, 10,000 nodes'

so-inhibit --policy inter worm | so-lesion --each --groups worm --column class -o screen
compare 'so-ground against the runs of a lesion screen' \
    'so-hopfield --threads 1 --cycles 200,1000,100 screen' 'so-ground --threads 1 screen'

# The ratio should stay under 15.
so-generate sparse --nodes 14000 --degree 20 -o small
so-generate sparse --nodes 140000 --degree 20 -o large
REPEATS=3 compare 'so-ground, 14,000 nodes against 140,000' 'so-ground --threads 1 large' \
    'so-ground --threads 1 small'
