# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# The study as it is, but with two rewired worms, few trials and short runs.
cat >briefly <<'END'
so-stimulate() {
    case $* in
    *traversal*) command so-stimulate "$@" --trials 5 ;;
    *) command so-stimulate "$@" ;;
    esac
}
so-hopfield() { command so-hopfield "$@" --cycles 20,20,20 --rate auto; }
END
passes 'the study runs, and warns only that two is few' \
    'BASH_ENV=$PWD/briefly so-reproduce randi2023 --replicates 2 -o out 2>said && ! grep -v "it takes 40 or more" said'
prints 'five models on four connectomes, each real and twice rewired' '20 real 40 rewired' \
    'columns wiring <out/scores.tsv | sort | uniq -c | xargs'
prints "the result has jarrell's scores" 'weights 0.556 influence 0.594 conductance 0.564 gap-junctions 0.621' \
    "awk '\$1 == \"jarrell\" && NF == 11 && \$2 != \"traversal\" { print \$2, \$3 }' out/result.txt | xargs"
prints 'and its baselines' 'jarrell 18205 927 0.740 0.655 0.621' \
    "awk '\$1 == \"jarrell\" && NF == 6' out/result.txt | xargs"
prints 'co-activity is compared in pairs of phases' 'auroc 2 paired auroc_matched 2 paired rho 2 paired' \
    'columns measure n test <out/learning.tsv | xargs'
agree "the head's leaning is that of so-stimulate's responses" \
    "so-read --clip none jarrell | so-inhibit --policy predicted |
        so-stimulate --model conductance --nodes ALM,AVM --column class | columns node response |
        awk '{ r[\$1] = \$2 } END { printf \"%+.2f\", (r[\"AVD\"] - r[\"PVC\"]) / (r[\"AVD\"] + r[\"PVC\"]) }'" \
    "awk '/^AVD against PVC +conductance/ { print \$5 }' out/result.txt"
if command -v so-plot >/dev/null; then
    prints 'the figures are drawn' 'learning.png pairs.png roc.png scores.png touch.png' \
        'cd out && find -- *.png -size +0 | xargs'
else
    skip 'the figures are drawn' 'so-plot was not built'
fi
finish
