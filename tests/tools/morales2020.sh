#!/bin/bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

passes 'the study runs' 'so-reproduce morales2020 --replicates 2 --seed 3 -o out'
drew 'it draws four figures' out/{fig1,fig2,fig3,landscape}.png
passes 'hundreds of attractors become dozens' \
    'grep -Eq "^before +[0-9]{3} " out/result.txt && grep -Eq "^after +[0-9]{1,2} " out/result.txt'
prints 'each published value has one of ours' 59 'rows <out/published.tsv | awk "\$5 ~ /[0-9]/" | wc -l'
prints 'the counts of Table 1 are the published ones' 17 \
    'awk "\$3 ~ /nodes|edges|inter/ && \$4 == \$5" out/published.tsv | wc -l'

worm() {
    so-read --quiet jarrell | so-cluster sohn
}

alone=$(worm | so-cluster --isolate 22 | so-inhibit --replicates 2 --seed 3 |
    so-hopfield --steps 8000 --seed 3 | awk '$6 == "after" { sum += $8 } END { printf "%.2f", sum / 2000 }')
within=$(worm | so-inhibit --policy inter --replicates 2 --seed 3 |
    so-hopfield --steps 18000 --seed 3 --monitor --cycles 1000,0,0 |
    awk '$5 == "13" { sum += $8 } END { printf "%.2f", sum / 2000 }')
prints 'ours is the mean of the pipeline, beside the published one' "$alone (-18.07)
$within (-19.35)" 'grep -e "^fig1 22/after" -e "^fig2 13/before" out/result.txt | awk "{ print \$3, \$4 }"'
passes 'it shows that uniform signs reach no fixed point' \
    'grep -E "^share at a fixed point +0\.9. -> [01]\... +0\.00 -> " out/result.txt'
passes 'it counts the runs that beat their own best' \
    'grep -E "own best before +[012] of 2 +[012] of 2" out/result.txt'

finish
