#!/bin/bash
# Results are pooled or compared only where they belong together.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

hopfield() {
    so-hopfield --cycles 4,4,4 --rate 0.01 "$@"
}

printf 'source,target,weight\na,b,2\nb,c,-1\nc,d,3\nd,a,1\n' | so-read --quiet --label net >one.net
printf 'source,target,weight\na,b,2\nb,c,-1\nc,d,3\nd,a,2\n' | so-read --quiet --label net >other.net
hopfield -o one.tsv one.net
so-ground -o one-ground.tsv one.net
so-ground -o other-ground.tsv other.net

passes 'a trace takes its own ground' 'so-summary --ground one-ground.tsv one.tsv'
exits 'but not that of another network with its label' 1 'the ground table is of another network' \
    'so-summary --ground other-ground.tsv one.tsv'
exits 'even under a tag' 1 'the ground table is of another network' \
    'hopfield --tag x one.net | so-summary --ground other-ground.tsv'
exits 'a ground table holds one network under a label' 1 'has other nodes, edges or weights' \
    'cat one-ground.tsv other-ground.tsv | so-summary --ground - one.tsv'
passes 'files with no fingerprint still open' \
    'grep -v "^#fingerprint" one-ground.tsv | so-summary --ground - one.tsv &&
        grep -v "^#fingerprint" one.tsv | so-summary --ground one-ground.tsv'
for tool in so-summary so-attractors; do
    exits "$tool refuses traces of two networks under one label" 1 'do not belong together' \
        "so-hopfield --cycles 4,4,4 --rate 0.02 other.net | $tool one.tsv -"
done

printf 'node,cluster\na,1\nb,1\nc,2\nd,2\n' >halves.csv
so-cluster --quiet halves.csv one.net >halves.net
sed 's/b,1/b,2/; s/d,2/d,1/' halves.csv >crossed.csv
so-cluster --quiet crossed.csv one.net >crossed.net
so-ground --monitor -o crossed-ground.tsv crossed.net
passes 'clusters do not matter to the whole' 'hopfield halves.net | so-summary --ground crossed-ground.tsv'
exits 'but they do to their own scopes' 1 'shows other clusters' \
    'hopfield --monitor halves.net | so-summary --ground crossed-ground.tsv'

# Each shard runs another network, so no fingerprint meets another.
shards_around() {
    printf 'source,target\na,b\nb,c\n' >edges.csv
    printf 'node,state\na,1\n' >clamp.csv
    for shard in 1 2; do
        so-read --quiet edges.csv | so-inhibit --replicates 2 |
            hopfield --clamp clamp.csv --shard $shard/2 || return
        eval "$1"
    done
}
passes 'shards of the same inputs pool' 'shards_around : | so-summary'
exits 'a network that changed between shards is refused' 1 'an input changed between them' \
    'shards_around "echo c,a >>edges.csv" | so-summary'
exits 'so is a clamp table that changed' 1 'an input changed between them' \
    'shards_around "echo c,-1 >>clamp.csv" | so-summary'

hopfield --states states.tsv -o /dev/null one.net
for reading in 'so-summary one.tsv' 'so-attractors one.tsv' 'so-activity states.tsv'; do
    tool=${reading% *}
    { sed '/^#end/d' "${reading#* }" && printf '#interrupted\n#end\n'; } >stopped.tsv
    exits "$tool refuses an interrupted experiment" 1 'take the finished runs with --partial' "$tool stopped.tsv"
    exits "$tool takes it with --partial" 0 'so runs are missing' "$tool --partial stopped.tsv"
done

so-read --quiet --label adult witvliet7 witvliet8 >adults.net
so-hopfield --quiet --cycles 2,2,2 --steps 99 --rate scaled,auto,0 -o adults.tsv adults.net 2>/dev/null
for tool in so-summary so-attractors; do
    prints "$tool pools a label across the rates of each rule" 'adult 2
adult 2
adult 2' "$tool adults.tsv | grep -v 'learning\|after' | columns network networks"
done
prints 'the pooled rate is their mean' "$(so-info adults.net | columns rate | awk '{ sum += $1 } END { print sum / 2 }')" \
    'so-summary --effect adults.tsv | columns rate | sed -n 2p'
prints 'each run keeps its own rate' "$(so-info adults.net | columns rate | awk '{ printf "%.3g\n", $1 }')" \
    'so-summary --effect --by run adults.tsv | columns rate | awk "NR == 3 || NR == 4 { printf \"%.3g\\n\", \$1 }"'
exits 'without the marks they stay apart, with a warning' 0 "warning: networks of 'adult' ran at different rates" \
    'grep -v "^#rate" adults.tsv | so-summary'

finish
