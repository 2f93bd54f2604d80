#!/bin/bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet jarrell | so-cluster sohn -o worm.net
so-inhibit --replicates 3 worm.net -o signed.net

prints 'the optimum of modular, and of its modules' 'network replicate scope energy exact alike unstable
modular/nodes=10 1 all -50.5 1 -50.5 0
modular/nodes=10 1 1 -25 1 -25 0
modular/nodes=10 1 2 -25 1 -25 0' 'so-generate modular --nodes 10 | so-ground --monitor | grep -v "^#"'
prints 'the worm without inhibition satisfies every edge' '-637.318181818 1' \
    'so-ground worm.net | columns energy exact'
prints 'with inhibition it is not exact' '0 0 0' 'so-ground signed.net | columns exact | xargs'
prints '30 nodes are exact at any effort' 1 \
    'so-generate random --nodes 30 | so-ground --effort 1e-9 | columns exact'
agree 'another seed finds the same energies' 'so-ground signed.net | columns energy' \
    'so-ground --seed 2 signed.net | columns energy'

ground_of() {
    printf '%s\n' "$@" | so-read --quiet --clip none | so-ground | columns energy alike unstable
}
prints 'a node that opposes the partner it drives is unstable' '-2 -2 1' 'ground_of a,b,3 b,a,-1'
prints 'all nodes alike can be the worst state' '-4 4 0' 'ground_of a,b,-3 b,a,-1'
prints 'rounding does not decide a tie' '-60 -60 0' \
    'ground_of a,b,20 b,c,20 c,d,20 b,a,0.3 c,a,-0.1 d,a,-0.2'

so-generate sparse --nodes 500 --replicates 40 -o many.net
passes 'threads and kernels change nothing' '
    so-ground --effort 0.02 --threads 1 many.net >one.tsv &&
    SELFOPT_KERNEL=portable so-ground --effort 0.02 --threads 3 many.net | cmp - one.tsv'
prints 'a network large enough for packed states keeps its energy' -35788 \
    'so-generate sparse --nodes 9000 --degree 8 | so-ground --effort 0.02 | columns energy'

# These are the energies that the full tempering finds.
sum_of_grounds() {
    so-ground | columns energy | awk '{ sum += $1 } END { printf "%.10g", sum }'
}
prints 'quick searches find the grounds of the worm' -10087.36364 \
    'so-inhibit --policy inter --replicates 20 worm.net | sum_of_grounds'
prints 'and are not trusted where many states share a low energy' -22460 \
    'so-generate sparse --nodes 200 --degree 4 --replicates 40 | sum_of_grounds'

prints 'no run goes below the ground, in any scope' 0 '
    so-ground --monitor -o ground.tsv signed.net &&
    so-hopfield --monitor --cycles 100,0,100 signed.net | so-summary --effect --ground ground.tsv |
    columns below_ground | uniq'

# energies STATES NETWORKS: the energy of each written state, summed over the stream's edges.
energies() {
    awk -F '\t' '
        FNR == NR && $1 == "network" { split($0, name); next }
        FNR == NR && !/^#/ { for (i = 8; i <= NF; i++) state[$2, name[i]] = $i }
        FNR == NR { next }
        $1 == "network" { r = $3 }
        $1 == "edge" { energy[r] -= $4 * state[r, $2] * state[r, $3] }
        END { for (r = 1; r in energy; r++) printf "%.9g\n", energy[r] }' "$@"
}
so-ground --states states.tsv signed.net >hashed.tsv
prints 'each written state has the stated energy' \
    "$(columns energy <hashed.tsv | xargs printf '%.9g\n')" 'energies states.tsv signed.net'
prints 'the states are laid out as those of a run' 'network replicate run rate phase cycle step n1 n2 n3 n4 n5
modular/nodes=5 1 1 0 ground 1 NA 1 1 1 1 1' \
    'so-generate modular --nodes 5 | so-ground --states - -o /dev/null | grep -v "^#"'
prints 'so-activity reads the states' 'ground n1 1
ground n2 -1' "printf 'n1,n2,-1\\n' | so-read --quiet | so-ground --states - -o /dev/null |
    so-activity --relative-to n1 | columns phase group mean"
passes 'so-plot draws them' 'so-plot states -o states.svg states.tsv && grep -q "replicate 3" states.svg'
prints 'a run that reaches the ground has its hash, in every scope' 3 '
    so-generate modular --nodes 10 -o small.net &&
    so-ground --monitor --states /dev/null small.net | columns scope energy state >wanted &&
    so-hopfield --monitor --cycles 50,0,0 small.net | columns scope energy state | sort -u |
    grep -cFxf wanted'
exits 'networks with other nodes begin another table of states' 0 'warning: two.tsv: the networks' '
    so-ground --states two.tsv small.net worm.net && [ "$(grep -c "^#selfopt-states" two.tsv)" = 2 ]'
prints 'each network has a fingerprint of its own' 3 \
    'grep "^#fingerprint" hashed.tsv | cut -f 4 | sort -u | wc -l | xargs'
exits 'weights that overflow' 1 'too large to add' 'so-generate weak --between 1e308 | so-ground'
exits 'a cut stream' 1 'cut short' 'head -n 7000 signed.net | so-ground'
finish
