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

prints 'has its columns' 'network rate scope measure n reference_n mean reference_mean difference difference_low difference_high z p q test t df reference unit' \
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
prints 'a lesion and each sham are averaged over the replicates' 'n/lesion=A 1 2 2 rank n/lesion=A/sham' \
    '{ each n/lesion=A 3 4 6 && each n/lesion=A/sham=1 0 1 2 && each n/lesion=A/sham=2 2 3 4; } |
        runs | so-compare --against sham --paired | columns network n reference_n reference_mean test reference'
exits 'warns of shams that may have differed by replicate' 0 'warning: the table does not show' \
    '{ each n/lesion=A 3 4 && each n/lesion=A/sham=1 0 1; } | runs | so-compare --against sham'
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
prints 'and filters it by the columns as it prints them' '2 1' \
    'so-measure overlap --with-first sizes.net |
        so-compare --against nodes=20 --y edge_jaccard --where first_replicate=1 --where replicate!=3 |
        columns n reference_n'
exits 'refuses a trace' 1 'pipe it through so-summary' 'so-compare --against nodes=20 trace.tsv'
exits 'refuses a pooled table' 1 'a row for each network or run' \
    'so-summary trace.tsv | so-compare --against nodes=20'

so-generate sparse --nodes 12 --replicates 3 -o three.net
prints 'pairs each network with its own rewirings, whatever their numbers' '3 3 0 paired generate' \
    'so-rewire --replicates 4 three.net | so-info three.net - |
        so-compare --against rewire --paired --y edges | columns n reference_n difference test unit'
for seed in 1 2; do
    so-generate random --nodes 10 --replicates 3 --seed $seed | so-hopfield --rate ${seed}e-2 --cycles 5,5,5 |
        so-summary --effect --by run -o "seed$seed.tsv"
done
exits 'refuses to pair two networks of one label' 1 'do not belong together' \
    'so-compare --against rate=0.01 --paired seed1.tsv seed2.tsv'
prints '  but compares them as samples' welch 'so-compare --against rate=0.01 seed1.tsv seed2.tsv | columns test'

so-read --quiet --type chemical jarrell -o worm.net
so-rewire --replicates 3 worm.net -o nulls.net
prints 'takes a table of paths' '1 strength 1 3
1 steps 1 3' 'so-measure paths --from ASH --to DA --top 1 worm.net nulls.net |
    so-compare --against rewire --y strength,steps | columns rank measure n reference_n'
exits 'takes a table of edges, and warns of those that some networks lack' 0 'lack a row that others have' \
    'so-measure edges --to AVAL worm.net nulls.net | so-compare --against rewire --y count'

# Names are text.
a=720575940621039145 b=720575940621039146
{ each n/lesion=none 1 2 && each n/lesion=$a 2 4 && each n/lesion=$b 3 5 && each 'n/lesion=L2|3' 1 3 &&
    each 'n/lesion=L2\|3' 1 4 && each 'n/lesion=role=motor' 1 5; } | runs >names.tsv
prints 'a long id matches itself alone' "n/lesion=$a" \
    "so-compare --against lesion=none --where lesion=none,$a names.tsv | columns network"
prints '  as a reference too' "n/lesion=$a" \
    "so-compare --against lesion=$a names.tsv | columns reference | uniq"
prints 'a name may hold a slash or an equals sign' 'n/lesion=L2|3
n/lesion=role=motor' \
    'so-compare --against lesion=none --where lesion=none,L2/3,role=motor names.tsv | columns network'
prints 'scope 1.1 is not scope 1.10' 1.1 \
    'for scope in 1.1 1.10; do { each a 1 2 && each b 2 4; } | sed "s/ all / $scope /"; done | runs |
        so-compare --against base=a --where scope=1.1 | columns scope'

# Values that are missing.
hits() {
    table 'network replicate run rate scope first_hit'
}
prints 'runs that never arrive rank last' '6 6 NA 35 mann-whitney' \
    '{ each a 10 20 30 40 50 60 && each b 1 NA NA NA NA NA; } | hits | so-compare --against base=a |
        columns n reference_n mean reference_mean test'
exits 'warns of values that are left out' 0 "warning: 1 of the 3 values of y for 'b' are NA" \
    '{ each a 1 2 3 && each b 2 NA 4; } | runs | so-compare --against base=a'

