#!/bin/bash
# Each design that the manual teaches, under a true null and with a planted effect. Every seed is
# fixed, so the counts change only when the draws do.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# studies COUNT SIZE [KEY VALUES]: COUNT independent studies, each with its own base. A study has
# SIZE networks from one generator under each of the labels BASE/KEY=1 to BASE/KEY=VALUES.
studies() {
    so-generate sparse --nodes 16 --degree 3 --replicates $(($1 * $2 * ${4-1})) |
        awk -F '\t' -v OFS='\t' -v size="$2" -v key="$3" -v values="${4-1}" '$1 == "network" {
            group = int(($3 - 1) / size)
            $2 = "w" int(group / values) (key ? "/" key "=" group % values + 1 : "")
            $3 = ($3 - 1) % size + 1 } 1'
}

# tally: of so-compare's table, the number of tests and how many have p below 0.05 and below 0.5.
tally() {
    columns p | awk '$1 != "NA" { n++; low += $1 < 0.05; half += $1 < 0.5 } END { print n, low, half }'
}

# calibrated NAME COMMAND: it draws no warning and makes 50 tests or more. At most 5% have p below
# 0.05, within three standard deviations. A fifth or more are below 0.5, so p is not just large.
calibrated() {
    run "$2 | tally"
    [ "$status" = 0 ] && ! grep -q warning "$scratch/err" &&
        awk '{ exit !($1 >= 50 && $2 <= 0.05 * $1 + 3 * sqrt(0.0475 * $1) && $3 >= $1 / 5) }' "$scratch/out"
    verdict $? "no effect, $1: $(awk '{ print $2 " of " $1 }' "$scratch/out")" "$2"
}

# finds NAME COMMAND: it draws no warning, and at least four fifths of its tests have p below 0.05.
finds() {
    run "$2 | tally"
    [ "$status" = 0 ] && ! grep -q warning "$scratch/err" &&
        awk '{ exit !($1 > 0 && $2 >= 0.8 * $1) }' "$scratch/out"
    verdict $? "a planted effect, $1: $(awk '{ print $2 " of " $1 }' "$scratch/out")" "$2"
}

learn() {
    so-hopfield --threads 1 --cycles 5,10,5 "$@"
}

effects() {
    so-summary --quiet --effect --by run "$@"
}

studies 100 4 sample 2 >two.net
calibrated 'two samples of a generator' \
    'so-measure network two.net | so-compare --against sample=1 --y efficiency'
calibrated 'many draws of signs on few wirings' \
    'so-inhibit --replicates 8 two.net | so-measure network | so-compare --against sample=1 --y efficiency'
calibrated 'learned networks from many runs of few' \
    'learn --rate auto --runs 6 --save - --save-edges existing -o /dev/null two.net |
        so-measure network | so-compare --against sample=1 --y clustering'

# Each study's "real" network is itself a rewiring, and so a true null model.
studies 60 1 | so-rewire --partners | sed '/^network/s|/rewire=partners||' >real.net
so-rewire --partners --replicates 40 real.net >nulls.net
calibrated 'one network among its rewirings' \
    'so-measure network real.net nulls.net | so-compare --against rewire --y efficiency'
calibrated 'its many draws of signs among them' \
    '{ so-inhibit --replicates 10 real.net && so-inhibit nulls.net; } | so-measure network |
        so-compare --against rewire --y efficiency'

# The sixty groups of three are arbitrary sets of nodes.
{ echo node,group && for i in $(seq 180); do echo "n$i,g$((i % 60))"; done; } >groups.csv
calibrated 'a lesion among its shams' \
    'so-generate sparse --nodes 180 --degree 2 | so-inhibit --replicates 2 |
        so-lesion --quiet --groups groups.csv --sham 40 | so-info |
        so-compare --against sham --paired --y edges'
