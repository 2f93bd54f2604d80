#!/bin/bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# states HEADINGS [MARK]: wraps rows, written with spaces, as a table of states.
states() {
    { printf '#selfopt-states 1\n%s\nnetwork replicate run rate phase cycle step %s\n' "${2-}" "$1" &&
        cat && echo '#end'; } | tr ' ' '\t'
}

edges() {
    so-write --format edges | columns source target weight
}

states 'AVAL AVAR RIML' >small.tsv <<'END'
w 1 1 0.5 before 1 NA 1 1 -1
w 1 1 0.5 before 2 NA -1 1 1
w 1 1 0.5 after 3 NA 1 1 -1
w 1 1 0.5 after 4 NA -1 -1 1
w 1 2 0.5 after 3 NA 1 1 1
w 1 2 0.5 after 4 NA 1 1 -1
END

prints 'gives the mean of each node in each phase' 'w 1 1 0.5 before none AVAL 0 1 2
w 1 1 0.5 before none AVAR 1 1 2
w 1 1 0.5 before none RIML 0 1 2' 'so-activity --phase before small.tsv | rows'
exits 'warns of mirror symmetry' 0 'warning: with no clamp every state is as likely as its mirror image, so every mean is 0 but for chance; measure against one node with --relative-to NODE' \
    'so-activity --quiet small.tsv'
prints 'measures against a node, and then does not warn' '1 RIML -1
2 RIML 0' 'so-activity --relative-to aval --phase after --nodes RIM small.tsv 2>&1 | columns run group mean'
exits 'a class is not one node' 1 '--relative-to takes one node, such as AVAL or AVAR' \
    'so-activity --relative-to AVA small.tsv'
prints 'averages over groups' 'AVA 0.5 2
RIM 0 1' 'so-activity --groups worm --column class --phase before small.tsv | columns group mean nodes'
exits 'refuses a name that is no node' 1 AVX 'so-activity --nodes AVX small.tsv'
exits 'refuses a phase that is not there' 1 'no state is in a phase' 'so-activity --phase learning small.tsv'
exits 'refuses a state that is no number' 1 "stdin:5: the state 'x' is not" 'sed "5s/1\$/x/" small.tsv | so-activity'
exits 'refuses a run twice' 1 'comes twice' 'so-activity small.tsv small.tsv'
exits 'refuses a cut table' 1 'cut short' 'sed \$d small.tsv | so-activity'
prints 'follows the nodes from table to table' 'a x 1
a y -1
b y 1
b z 0.25' '{ echo a 1 1 0 after 1 NA 1 -1 | states "x y" && echo b 1 1 0 after 1 NA 1 0.25 | states "y z"; } |
    so-activity | columns network group mean'
prints 'a node may be called stimulus' 'none stimulus 1' \
    'echo a 1 1 0 after 1 NA 1 | states stimulus | so-activity | columns stimulus group mean'

prints 'co-activity is the mean product, over all the runs' 'AVAL AVAR 1
AVAR AVAL 1
AVAL RIML -0.5
RIML AVAL -0.5
AVAR RIML -0.5
RIML AVAR -0.5' 'so-activity --pairs --phase after small.tsv | edges'
prints 'a threshold keeps the strong pairs, and all nodes' 'w/coactivity/phase=before 3 0
w/coactivity/phase=after 3 2' 'so-activity --pairs --threshold 0.5 small.tsv | so-info | columns network nodes edges'
prints 'groups make pairs too' 'AVA RIM -0.5
RIM AVA -0.5' 'so-activity --pairs --groups worm --column class --phase after small.tsv | edges'
exits 'refuses the pairs of too many nodes' 1 '--pairs takes at most 2000 nodes' \
    'echo "a 1 1 0 after 1 NA $(yes 1 | command head -n 2001 | paste -s -d " " -)" |
        states "$(seq 2001 | paste -s -d " " -)" | so-activity --pairs'

# plain: the co-activity of every pair in a table of states, computed the long way.
plain() {
    grep -v '^#' | awk -F '\t' 'NR == 1 { nodes = split($0, name); next }
        { for (i = 8; i <= NF; i++) for (j = 8; j <= NF; j++) sum[i, j] += $i * $j }
        END { for (i = 8; i <= nodes; i++) for (j = 8; j <= nodes; j++) if (i != j && sum[i, j])
                  printf "%s %s %.6f\n", name[i], name[j], sum[i, j] / (NR - 1) }' | sort
}
so-generate sm --nodes 12 >sm.net
for engine in so-hopfield so-ctrnn; do
    $engine --cycles 75,0,0 --runs 2 --states $engine.tsv -o /dev/null sm.net
    prints "the pairs of $engine agree with a plain computation" "$(plain <$engine.tsv)" \
        "so-activity --pairs $engine.tsv | edges | awk '{ printf \"%s %s %.6f\\n\", \$1, \$2, \$3 }' | sort"
done

printf 'source,target\nin,mid\nmid,out\n' | so-read --quiet --label chain >chain.net
printf 'node,up,down\nin,1,-1\n' >stimuli.csv
prints 'a stimulus travels down a chain, and nothing is warned of' 'before down -1
before up 1
after down -1
after up 1' 'so-hopfield --quiet --clamp stimuli.csv --cycles 9,9,9 --steps 99 --rate 0 --states - -o /dev/null chain.net |
    so-activity --nodes out --phase before,after 2>&1 | columns phase stimulus mean'
prints 'each rate and stimulus has its own pairs' 'chain/coactivity/rate=0/phase=before/stimulus=down
chain/coactivity/rate=0/phase=before/stimulus=up
chain/coactivity/rate=0.1/phase=before/stimulus=down
chain/coactivity/rate=0.1/phase=before/stimulus=up' \
    'so-hopfield --clamp stimuli.csv --cycles 9,0,0 --runs 2 --rate 0,0.1 --states - -o /dev/null chain.net |
        so-activity --pairs | so-info | columns network'
prints 'takes a ground state' 'ground out 1' \
    'so-ground --states - -o /dev/null chain.net | so-activity --relative-to in --nodes out | columns phase group mean'

pairs_of_run() {
    so-generate sm | so-hopfield --rate 0 --cycles "$1" --states - -o /dev/null | so-activity --pairs
}
exits 'pairs from unequal phases draw a warning' 0 '20 states before learning and 5 after' 'pairs_of_run 20,0,5'
prints_nothing 'but a longer phase of learning does not' 'pairs_of_run 5,20,5 2>&1 >/dev/null'

finish
