# shellcheck shell=bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet --clip none jarrell -o worm
so-inhibit --quiet --policy predicted worm -o signed

# at NODES COLUMN DIGITS: that column in the rows of those nodes, which have bars between them.
at() {
    columns node "$2" | awk -v nodes="^($1)\$" -v format="%.$3g\n" '$1 ~ nodes { printf format, $2 }' | xargs
}
touch='--nodes ALM,AVM'
prints 'influence in the worm' '0.0283477 0.040356' "so-stimulate $touch worm | at 'AVDL|PVCL' response 6"
prints 'over two steps' '0.02109749 0.03218362' "so-stimulate $touch --steps 2 worm | at 'AVDL|PVCL' response 7"
prints 'conductance, for the head and then the tail' '0.1201497 0.03052611 0.01549413 0.048379' \
    "so-stimulate --model conductance --nodes ALM+AVM,PLM --each signed | at 'AVDL|PVCL' response 7"
prints 'the resting voltages' '-2.216903 -3.200972' \
    "so-stimulate --model conductance $touch signed | at 'AVDL|PVCL' rest 7"
prints 'depth' '1 1' "so-stimulate --model traversal --trials 2000 $touch worm | at 'AVDL|PVCL' response 6 |
    awk '{ print (\$1 - 4.15)^2 < 0.01, (\$2 - 3.94)^2 < 0.01 }'"
agree 'a repeated list adds to the first' "so-stimulate $touch worm | rows" 'so-stimulate --nodes ALM --nodes AVM worm | rows'
prints 'the columns' 'network replicate stimulus node response model' "so-stimulate $touch worm | grep ^network"

if find_python 'numpy, scipy'; then
    passes 'the models agree with NumPy on random networks, and conductance with an integration' \
        "$python '$SOURCE/tests/tools/responses.py' influence divergence conductance integration traversal"
else
    skip 'the models agree with NumPy' 'NumPy or SciPy is missing'
fi

printf 'a,b\nb,c\nc,d\n' | so-read --quiet --label chain -o chain
prints 'a chain halves the signal at each step' '0 1 0.5 0.25' "so-stimulate --nodes b chain | at '.' response 9"
prints 'a chain has a limit at any gain' '1 3 9 27' "so-stimulate --nodes a --gain 3 chain | at '.' response 9"
prints 'a node that is never reached is layer 16' '16 1 2 3' \
    "so-stimulate --model traversal --nodes b chain | at '.' response 9"
prints 'in pairs, an earlier layer is a larger weight' 'b b 15 b c 14 b d 13' \
    "so-stimulate --model traversal --pairs --nodes b chain | grep ^edge | cut -f 2-4 | xargs"
prints 'the label of pairs has the settings' 'chain/stimulate=influence/gain=0.9/steps=2' \
    'so-stimulate --pairs --gain 0.9 --steps 2 chain | so-info | columns network'
printf 'node,push,pull,none at all\na,2,-1e-200,0\nc,1,,\n' >stimuli.csv
prints 'a table gives the stimuli their names and values' 'push 0.75 pull -1.25e-201 none at all 0' \
    "so-stimulate --stimuli stimuli.csv chain | columns stimulus node response | sed -n 's/\td\t/ /p' | xargs"

for model in influence conductance 'traversal --trials 60'; do
    agree "threads change no ${model%% *}" "so-stimulate --model $model --each --threads 1 signed | cksum" \
        "so-stimulate --model $model --each --threads 3 signed | cksum"
    agree "nor do the other stimuli" "so-stimulate --model $model --nodes RIAL signed | rows" \
        "so-stimulate --model $model --nodes AVA,role=motor,RIAL --each signed | rows | grep -P '\t1\tRIAL\t'"
done
agree 'pairs hold the responses of the table' \
    "so-stimulate --each --nodes ASHL,PLMR signed | columns stimulus node response | awk '\$3 != 0' | sort" \
    "so-stimulate --pairs --nodes ASHL,PLMR signed | grep ^edge | cut -f 2-4 | sort"
agree "a group's response is its members' mean" \
    "so-stimulate $touch worm | at 'AVD[LR]' response 9 | awk '{ printf \"%.6g\n\", (\$1 + \$2) / 2 }'" \
    "so-stimulate $touch --column class worm | at AVD response 6"
