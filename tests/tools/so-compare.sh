#!/bin/bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# table HEADER: wraps rows, written with spaces, as a table.
table() {
    { printf '#selfopt-run-effects 1\n%s\n' "$1" && cat && echo '#end'; } | tr ' ' '\t'
}

runs() {
    table 'network replicate run rate scope y'
}

# each LABEL VALUE...: a replicate for each value.
each() {
    label=$1 replicate=0
    shift
    for value; do echo "$label $((replicate += 1)) 1 ${rate-0.5} all $value"; done
}

{ each n/lesion=none 1 2 3 5 && each n/lesion=A 2 4 4 7.5 && each n/lesion=B 1 3 2 5.5; } |
    runs >screen.tsv

prints 'has its columns' 'network rate scope measure n reference_n mean reference_mean difference difference_low difference_high z p q test t df reference' \
    'so-compare --against lesion=none screen.tsv | grep ^network'
prints "gives Welch's test" 'n/lesion=A 4 4.375 1.625 -1.93622 0.951503 0.301555 0.603109 welch
n/lesion=B 4 2.875 0.125 -3.04047 0.0731925 0.925949 0.925949 welch' \
    'so-compare --against lesion=none screen.tsv |
    columns network n mean difference difference_low z p q test'
prints 'gives the paired test' '1.625 0.431583 0.022669 0.0453381 3
0.125 -1.23377 0.78878 0.78878 3' 'so-compare --against lesion=none --paired screen.tsv |
    columns difference difference_low p q df'
prints 'averages the runs of a network first' '2 4 0.292893' \
    '{ each a 1 3 && echo b 1 1 0.5 all 0 && echo b 1 2 0.5 all 6 && echo b 1 3 0.5 all NA &&
       echo b 2 1 0.5 all 5; } | runs | so-compare --against base=a | columns n mean p'
for against in rewire '!rewire'; do
    prints "ranks one network among null models: $against" '0.02 rank' \
        "{ each n 200 && each n/rewire \$(seq 99); } | runs | so-compare --against '$against' |
            columns p test"
done
prints 'a tie counts against the one network' '2 4 0.8 1.22474
1 2 NA NA' '{ each n 4 && each n/rewire 0 2 2 4 && each m 1 && each m/rewire 1 1; } | runs |
    so-compare --against rewire | columns reference_mean reference_n p z'
prints 'no spread allows no test' '1 NA NA
1 NA NA' 'for option in --quiet --paired; do { each a 0.1 0.1 && each b 1.1 1.1; } | runs |
    so-compare --against base=a $option | columns difference p q; done'
prints 'neither does a constant difference' NA \
    '{ each a 0.1 0.2 0.7 && each b 0.4 0.5 1; } | runs | so-compare --against base=a --paired | columns p'

prints 'each condition meets its own reference' 'a/lesion=X/tag=t a/lesion=none/tag=t
b/scale=electrical:0.5 b/lesion=none
b/lesion=X/sham=1 b/lesion=none' \
    'for label in a/lesion=none a/lesion=none/tag=t a/lesion=X/tag=t b/lesion=none \
        b/scale=electrical:0.5 b/lesion=X/sham=1 c/lesion=X; do each $label 1 2; done | runs |
        so-compare --against lesion=none | columns network reference'
prints 'a value matches up to its colon, and like meets like' 'n/inhibit=uniform:0.1 n/inhibit=inter:0.1
n/inhibit=uniform:0.3 n/inhibit=inter:0.3' \
    'for policy in inter:0.1 inter:0.3 uniform:0.1 uniform:0.3; do each n/inhibit=$policy 1 2; done |
        runs | so-compare --against inhibit=inter | columns network reference'
exits 'refuses to guess between references' 1 'inhibit=inter:0.1 or with inhibit=inter:0.3' \
    'for policy in inter:0.1 inter:0.3 predicted; do each n/inhibit=$policy 1 2; done | runs |
        so-compare --against inhibit=inter'
prints 'a whole label, or its first part, is a network' 'w2/x w1/x
w2/x w1/x' 'for label in w1 w1/x; do { each w1/x 1 2 && each w2/x 1 2; } | runs |
    so-compare --against network=$label | columns network reference; done'
prints 'the shams of a replicate are averaged' 'n/lesion=A 3 3 2 paired n/lesion=A/sham' \
    '{ each n/lesion=A 3 4 6 && each n/lesion=A/sham=1 0 1 2 && each n/lesion=A/sham=2 2 3 4; } |
        runs | so-compare --against sham --paired | columns network n reference_n reference_mean test reference'
prints 'the shams of one network are its null models' '1 3 0.5' \
    '{ each n/lesion=A 9 && for k in 1 2 3; do each n/lesion=A/sham=$k $k; done; } | runs |
        so-compare --against sham | columns n reference_n p'
