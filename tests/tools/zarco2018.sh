#!/bin/bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

passes 'the study runs' 'so-reproduce zarco2018 --replicates 2 --seed 5 -o out'
drew 'it draws both figures' out/fig{1,2}.png
for figure in fig1 fig2; do
    prints "the panels of $figure come in the order of their titles" 'sr ar sm am' \
        "echo \$(columns network <out/$figure.tsv | grep -vx network | uniq)"
done
prints 'each kind has its rate' "$(printf '%s\n' 'am 0.0005' 'ar 0.0005' 'sm 0.001' 'sr 0.001')" \
    'columns network rate <out/effect.tsv'
prints 'there are eight means and four p-values' 12 'rows <out/comparison.tsv | wc -l'

by_hand=$(so-generate sm --replicates 2 --seed 5 | so-ctrnn --runs 3 --cycles 100,1000,100 --seed 5 |
    awk '$6 == "after" { sum += $9 } END { printf "%.2f", sum / 600 }')
prints 'ours is the mean of the pipeline, beside the published one' "sm after 645.59 $by_hand" \
    'columns kind measure published ours <out/comparison.tsv | grep "^sm.after"'
agree 'the second reading stands beside it' \
    'so-generate ar --replicates 2 --seed 5 |
        so-ctrnn --rate 0.0005 --cycles 100,1000,100 --seed 5 --update single --range 6 |
        so-summary --effect | columns satisfied_before | xargs printf "ar before %.2f\n"' \
    'columns kind measure single <out/comparison.tsv | grep "^ar.before"'

finish
