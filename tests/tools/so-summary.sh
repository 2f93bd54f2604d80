#!/bin/bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# table KIND HEADER: wraps rows, written with spaces, as a table.
table() {
    { printf '#selfopt-%s 1\n%s\n' "$1" "$2" && cat && echo '#end'; } | tr ' ' '\t'
}

trace() {
    table trace \
        'network replicate run rate scope phase cycle energy satisfied constraints converged state'
}

# one LABEL REPLICATE RUN BEFORE AFTER: a run's rows, from two lists of whole energies.
one() {
    awk -v run="$1 $2 $3" -v before="$4" -v after="$5" 'BEGIN {
        count = split(before, unused); total = split(before " " after, energy)
        for (i = 1; i <= total; i++)
            printf "%s 0.5 all %s %d %d %d 40 %d s%016x\n", run, i <= count ? "before" : "after",
                i, energy[i], 20 - energy[i] / 2, (i > count), -energy[i] }'
}

# noise REPLICATE RUN CYCLES: a run in two scopes, with that many cycles a phase.
noise() {
    awk -v replicate="$1" -v run="$2" -v cycles="$3" 'BEGIN {
        x = replicate * 1000 + run; split("before learning after", phase)
        for (i = 0; i < 6 * cycles; i++) {
            x = x * 16807 % 2147483647
            printf "net %d %d 1e-05 %s %s %d %.12g %d 50 %d s%016x\n", replicate, run,
                i % 2 ? "part" : "all", phase[1 + int(i / 2 / cycles)], 1 + i / 2,
                -(x % 100003) / 44 - i, x % 51, x % 3 == 0, x % 97 } }'
}

{ one a 1 1 '-2 -4 -6' '-8 -8 -8' && one a 2 1 '-4 -8 -12' '-10 -12 -8'; } | trace >two.tsv

prints 'pools the runs of a phase' 'a 0.5 all before 2 2 3 -6 3.16228 2.82843 3 -12 -9
a 0.5 all after 2 2 3 -9 1.41421 1.41421 1 -12 -10' \
    'so-summary two.tsv | columns network rate scope phase networks runs cycles energy \
        sd_within sd_between sd_averaged best best_averaged'
prints 'counts edges, fixed points and states' '23 0.575 0 5 3 0
24.5 0.6125 1 3 2 0' \
    'so-summary two.tsv | columns satisfied satisfied_share converged states states_per_run estimated'
prints 'lists runs' '1 before -4 2 -6 3
1 after -8 0 -8 1
2 before -8 4 -12 3
2 after -10 2 -12 3' \
    'so-summary --by run two.tsv | columns replicate phase energy sd_within best states'
prints 'gives the effect with its interval' '-6 -9 -3 -15.7062 9.7062 1.5 0.5 0.5' \
    'so-summary --effect two.tsv | columns energy_before energy_after energy_change \
        energy_change_low energy_change_high satisfied_change beats_best satisfied_beats_best'
prints 'each network counts once, however many runs it has' '2 4 -5' \
    '{ one a 1 1 -2 "" && one a 1 2 -2 "" && one a 1 3 -2 "" && one a 2 1 -8 ""; } | trace |
        so-summary | columns networks runs energy'
prints 'one network has no interval' 'NA NA' \
    '{ one a 1 1 -2 -4 && one a 1 2 -2 -6; } | trace | so-summary --effect |
        columns energy_change_low beats_best_high'
prints 'labels are never pooled, and sort as people sort them' 'n9
n9/p=1e-05
n9/p=0.02
n9/p=0.1
n10' 'for label in n10 n9/p=0.1 n9/p=0.02 n9 n9/p=1e-05; do one $label 1 1 -2 ""; done | trace |
    so-summary | columns network'
prints 'runs of different lengths have no averaged trace' 'NA NA' \
    '{ one a 1 1 "-2 -4" "" && one a 1 2 "-2 -4 -6" ""; } | trace | so-summary |
        columns sd_averaged best_averaged'

# The first run's test is a known value from SciPy.
{ one a 1 1 '-3 -5 -4 -8 -1' '-7 -9 -6 -9 -9 -8 -10' && one a 1 2 '-2 -2' '-2 -2' &&
    one a 1 3 '-2 -2' '-4 -4' && one a 1 4 '-2 -4' ''; } | trace >tests.tsv