exits 'warns of two kinds of null model' 0 "warning: 'n/rewire' and 'n/rewire=x' are pooled" \
    '{ each n 1 && each n/rewire 1 2 && each n/rewire=x 3 4; } | runs | so-compare --against rewire'

{ for rate in 0 0.001; do each a 1 2 && each b 3 5; done && unset rate; } | runs >rates.tsv
prints 'keeps rates apart' 'b 0 2.5
b 0.001 2.5' 'so-compare --against base=a rates.tsv | columns network rate difference'
prints 'compares rates' 'a 0 rate=1e-3
b 0 rate=1e-3' 'so-compare --against rate=1e-3 rates.tsv | columns network rate reference'
prints 'chooses rows' 'b 0.001' \
    'so-compare --against base=a --where rate!=0 --where network=a,b rates.tsv | columns network rate'
exits 'warns where the rates differ too' 0 'warning: conditions ran at other rates' \
    '{ each a 1 2 && (rate=0.1 && each b 3 5); } | runs | so-compare --against base=a'
prints 'compares by any column' 'male 2' \
    'printf "n 1 herm 1\nn 2 herm 2\nn 1 male 3\nn 2 male 4\n" | table "network replicate sex y" |
        so-compare --against sex=herm | columns sex difference'

exits 'warns of networks with no partner' 0 'warning: networks with no partner' \
    '{ each a 1 2 4 && each b 3 5; } | runs | so-compare --against base=a --paired'
exits 'warns that one network allows no test' 0 'one network each' \
    '{ each a 1 && each b 3; } | runs | so-compare --against base=a'
exits 'names the values that there are' 1 'lesion is none, A, B' 'so-compare --against lesion=C screen.tsv'
exits 'names the measures that there are' 1 "no measure 'x'; it has y" \
    'so-compare --against lesion=none --y x screen.tsv'
exits 'refuses a filter that matches nothing' 1 'no row matches --where scope=x' \
    'so-compare --against lesion=none --where scope=x screen.tsv'
exits 'refuses a run twice' 1 'screen.tsv:3: an earlier row is about the same run' \
    'so-compare --against lesion=none screen.tsv screen.tsv'
exits 'refuses text for a number' 1 "stdin:6: the y 'x' is not" \
    'sed "6s/5\$/x/" screen.tsv | so-compare --against lesion=none'
exits 'refuses a cut table' 1 'cut short' 'sed \$d screen.tsv | so-compare --against lesion=none'
exits 'needs a reference' 2 'name the reference' 'so-compare screen.tsv'

for nodes in 20 30; do so-generate sparse --nodes $nodes --replicates 3; done >sizes.net
so-hopfield --cycles 3,3,3 --rate scaled,auto sizes.net >trace.tsv
prints 'the rates of one rule are one condition' 'energy_change 3 3
energy_change 3 3' 'so-summary --effect --by run trace.tsv | so-compare --against nodes=20 2>&1 |
    columns measure n reference_n'
prints 'compares phases' 'after 3 paired' 'so-summary --by run trace.tsv |
    so-compare --y energy --against phase=before --paired --where phase!=learning --where nodes=20 \
        --where rate=auto | columns phase n test'
prints "takes so-info's table, whose rate is a measure" 'nodes 3
rate 3' 'so-info sizes.net | so-compare --against nodes=20 --y nodes,rate | columns measure n'
prints 'takes an overlap as a measure of the second network' 'sparse/nodes=30 sparse/nodes=20 1 3 2' \
    'so-measure overlap --with-first sizes.net | so-compare --against nodes=20 --y edge_jaccard |
        columns network first first_replicate n reference_n'
exits 'refuses a trace' 1 'pipe it through so-summary' 'so-compare --against nodes=20 trace.tsv'
exits 'refuses a pooled table' 1 'a row for each network or run' \
    'so-summary trace.tsv | so-compare --against nodes=20'

# Two shams of one lesion differ by chance alone. Of 400 tests 20 should fall below 0.05, give or
# take 4.4.
for seed in $(seq 20); do
    so-generate sparse --nodes 20 --replicates 5 --seed "$seed" | sed "s/^network.sparse/&$seed/"
done | so-lesion --each --sham 2 | so-hopfield --cycles 3,3,3 --rate auto --threads 1 |
    so-summary --effect --by run >shams.tsv
for option in --quiet --paired; do
    prints "about 5% of the shams have p below 0.05, and none has such a q: $option" '400 1 0' \
        "so-compare --against sham=1 --where sham $option shams.tsv | columns p q |
            awk '{ p += \$1 < 0.05; q += \$2 < 0.05 } END { print NR, (p >= 9 && p <= 31), q }'"
done

if find_python 'pandas, scipy'; then
    passes 'every test agrees with SciPy' '"$python" "$SOURCE/tests/tools/compare-with-scipy.py"'
else
    skip 'every test agrees with SciPy' 'python3 lacks pandas or scipy'
fi

finish