studies 80 6 >six.net
so-measure nodes six.net | awk -F '\t' -v OFS='\t' '/^#keys/ || !/^#/ {
    noise = (noise * 1103 + 12345) % 65521; if (!/^#/) $4 = $1 == "network" ? "noise" : noise } 1' >nodes.tsv
own_nodes() {
    so-lesion --quiet --nodes-file nodes.tsv --top 3 --column "$1" --sham 2 six.net | so-info |
        so-compare --against sham --y edges
}
calibrated "each network's own arbitrary nodes" 'own_nodes noise'
finds "each network's own hubs" 'own_nodes partners'
finds 'the hubs of one network among their shams' \
    'so-read --quiet jarrell -o worm.net && so-measure nodes -o hubs.tsv worm.net &&
        so-inhibit --replicates 2 worm.net |
        so-lesion --quiet --nodes-file hubs.tsv --top 10 --column partners --sham 40 | so-info |
        so-compare --against sham --y edges'
finds 'the worm among its rewirings' \
    '{ so-inhibit --replicates 3 worm.net && so-rewire --partners --replicates 40 worm.net | so-inhibit; } |
        so-measure network | so-compare --against rewire --y clustering'

studies 80 1 >one.net
so-inhibit --replicates 6 one.net >signed.net
calibrated 'two settings, paired' \
    '{ learn --rate auto --tag a signed.net && learn --rate auto --tag b --seed 2 signed.net; } | effects |
        so-compare --against tag=a --paired'
calibrated 'run noise alone' \
    'so-inhibit --policy none --replicates 6 one.net >copies.net &&
        { learn --rate auto --tag a copies.net && learn --rate auto --tag b --seed 2 copies.net; } | effects |
        so-compare --against tag=a --paired'
calibrated 'attractors before and after no learning' \
    'learn --rate 0 --cycles 20,0,20 signed.net | so-attractors --quiet --by run |
        so-compare --y attractors --against phase=before --paired'
calibrated 'a trend in rates too small to act' \
    'for k in 1 2 3; do learn --rate ${k}e-12 --seed $k signed.net; done | effects | so-compare --trend rate'
so-ground -o ground.tsv signed.net
calibrated 'first hits that often never come' \
    'for seed in 1 2; do learn --rate 0 --cycles 0,4,0 --runs 3 --seed $seed --tag $seed signed.net; done |
        so-summary --quiet --by run --ground ground.tsv |
        so-compare --y first_hit --against tag=1 --paired'

# Seven animals of one kind, with many draws of signs each.
calibrated 'a trend over single animals' \
    'studies 80 1 age 7 | so-inhibit --replicates 4 | so-measure network |
        so-compare --trend age --y efficiency'
calibrated 'a trend over samples' \
    'studies 80 3 age 4 | so-measure network | so-compare --trend age --y efficiency'
finds 'a trend in the share of inhibition' \
    'for share in 0.1 0.2 0.3; do so-inhibit --fraction $share --replicates 4 worm.net; done |
        so-measure network | so-compare --trend inhibit --y frustrated'

finds 'learning against none' \
    'so-generate sparse --nodes 60 --replicates 8 | so-hopfield --rate 0,auto --cycles 20,1000,20 |
        effects | so-compare --against rate=0 --paired'
finds 'two generators, with draws of signs' \
    'for degree in 3 6; do so-generate sparse --nodes 30 --degree $degree --replicates 4; done |
        so-inhibit --replicates 5 | so-measure network | so-compare --against degree=3 --y efficiency'

# Where the design allows no sound test, there is a warning, and no small p unless it says so.
prints 'one wiring on each side allows no test' NA \
    'studies 1 1 sample 2 | so-inhibit --replicates 20 | so-measure network |
        so-compare --against sample=1 --y frustrated | columns p'
exits '  and draws a warning' 0 "one network each at the stage 'generate'" \
    'studies 1 1 sample 2 | so-inhibit --replicates 20 | so-measure network |
        so-compare --against sample=1 --y frustrated'
studies 1 1 | so-inhibit --replicates 5 | so-lesion --nodes n1,n2 --sham 3 | so-info >few.tsv
exits 'few shams draw a warning' 0 'warning: '\''w0/inhibit=uniform:0.3/lesion=n1+n2'\'' is ranked among only 3 shams' \
    'so-compare --against sham --paired --y edges few.tsv'
exits 'so does a test against one sham' 0 'warning: a lesion meets single shams' \
    'so-compare --against sham=1 --paired --y edges few.tsv'
exits 'so does one run among means of many' 0 'is ranked among means of 3 values each, but has only 1' \
    'studies 1 1 >w.net && { learn w.net && so-rewire --replicates 5 w.net | learn --runs 3; } | effects |
        so-compare --against rewire'
exits 'so do copies against draws' 0 'warning: the replicates of '\''w0/inhibit=none'\'' are all one network' \
    'for policy in none uniform; do studies 1 1 | so-inhibit --policy $policy --replicates 4; done |
        learn | effects | so-compare --against inhibit=none'
exits 'copies on both sides draw a note' 0 'so p speaks only of run noise' \
    'studies 1 1 | so-inhibit --policy none --replicates 4 | so-lesion --nodes n1 | learn | effects |
        so-compare --against lesion=none --paired'
exits 'counts from unequal phases draw a warning' 0 'warning: attractors depends on the number of cycles' \
    'learn --rate 0 --cycles 20,0,10 signed.net | so-attractors --quiet --by run |
        so-compare --y attractors --against phase=before --paired'
exits 'so do novel attractors against the phase before' 0 'warning: novel is 0 before learning' \
    'learn --rate 0 signed.net | so-attractors --quiet --by run | so-compare --y novel --against phase=before'
# only_replicate N: the rows of a table for that replicate, with its marks.
only_replicate() {
    awk -F '\t' -v wanted="$1" '/^#|^network/ || $2 == wanted'
}
exits 'so do shams that were drawn apart' 0 'its shams are not' \
    'for k in 1 2; do studies 1 1 | so-inhibit --replicates 2 | so-lesion --nodes n1,n2 --sham 2 --seed $k |
        so-info | only_replicate $k; done | so-compare --against sham --y edges'
exits 'so do clusters that only the real network was searched for' 0 'would seem modular' \
    'studies 1 1 | so-cluster --quiet --signed --detect leiden -o found.net &&
        so-rewire --replicates 5 found.net | so-info found.net - | so-compare --against rewire --y modularity'
prints 'the rich clubs of one network have no test of their trend' 'NA none' \
    'so-measure rich-club worm.net | so-compare --trend degree --y coefficient | columns p test'

finish