prints 'groups are driven in turn, and make the nodes of pairs' '3 9' \
    'so-stimulate --pairs --column role worm | so-info | columns nodes edges'
agree 'counts are recovered from scaled weights' "so-stimulate --model conductance $touch worm | at AVDL response 7" \
    "so-read --quiet --clip 1000 jarrell | so-stimulate --model conductance $touch | at AVDL response 7"

prints 'a lesion cuts the chain, and one of the driven node silences it' '0.125 0 0' \
    "so-lesion --each --nodes b,a chain | so-stimulate --nodes a | at d response 9"
exits 'a name that no intact network had may be a slip' 0 "warning: chain/lesion=b has no 'x'" \
    'so-lesion --nodes b chain | awk "/^network/ { skip = ++n == 1 } !skip" | so-stimulate --nodes a,x'
prints 'so-compare takes the table' '-0.125' "so-lesion --nodes b chain | so-stimulate --nodes a |
    so-compare --against lesion=none --y response --where node=d | columns difference"

# Two cells excite themselves and inhibit each other, so one of them wins.
printf 'source,target,weight\na,a,50\nb,b,50\na,b,-50\nb,a,-50\n' | so-read --quiet -o rivals
exits 'an unstable rest is warned of' 0 'rest is unstable' 'so-stimulate --model conductance --nodes a rivals'
prints_nothing 'a stable one is not' "so-inhibit --policy uniform --fraction 0.5 --replicates 5 worm |
    so-stimulate --quiet --model conductance $touch 2>&1 >/dev/null"

exits 'a sum that diverges' 1 'at gain 1.2 the sum diverges, as each step multiplies the signal by about 1.2; give a --gain below 1' \
    "so-stimulate --gain 1.2 $touch worm"
exits 'one that grows by the same amount at each step' 1 'the sum diverges' "so-stimulate --gain 1 $touch worm"
exits 'one that overflows within its steps' 1 'take fewer --steps' "so-stimulate --gain 1e9 --steps 99 $touch worm"
# The nodes of this ring are numbered against its direction, which is the solver's worst case.
awk 'BEGIN { for (i = 0; i < 300; i++) print "n" i ",n" i ",0"
             for (i = 0; i < 300; i++) print "n" (i + 1) % 300 ",n" i ",1" }' | so-read --quiet -o ring
agree 'a long ring is solved' 'awk "BEGIN { print 0.999 / (1 - 0.999^300) }"' \
    'so-stimulate --nodes n5 --gain 0.999 ring | at n4 response 6'
exits 'or else the solver says that it failed' 1 'did not converge; lower --gain' \
    'so-stimulate --nodes n5 --gain 0.999999 ring'
exits 'clipped weights are no counts' 1 "those above 44 were cut down; read the network with 'so-read --clip none'" \
    "so-read jarrell | so-stimulate --model conductance $touch"
exits 'nor are generated ones' 1 'does not record the unit' 'so-generate modular | so-stimulate --model conductance --each'
exits 'nor learned ones' 1 'were learned' "so-hopfield --cycles 1,1,1 --save learned worm >/dev/null &&
    so-stimulate --model conductance $touch learned"
exits 'nor responses' 1 'does not record the unit' 'so-stimulate --pairs chain | so-stimulate --model conductance --each'
exits 'all pairs must fit in memory' 1 'drive fewer with --nodes' 'SELFOPT_MEMORY=2 so-stimulate --pairs worm'
exits 'an unknown name' 1 "called 'AVX'" 'so-stimulate --nodes AVX worm'
exits 'something must be driven' 2 'say what to drive, with --nodes' 'so-stimulate worm'
exits 'in one way' 2 'goes without --nodes' 'so-stimulate --stimuli stimuli.csv --each chain'
exits 'a gain is for influence' 2 '--gain is for --model influence' 'so-stimulate --model traversal --gain 0.3 --each chain'
exits 'trials are for traversal' 2 '--trials is for --model traversal' 'so-stimulate --trials 9 --each chain'
exits 'conductance has no steps' 2 'takes no --steps' 'so-stimulate --model conductance --steps 2 --each chain'

prints 'a default that is given is in the label, so that a sweep keeps it' 'influence/gain=0.5 traversal/steps=14' '
    { so-stimulate --gain 0.5 --each chain | columns model
        so-stimulate --model traversal --steps 14 --each chain | columns model; } | uniq | xargs'
finish