# Trends.
for age in 1 2 4 8; do each "n/age=$age" $((age * 2 + age % 3)); done | runs >ages.tsv
prints 'a trend needs only one network at each value' 'n/age=1..8 y 4 4 2.08696 regression age' \
    'so-compare --trend age ages.tsv | columns network measure n steps slope test trend'
prints 'takes the values in a given order' '3 -7.5' 'so-compare --trend age=8,4,1 ages.tsv | columns n slope'
prints 'orders other labels naturally, and counts an animal once' 'w1..w10 3 1.5 network' \
    '{ each w10 4 5 && each w1 1 2 && each w2 2 4; } | runs | so-compare --trend base | columns network n slope unit'
prints 'a value may end in its number' 'n/inhibit=inter 10
n/inhibit=intra 20' '{ each n/inhibit=inter:0.1 1 2 && each n/inhibit=intra:0.1 1 2 && each n/inhibit=inter:0.2 2 3 &&
        each n/inhibit=intra:0.2 3 4; } | runs | so-compare --trend inhibit | columns network slope'
prints 'networks that are shared get a slope each' '3 slopes generate' \
    'so-hopfield --cycles 5,5,5 --rate 0,0.01,0.1 three.net | so-summary --effect --by run |
        so-compare --trend rate | columns n test unit'
exits 'two points allow no trend' 0 'a trend takes three or more' 'so-compare --trend age --where age=1,2 ages.tsv'
exits 'refuses a key that no row has' 1 "no row has the key 'size'" 'so-compare --trend size ages.tsv'
exits 'refuses a key with one value' 1 'no trend to test' 'so-compare --trend rate ages.tsv'
exits 'takes a reference or a trend' 2 'not both' 'so-compare --trend age --against age=1 ages.tsv'

# A user's own table.
cat >own.csv <<'END'
network,replicate,animal,sex,condition,dose,score,weight
w,1,a1,f,control,0,1,n/a
w,2,a2,f,control,0,2,3
w,3,a3,f,control,0,2,4
w,1,a4,f,drug,0,5,4
w,2,a5,f,drug,0,7,9
w,3,a6,f,drug,0,7,8
w,1,a7,m,control,0,1,1
w,2,a8,m,control,0,3,2
w,1,a9,m,drug,0,2,2
w,2,a10,m,drug,0,4,5
END
own='f drug 3 4.66667
f drug 3 3.5
m drug 2 1
m drug 2 2'
while IFS=: read -r name saver; do
    prints "takes a user's table $name" "$own" \
        "{ $saver; } <own.csv | so-compare --against condition=control --y score,weight | columns sex condition n difference"
done <<'END'
with keys of its own:cat
with capitals:awk 'NR == 1 { $0 = toupper($0) } 1'
with spaces after its commas:sed 's/,/, /g'
with a comma after each row:sed 's/$/,/'
with CR line ends:tr '\n' '\r'
under a title:echo 'Scores of the network study,,' && cat
in UTF-16:printf '\377\376' && iconv -t UTF-16LE
END
prints 'a column that starts with n/a is a measure' 'dose
score
weight' 'so-compare --against condition=control --where sex=f own.csv | columns measure'
exits 'warns of a value that is typed in two ways' 0 "'Control' and 'control' are taken as two" \
    'sed "2s/control/Control/" own.csv | so-compare --against condition=control'
sed '1d; s/,0,/,5,/' own.csv | cat own.csv - >doses.csv
exits 'a key of numbers must be named' 1 'name it with --where COLUMN' 'so-compare --against condition=control doses.csv'
prints '  and then it works' '0
5' 'so-compare --against condition=control --where dose --where sex=f --y score doses.csv | columns dose'

prints_nothing "nothing swaps GSL's error handler" 'grep -rl "gsl_set_error_handler" "$SOURCE/src" "$SOURCE/tools" || [ $? = 1 ]'

if find_python 'pandas, scipy'; then
    passes 'every test agrees with SciPy' '"$python" "$SOURCE/tests/tools/compare-with-scipy.py"'
else
    skip 'every test agrees with SciPy' 'python3 lacks pandas or scipy'
fi

exits 'copies are not told to become replicates' 0 'with so-inhibit --flip' '
    so-generate modular --replicates 3 | so-lesion --nodes n1 | so-measure network |
        so-compare --against lesion=none --y density'
finish
