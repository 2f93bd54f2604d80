#!/bin/bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# The study as it is, but with short runs and short searches.
cat >briefly <<'END'
so-hopfield() { command so-hopfield "${@/80:20/4:1}" --cycles 6,6,6 --steps 1000; }
so-ground() { command so-ground --effort 0.01 "$@"; }
END
so-generate sparse --nodes 40 | so-write -o 'my network.tsv'
passes 'the study runs' \
    'BASH_ENV=$PWD/briefly so-reproduce reciprocity --replicates 2 --network "my network.tsv" -o out'
drew 'it draws both figures' out/{symmetry,rules}.png

prints 'four policies go from one-way to symmetric' '4 0 4 0.25 4 0.5 4 0.75 4 1' \
    'columns network <out/symmetry.tsv | sed "s/.*symmetrise=//" | sort -g | uniq -c | xargs'
prints 'symmetrising keeps the all-alike energy of each worm' 1 \
    'columns network gap_alike energy_before ground <out/symmetry-runs.tsv | grep predicted |
        awk "{ printf \"%.2f\n\", \$3 - \$2 * (\$3 - \$4) }" | sort -u | wc -l | xargs'
prints 'every condition has its restarts' 0 \
    'for name in symmetry rules second-worm your-network; do columns gap_restarts <out/$name.tsv; done |
        awk "!(\$1 + 0 > 0) { missing++ } END { print NR ? missing + 0 : \"none\" }"'
prints "each rule meets Hebb's at its own rate" '4 reciprocate=0.01 1e-05
4 reward=1 2e-05
4 sleep=4:1 2e-05
4 reset=0.5 1e-05
4 keep-signs 0.0001' 'columns network rate <out/against-hebb.tsv | grep ^jarrell | sed "s,.*/,," | uniq -c |
    sed "s/^ *//"'
prints "a user's network runs with drawn signs and with its own" 2 \
    'columns network <out/your-network.tsv | grep -c symmetrise=1'
passes 'the result says whose rule it is' "grep -q \"reciprocate is selfopt's own\" out/result.txt"
finish