prints 'tests each run, with or without spread' '-3.21789 5.63458 0.0198613
NA NA 1
NA NA 0
NA NA NA' 'so-summary --effect --by run tests.tsv | columns energy_t energy_df energy_p'
prints 'averages the p values' 0.339954 'so-summary --effect tests.tsv | columns energy_p'
# The changes of the three networks are -3, -2 and -8, for which SciPy gives this p.
prints 'tests the change across networks' '0.144663 0.144663' \
    '{ one a 1 1 -2 -4 && one a 1 2 -2 -6 && one a 2 1 -2 -4 && one a 3 1 -2 -10; } |
        trace | so-summary --effect | columns energy_change_p satisfied_change_p'
prints 'one network allows no such test' NA 'so-summary --effect tests.tsv | columns energy_change_p'
passes 'never prints nan or inf' \
    'so-summary --target -9 --also runs=1 --also effect=2 --also run-effects=3 -o 0 tests.tsv &&
        ! cat 0 1 2 3 | grep -Eiw "nan|inf"'

prints 'shows the runs that never reach the target' '1 4 1
0 NA 0
0 NA 0
0 NA 0' 'so-summary --effect --by run --target -8 tests.tsv | columns reached first_hit ends_at_target'
prints 'the median first hit counts runs that never get there' '0.25 NA
0.75 2.5' 'for target in -8 -4; do
        so-summary --effect --target $target tests.tsv | columns reached first_hit; done'

header='network replicate scope energy exact'
printf 'a 1 all -12 1\na 2 all -16 0\n' | table ground "$header" >ground.tsv
prints 'measures the gap closed' '0.375 -14 0.5 0 0 4' \
    'so-summary --effect --ground ground.tsv two.tsv |
        columns gap_closed ground exact below_ground reached best_gap'
prints 'measures it in each phase' '0
0.375' 'so-summary --ground ground.tsv two.tsv | columns gap_closed'
prints 'finds the ground of a tagged label' 'a/tag=x 0.375' \
    'sed "s|^a|a/tag=x|" two.tsv | so-summary --effect --ground ground.tsv | columns network gap_closed'
prints 'and of a label with rules' 'a/sleep=8:2/keep-signs/tag=x 0.375' \
    'sed "s|^a|a/sleep=8:2/keep-signs/tag=x|" two.tsv | so-summary --effect --ground ground.tsv |
        columns network gap_closed'
prints 'there is no gap to close at the ground' 'NA 1' \
    'one a 1 1 "-12 -12" -12 | trace | so-summary --effect --ground ground.tsv |
        columns gap_closed first_hit'
exits 'says when a run beats the ground' 0 "1 run beats the given ground: run 1 of 'a', replicate 2" \
    'sed s/-16/-11/ ground.tsv | so-summary --ground - two.tsv'
exits 'refuses a ground table that lacks a network' 1 "two.tsv:9: the ground table has no row for 'a'" \
    'grep -v -e -16 ground.tsv | so-summary --ground - two.tsv'

prints 'counts each score' 'energy -12 0 1
energy -10 0 1
energy -8 0 4
satisfied 24 0 4
satisfied 25 0 1
satisfied 26 0 1' 'so-summary --histogram two.tsv | grep -v before | columns measure value width count'

for run in 1 2 3 4; do
    { printf '#shard %d/4 abc\n' $run && noise 1 $run 40 && noise 2 $run 40; } | trace >shard$run
done
for replicate in 1 2; do for run in 1 2 3 4; do noise $replicate $run 40; done; done | trace >whole

# plain: the mean, the three spreads and the states of one phase, computed the long way.
plain() {
    awk -F '\t' 'function sd(sum, squares, n) { return sqrt((squares - sum * sum / n) / (n - 1)) }
        $5 == "part" && $6 == "learning" {
            sum[$2, $3] += $8; squares[$2, $3] += $8 * $8; cycle[$7] += $8 / 8; states += !seen[$12]++ }
        END { for (r in sum) { within += sd(sum[r], squares[r], 40)^2 / 8; m += sum[r] / 40
                               mm += (sum[r] / 40)^2 }
              for (c in cycle) { a += cycle[c]; aa += cycle[c]^2 }
              printf "%.9g %.6g %.6g %.6g %d\n", m / 8, sqrt(within), sd(m, mm, 8), sd(a, aa, 40), states }'
}
prints 'agrees with a plain computation' "$(plain <whole)" \
    'so-summary whole | columns energy sd_within sd_between sd_averaged states | sed -n 5p'
for options in '' '--by run' '--effect --target -2000' '--effect --by run' --histogram; do
    passes "shards in any order give the bytes of one run: $options" \
        "so-summary $options <whole >expected &&
         cat shard3 shard1 shard4 shard2 | so-summary $options | cmp - expected &&
         so-summary $options shard4 shard3 shard2 shard1 | cmp - expected"
done
passes '--also writes the table that the option would' \
    'so-summary --also effect=also whole >/dev/null && so-summary --effect whole | rows >direct &&
        rows <also | cmp - direct'
