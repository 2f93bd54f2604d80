#!/bin/bash
# What so-summary holds an effect against, and where it declines to call one learning.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# table KIND HEADER ROW...: with spaces for tabs.
table() {
    printf '%s\n' "#selfopt-$1 1" "${@:2}" '#end' | tr ' ' '\t'
}

# stage LABEL REPLICATE RUN BEFORE AFTER: two rows of a trace, with an agreement of 0.2 and 0.9.
stage() {
    echo "$1 $2 $3 0.5 all before 1 $4 1 1 1 s0000000000000001 0.2"
    echo "$1 $2 $3 0.5 all after 2 $5 1 1 1 s0000000000000001 0.9"
}
header='network replicate run rate scope phase cycle energy satisfied constraints converged state agreement'
grounds='network replicate scope energy exact alike unstable'

table trace "$header" "$(stage a 1 1 -10 -16)" >trace.tsv
table ground "$grounds" 'a 1 all -20 1 -18 0' >easy.tsv
table ground "$grounds" 'a 1 all -20 1 5 0' >hard.tsv
prints 'learning stands beside all nodes alike' '0.6 0.8 0.6 0.2 0.9' \
    'so-summary --effect --ground easy.tsv trace.tsv |
        columns gap_closed gap_alike gap_best agreement_before agreement_after'
exits 'a note says when that does as well' 0 "in 'a': it closes 0.8 of the gap, against 0.6" \
    'so-summary --effect --ground easy.tsv trace.tsv'
prints_nothing 'and none when it does not' 'so-summary --effect --ground hard.tsv trace.tsv 2>&1 >/dev/null'
prints 'an old trace and an old ground give NA' 'NA NA' \
    'so-summary --effect --ground "$SOURCE"/tests/samples/1.1.0/{ground,trace}.tsv |
        columns gap_alike agreement_after | uniq'
prints 'the new columns come after the released ones' 'stimulus agreement' \
    'so-summary --by run --each-stimulus trace.tsv | grep ^network | cut -f 16- | xargs'

printf 'pre,post,weight\na,b,1\nb,c,1\n' | so-read --quiet --undirected -o chain.net
so-ground -o ground.tsv chain.net
printf 'node,state\na,1\nc,-1\n' >clamp.csv
# clamped PHASES: the chain, which learns nothing, with its ends held apart in those phases.
clamped() {
    so-hopfield --rate 0 --steps 1 --cycles 30,2,30 --clamp clamp.csv --clamp-phases "$1" chain.net |
        so-summary --effect --ground ground.tsv | columns gap_closed gap_alike
}
for phases in before before,learning before,after; do
    prints "a clamp in $phases gives no gap closed" 'NA NA' "clamped $phases"
done
prints 'nor does one after learning alone' 'NA 1' 'clamped after'
exits 'unequal clamps draw a warning' 0 'clamped before learning but not after' 'clamped before'
exits 'so does a free ground' 0 'the ground is that of the free network' 'clamped before,after'
prints 'a clamp during learning alone is fair' 1 'clamped learning 2>&1 | grep -v NA | cut -f 2'

prints 'one ground serves every rule and tag' 2 \
    'for rule in "--sleep 2:1 --tag x" "--reward 1"; do so-hopfield $rule --cycles 3,3,3 chain.net; done |
        grep -v "^#fingerprint" | so-summary --effect --ground ground.tsv | columns ground | grep -cx -- -4'
prints 'and a network under another name' -4 \
    'so-read --quiet --label other chain.net | so-hopfield --cycles 3,3,3 |
        so-summary --effect --ground ground.tsv | columns ground'

# Two runs of one network are saved as replicates 1 and 2. A lesion then raises the ground by 4, and
# the energy before any learning to -6.
later=a/learned=0.5/lesion=x
# mark LABEL REPLICATE WIRING
mark() {
    echo "#fingerprint $1 $2 000000000000000$3 0000000000000000"
}
table trace "$header" "$(mark a 1 a && stage a 1 1 -10 -18 && stage a 1 2 -12 -16)" >first.tsv
table trace "$header" "$(mark $later 1 b && stage $later 1 1 -11 -12)" \
    "$(mark $later 2 b && stage $later 2 1 -10 -14)" >second.tsv
table trace "$header" "$(mark a/lesion=x 1 b && stage a/lesion=x 1 1 -6 -6)" >naive.tsv
table ground "$grounds" 'a 1 all -20 1 0 0' >intact.tsv
table ground "$grounds" {"$later "{1,2},'a/lesion=x 1'}' all -16 1 0 0' >stages.tsv
stages() {
    so-summary --effect --by run --ground intact.tsv --ground stages.tsv "$@" |
        columns stage energy_previous overall_before overall_after gap_closed
}
prints 'each stage is held against the run that it continues' '1 NA 0 0.8 0.8
1 NA 0 0.5 0.5
2 -18 0.5 0.6 0.2
2 -16 0.4 0.8 0.666667
1 NA 0 0 0' 'stages second.tsv naive.tsv first.tsv'
prints "the intact network's gap is no measure of a lesioned one" '2 -16 NA NA 0.666667' \
    'stages first.tsv second.tsv | tail -n 1'
exits 'and a note says what is missing' 0 'add a run of the unlearned networks' 'stages first.tsv second.tsv'
prints 'a stage alone has no such columns' '?' \
    'so-summary --effect --ground stages.tsv second.tsv | columns stage'

so-generate random --nodes 28 --replicates 3 -o random.net
so-hopfield --rate auto --runs 2 --cycles 20,20,20 --save learned.net --keep-original -o first.tsv random.net
prints "the engine's stages are found, with the first ground" '6 1 6 2' \
    'so-ground -o ground.tsv random.net && so-hopfield --rate auto --cycles 20,20,20 learned.net |
        so-summary --effect --by run --ground ground.tsv first.tsv - | columns stage overall_after |
        grep -v NA | cut -f 1 | uniq -c | xargs'
agree 'a learned network has the ground of its original' \
    'so-ground random.net | columns energy alike | sed p' 'so-ground learned.net | columns energy alike'

so-generate sparse --nodes 30 --replicates 2 | so-inhibit --replicates 3 | so-hopfield --rate auto --cycles 9,9,9 -o nested.tsv
agree 'the interval is over two wirings, and not over six draws of signs' \
    'so-summary --effect --by run nested.tsv | columns energy_before |
        awk "{ half += (NR <= 3 ? \$1 : -\$1) / 6 } END { printf \"%.3f\", 12.7062047 * sqrt(half ^ 2) }"' \
    'so-summary --effect nested.tsv | columns energy_before energy_before_high | awk "{ printf \"%.3f\", \$2 - \$1 }"'
exits 'and a note says so' 0 "share their 'generate' draw" 'so-summary nested.tsv'
exits 'as one does of copies of one network' 0 'only of the noise between its runs' \
    'so-inhibit --policy none --replicates 2 chain.net | so-hopfield --cycles 3,3,3 | so-summary'
finish
