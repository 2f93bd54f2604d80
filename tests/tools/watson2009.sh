#!/bin/bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# modular P RATE CYCLES OPTIMUM: the shares of eight runs that meet the optimum, and that end on it.
modular() {
    so-generate modular --between "$1" --replicates 8 |
        so-hopfield --steps 1000 --plastic others --rate "$2" --cycles "0,$3,0" |
        so-summary --effect --target "$4" | columns reached ends_at_target
}

prints 'at p 0.02, most runs that learn end on the optimum' 1 \
    'modular 0.02 1e-4 20000 -690 | awk "{ print (\$2 > 0.5) }"'
prints 'at p 0.01, restarts alone almost never meet it' 1 \
    'modular 0.01 0 10000 -595 | awk "{ print (\$1 < 0.2) }"'

passes 'the study runs' 'so-reproduce watson2009 --replicates 1 -o out'
drew 'it draws both figures' out/fig{4,5}.png
prints 'each optimum is known exactly, and none is beaten' '1 0' \
    '{ columns exact below_ground <out/spatial.tsv; columns exact below_ground <out/modular.tsv; } | uniq'
prints 'there is a row for each weight and rate' 24 'rows <out/modular.tsv | wc -l'
passes "it says how typical Figure 4's run is" 'grep -E "rate, [01] of 1 runs" out/result.txt'

finish