exits 'names a missing shard' 1 'shard 3/4 is missing' 'so-summary shard1 shard2 shard4'
exits 'names several' 1 'shards 1/4 to 2/4, 4/4 are missing' 'so-summary shard3'
exits 'goes on without them if told to' 0 'are missing' 'so-summary --partial shard3'
exits 'names a repeated shard' 1 'stdin:3: shard 2/4 is repeated: it is also at shard2:3' \
    'so-summary shard1 shard2 - <shard2'
exits 'names a cut shard' 1 'so run it again (shard 2/4)' \
    'head -c 999 shard2 | cat shard1 - shard3 shard4 | so-summary'
exits 'names a shard cut between rows' 1 '(shard 4/4)' 'sed 99q shard4 | so-summary shard1 shard2 shard3 -'
exits 'does not mix sweeps' 1 'only if their networks and options are the same' \
    'sed s/abc/abd/ shard4 | so-summary shard1 shard2 shard3 -'

exits 'refuses the same run twice' 1 "two.tsv:3: run 1 of 'a', replicate 1, at rate 0.5 comes twice" \
    'so-summary two.tsv two.tsv'
exits 'refuses it back to back' 1 'stdin:5: cycle 1 (before) follows cycle 2 (after)' \
    '{ one a 1 1 -2 -4 && one a 1 1 -2 -4; } | trace | so-summary'
while read -r column value message; do
    exits "refuses $value in column $column" 1 "stdin:4: $message" \
        "awk -v OFS='\t' 'NR == 4 { \$$column = \"$value\" } 1' two.tsv | so-summary"
done <<'END'
2 0 the replicate '0' is not
4 fast the rate 'fast' is not
6 later the phase 'later' is not
7 1.5 the cycle '1.5' is not
8 nan the energy 'nan' is not
8 -4,5 the energy '-4,5' is not
9 41 more edges are satisfied
11 2 the converged '2' is not
12 s12 the state 's12' is not
13 extra this row has 13 fields
END
exits 'notes a scope that was changed in one row' 0 "5 rows in scope 'all' but 1 in 'ALL'" \
    'sed 4s/all/ALL/ two.tsv | so-summary'
exits 'refuses a lost header' 1 "no column 'network'" 'sed 2d two.tsv | so-summary'
exits 'refuses another table' 1 'expected a selfopt trace' 'so-summary ground.tsv'
exits 'refuses an unknown table' 2 'TABLE is summary, runs' 'so-summary --also mean=x two.tsv'
exits 'notices a full disk' 1 'No space left' 'so-summary two.tsv >/dev/full'
prints 'a failure leaves the outputs as they were' 'old
old' 'echo old | tee kept >also; sed \$d two.tsv | so-summary -o kept --also runs=also
    [ $? = 1 ] && cat kept also'
prints 'takes added columns and filtered rows' 'after -9' \
    'sed "/^#/!s/\$/\textra/; /before/d" two.tsv | so-summary | columns phase energy'
prints 'takes each stimulus by itself' 'before -4 odd
after -8 odd' 'awk -v OFS="\t" "/^#/ { print; next } { print \$0, NR == 2 ? \"stimulus\" : NR % 2 ? \"odd\" : \"even\" }" two.tsv |
    so-summary --each-stimulus --by run | grep -v even | columns phase energy stimulus | head -n 2'
prints 'keeps names as text' '%3D1%23%09' \
    'one %3D1%23%09 1 1 -2 "" | trace | so-summary | columns network'

prints 'marks what it estimates in a long run' '1 1' \
    'awk "BEGIN { for (i = 1; i <= 150000; i++)
        printf \"a 1 1 0 all before %d -1 1 1 1 s%016x\n\", i, i }" | trace | so-summary |
        columns states estimated | awk "{ print (\$1 > 147000 && \$1 < 153000), \$2 }"'

so-generate sm --replicates 3 >sm.net
passes "the engine's shards give the bytes of one run" \
    'for shard in 3 1 2; do so-hopfield --runs 2 --monitor --cycles 9,9,9 --shard $shard/3 sm.net; done |
        so-summary >joined && so-hopfield --runs 2 --monitor --cycles 9,9,9 sm.net | so-summary |
        cmp - joined'
prints 'a trace of format version 1 still opens' "$(awk '$5 == "all" { sum[$6] += $8 / 4 }
        END { print sum["before"] "\n" sum["learning"] "\n" sum["after"] }' "$SOURCE/tests/samples/trace-1.tsv")" \
    'so-summary "$SOURCE/tests/samples/trace-1.tsv" | columns energy | head -n 3'

finish
