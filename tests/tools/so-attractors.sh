#!/bin/bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# trace [COLUMN]: wraps rows, written with spaces, as a trace.
trace() {
    { echo '#selfopt-trace 1' &&
        echo "network replicate run rate scope phase cycle energy satisfied constraints converged state${1:+ $1}" &&
        cat && echo '#end'; } | tr ' ' '\t'
}

# one REPLICATE BEFORE AFTER: a run's rows, from two lists of states. State 0 did not converge, and
# a state may be followed by a colon and its stimulus.
one() {
    awk -v replicate="$1" -v before="$2" -v after="$3" 'BEGIN {
        count = split(before, unused); total = split(before " " after, states)
        for (i = 1; i <= total; i++) {
            named = split(states[i], part, ":") > 1
            printf "a %d 1 0.5 all %s %d %d 1 1 %d s%016x%s\n", replicate,
                i <= count ? "before" : "after", i, -part[1], (part[1] > 0), part[1],
                named ? " " part[2] : "" } }'
}

{ one 1 '1 2 1 0 3 1 0 2' '1 4 4 0' && one 2 '1 2 3 4' '4 4 4 4'; } | trace >two.tsv

prints 'measures each run' '1 before 3 0.375 0.125 0 0.75 8
1 after 2 0.5 0.25 0.666667 0.75 4
2 before 4 0.25 1 0 1 4
2 after 1 1 0 0 1 4' 'so-attractors --by run two.tsv |
    columns replicate phase attractors largest_basin unseen novel converged cycles'
prints 'pools them, with intervals' 'before 2 3.5 0 9.85310237 0.3125
after 2 1.5 0 7.85310237 0.75' \
    'so-attractors two.tsv | columns phase networks attractors attractors_low attractors_high largest_basin'
prints 'lists attractors, the largest basin first' 'before s0000000000000001 -1 3 0.375 0
before s0000000000000002 -2 2 0.25 0
before s0000000000000003 -3 1 0.125 0
after s0000000000000004 -4 2 0.5 1
after s0000000000000001 -1 1 0.25 0' \
    'so-attractors --by attractor two.tsv | columns phase state energy visits basin novel | head -n 5'
prints 'nothing is novel where no cycle came before' '2 NA' \
    'one 1 "" "1 2" | trace | so-attractors | columns attractors novel'
prints 'a run that never converges has no attractor' '0 0 0 NA' \
    'one 1 "0 0" "" | trace | so-attractors | columns attractors largest_basin unseen novel'
exits 'says where few cycles converge' 0 "few cycles converge, as only 25% do in 'a'" \
    'one 1 "1 1" "0 0 0 1" | trace | so-attractors'
exits 'says where much is unseen' 0 "much is unseen, as 56% is in 'a' (scope all, phase before)" \
    'so-attractors two.tsv'
prints_nothing 'says nothing of a sound count' 'one 1 "1 1 2 2" "1 1 1 1" | trace | so-attractors 2>&1 >/dev/null'
exits 'warns of phases of unequal length' 0 "warning: 'a' has 4 cycles before learning and 2 after" \
    'one 1 "1 1 2 2" "1 1" | trace | so-attractors'
prints_nothing 'but not of stimuli that fell unequally' \
    'one 1 "1:x 1:x 1:x 2:y 2:y" "1:x 1:x 2:y 2:y 2:y" | trace stimulus |
        so-attractors --each-stimulus 2>&1 >/dev/null'

one 1 '1:head 1:tail 2:head 1:head' '1:head 2:tail 1:none 1:head' | trace stimulus >stimuli.tsv
prints 'a state under another stimulus is another attractor' 'before 3 0.5 0
after 3 0.5 0.333333' 'so-attractors stimuli.tsv | columns phase attractors largest_basin novel'
prints 'takes each stimulus by itself' 'head before 2 0.666667 0
head after 1 1 0
none after 1 1 NA
tail before 1 1 0
tail after 1 1 1' 'so-attractors --each-stimulus stimuli.tsv |
    columns stimulus phase attractors largest_basin novel'

# A quarter of the cycles end on one attractor that comes late, and the others each on a new one.
awk 'BEGIN { for (i = 1; i <= 280000; i++)
    printf "a 1 1 0 all before %d -1 1 1 1 s%016x\n", i, (i > 140000 && i % 2 ? 0 : i) }' | trace >long.tsv
prints 'estimates past its limit, and says so' '1 1 1 1' \
    'so-attractors long.tsv | columns attractors largest_basin unseen estimated |
        awk "{ print (\$1 / 210001 - 1)^2 < 1e-4, (\$2 - 0.25)^2 < 1e-6, (\$3 - 0.75)^2 < 1e-4, \$4 }"'

# chain STEPS: the exact chance of each attractor after so many steps from a random state, for the
# symmetric network whose edges are read. Bit i of a state is node i.
chain() {
    awk -v steps="$1" 'function spin(state, i) { return int(state / 2^i) % 2 * 2 - 1 }
        function update(state, i,    j, input) {
            for (j = 0; j < n; j++) input += w[j, i] * spin(state, j)
            return input * spin(state, i) < 0 ? state - spin(state, i) * 2^i : state }
        { w[$1, $2] = w[$2, $1] = $3; if ($2 >= n) n = $2 + 1 }
        END { for (s = 0; s < 2^n; s++) chance[0, s] = 1 / 2^n
              for (t = 1; t <= steps; t++) for (s = 0; s < 2^n; s++) for (i = 0; i < n; i++)
                  chance[t, update(s, i)] += chance[t - 1, s] / n
              for (s = 0; s < 2^(n - 1); s++) {
                  for (i = 0; i < n && update(s, i) == s; i++) continue
                  if (i == n) print 2 * chance[steps, s] } }' | sort -rn
}
printf '%s\n' '0 1 9' '1 2 2' '2 3 7' '3 4 -3' '4 5 8' '0 5 1' '1 4 4' >edges
{ echo source,target,weight && tr ' ' , <edges; } | so-read --quiet --undirected --label tiny >tiny.net
for steps in 10 200; do
    chain $steps <edges >exact
    prints "the basins are those of the exact Markov chain after $steps steps" '4 4' \
        "so-hopfield --steps $steps --cycles 20000,0,0 tiny.net | so-attractors --by attractor |
            columns basin | paste - exact |
            awk '{ near += (\$1 - \$2)^2 < 16 * \$2 * (1 - \$2) / 20000 } END { print NR, near }'"
done

so-generate sm --replicates 3 >sm.net
for shard in 1 2; do so-hopfield --runs 2 --monitor --cycles 9,9,9 --rate auto --shard $shard/2 sm.net >shard$shard; done
passes 'shards in any order give the bytes of one run' \
    'so-hopfield --runs 2 --monitor --cycles 9,9,9 --rate auto sm.net | so-attractors >whole &&
        so-attractors shard2 shard1 | cmp - whole'
exits 'a missing shard leaves the list without its end' 1 'shard 2/2 is missing' \
    'so-attractors --by attractor shard1 >list || { ! grep "^#end" list && exit 1; }'
prints 'so-compare takes the table of runs' 'attractors largest_basin unseen novel converged' \
    'so-attractors --by run shard1 shard2 |
        so-compare --against phase=before --paired --where phase!=learning --where scope=all |
        columns measure | paste -s -d " " -'
prints 'a trace of format version 1 opens' "$(awk '$5 == "all" && $6 == "after" && $11 { count += !met[$2, $3, $12]++ }
        END { print count + 0 }' "$SOURCE/tests/samples/trace-1.tsv")" \
    'so-attractors --by attractor "$SOURCE/tests/samples/trace-1.tsv" | columns scope phase |
        grep -c "^all.after"'

finish
