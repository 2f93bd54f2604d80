# shellcheck shell=bash disable=SC2154
# Does the wiring predict the living worm? Each model against the atlas of Randi et al. 2023

if ((full)); then
    replicates=${replicates:-199} trials=1000 runs=40
    connectomes=(jarrell cook-herm-2020 varshney white witvliet7 witvliet8)
else
    replicates=${replicates:-49} trials=100 runs=16
    connectomes=(jarrell varshney white witvliet8)
fi
((replicates > 1)) || fail 'a test needs --replicates 2 or more'
runs=$((replicates < runs ? replicates : runs))
models=(weights influence traversal conductance gap-junctions)

# worms CONNECTOME MODEL NULLS: the real worm, and then so many rewired ones. Only conductance takes
# signs. They go with the edges, so they are set before the edges move.
worms() {
    local real=$scratch/real
    so-read --quiet --neurons --clip none --label "$1" "$1" |
        case $2 in
        conductance) so-inhibit --quiet --policy predicted ;;
        gap-junctions) so-select --quiet --type electrical ;;
        *) cat ;;
        esac >"$real"
    cat "$real"
    (($3 == 0)) || so-rewire --quiet --replicates "$3" --seed "$seed" "$real"
}

# stimulate MODEL OPTION... <NETWORKS
stimulate() {
    local model=(--model "${1/gap-junctions/conductance}")
    [[ $1 != traversal ]] || model+=(--trials "$trials" --seed "$seed")
    so-stimulate --quiet --threads "$threads" "${model[@]}" "${@:2}"
}

# predictions CONNECTOME MODEL NULLS
predictions() {
    worms "$@" | if [[ $2 == weights ]]; then cat; else stimulate "$2" --pairs; fi
}

# The labels are long, so the tables that are drawn and printed have a short name in their place.
# rename MODEL COLUMN... <TABLE: those columns, after the connectome, the model and the wiring.
rename() {
    pick network "${@:2}" | awk -F '\t' -v OFS='\t' -v model="$1" '
        NR == 1 { $1 = "network\tmodel\twiring" }
        NR > 1 { wiring = $1 ~ /\/rewire/ ? "rewired" : "real"; sub(/\/.*/, "", $1); $1 = $1 OFS model OFS wiring }
        { print }'
}

# finish_table KEY... <ROWS: one table with its marks, from parts that each have the header.
finish_table() {
    local IFS=$'\t'
    printf '#selfopt-table\t1\n#keys\t%s\n' "$*"
    pick
    echo '#end'
}

scores=(replicate pairs responders auroc auroc_matched rho auroc_nearness auroc_trials)
for connectome in "${connectomes[@]}"; do
    for model in "${models[@]}"; do
        say "$connectome, $model"
        predictions "$connectome" "$model" "$replicates" | so-validate --quiet -o "$scratch/scores"
        rename "$model" "${scores[@]}" <"$scratch/scores" >>"$scratch/all-scores"
        so-compare --quiet --against rewire --y auroc,auroc_matched,rho "$scratch/scores" |
            rename "$model" measure mean reference_mean z p >>"$scratch/all-tests"
    done
done
finish_table network model wiring replicate <"$scratch/all-scores" >scores.tsv
finish_table network model wiring measure <"$scratch/all-tests" >tests.tsv
for model in "${models[@]}"; do
    predictions jarrell "$model" 0 | so-validate --quiet --data randi-unc31 | rename "$model" "${scores[@]}"
done | finish_table network model wiring replicate >unc31.tsv

say 'co-activity, before and after learning'
so-read --quiet jarrell | so-inhibit --quiet --policy predicted --replicates "$runs" |
    so-hopfield --quiet --seed "$seed" --threads "$threads" --states "$scratch/states" >/dev/null
so-activity --quiet --pairs --phase before,after "$scratch/states" | so-validate --quiet -o coactivity.tsv
so-compare --quiet --paired --against phase=before --y auroc,auroc_matched,rho -o learning.tsv coactivity.tsv

# A touch on the head should favour AVD and AVA, which drive the worm backward, and one on the tail
# PVC and AVB. The leaning of a stimulus toward A is (A - B) / (|A| + |B|), where traversal's A is
# the layers by which it is early. The contrast is the head's leaning less the tail's.
say 'the touch test'
touch_nulls=$((2 * replicates + 1))
for model in "${models[@]:1}"; do
    worms jarrell "$model" "$touch_nulls" |
        trials=1000 stimulate "$model" --nodes ALM+AVM,PLM --each --column class |
        rename "$model" replicate stimulus node response
done | pick | awk -F '\t' -v OFS='\t' '
    function size(x) { return x < 0 ? -x : x }
    function leaning(worm, stimulus, a, b) {
        a = response[worm, stimulus, a]; b = response[worm, stimulus, b]
        return a == b ? 0 : (a - b) / (size(a) + size(b))
    }
    function contrast(worm, a, b,    head, tail) {
        head = leaning(worm, "ALM+AVM", a, b); tail = leaning(worm, "PLM", a, b)
        print worm, a " against " b, head, tail, head - tail
    }
    NR > 1 { worm = $1 OFS $2 OFS $3 OFS $4
             if (!seen[worm]++) worms[++count] = worm
             response[worm, $5, $6] = $2 == "traversal" ? 16 - $7 : $7 }
    END { print "network", "model", "wiring", "replicate", "cells", "head", "tail", "contrast"
          for (k = 1; k <= count; k++) { contrast(worms[k], "AVD", "PVC"); contrast(worms[k], "AVA", "AVB") } }' |
    finish_table network model wiring replicate cells >touch.tsv

so-plot sweep --quiet --x model --y auroc --series wiring --panels network --share-y --columns 2 --width 180 \
    -o scores.png scores.tsv
so-plot sweep --quiet --x model --y contrast --series wiring --panels cells --share-y --baseline 0 --width 180 \
    --y-label 'Head less tail' -o touch.png touch.tsv
so-plot sweep --quiet --x phase --y auroc -o learning.png coactivity.tsv
for model in weights influence gap-junctions; do
    predictions jarrell $model 0 | so-validate --quiet --by threshold |
        rename $model replicate predictor false_positive_rate true_positive_rate
done | pick | awk -F '\t' -v OFS='\t' '
    $5 == "model" { $5 = $2 }
    NR == 1 || $2 == "weights" || $2 == $5 { print $1, $4, $5, $6, $7 }' |
    finish_table network replicate predictor >roc.tsv
so-plot roc -o roc.png roc.tsv
predictions jarrell influence 0 | so-validate --quiet --by pair | so-plot scatter -o pairs.png

echo "How well each model tells the pairs that respond, as an AUROC. Chance is 0.5. The p ranks the real"
echo "worm among $replicates rewired ones. Matched is among pairs of cells that are equally far apart."
pick <tests.tsv | awk -F '\t' -v OFS='\t' '
    NR == 1 { print "connectome", "model", "auroc", "rewired", "p", "matched", "rewired", "p", "rho", "rewired", "p" }
    NR > 1 { cells[$4] = sprintf("%.3f\t%.3f\t%.2f", $5, $6, $8) }
    NR > 1 && (NR - 1) % 3 == 0 { print $1, $2, cells["auroc"], cells["auroc_matched"], cells["rho"] }' | show

printf '\nThe baselines, which use no wiring, and the best model:\n'
pick <scores.tsv | awk -F '\t' -v OFS='\t' '
    NR == 1 { print "connectome", "pairs", "responders", "nearness", "trials", "best model" }
    $3 == "real" && !($1 in best) { names[++count] = $1; row[$1] = sprintf("%d\t%d\t%.3f\t%.3f", $5, $6, $10, $11) }
    $3 == "real" && $7 > best[$1] { best[$1] = $7 }
    END { for (k = 1; k <= count; k++) print names[k], row[names[k]], sprintf("%.3f", best[names[k]]) }' | show

printf '\nThe same models of jarrell, against the mutant unc-31:\n'
pick model auroc auroc_matched rho auroc_nearness auroc_trials <unc31.tsv |
    awk -F '\t' -v OFS='\t' 'NR > 1 { for (i = 2; i <= NF; i++) $i = sprintf("%.3f", $i) } { print }' | show

printf '\nCo-activity as the prediction, before and after self-optimisation, in %d runs:\n' "$runs"
pick measure reference_mean mean difference difference_low difference_high p <learning.tsv | awk -F '\t' '
    NR == 1 { print "score\tbefore\tafter\tchange\tp" }
    NR > 1 { printf "%s\t%.3f\t%.3f\t%+.3f (%+.3f to %+.3f)\t%.2g\n", $1, $2, $3, $4, $5, $6, $7 }' | show

printf '\nThe touch test. The head should lean toward the first class (+), and the tail toward the second (-).\n'
pick <touch.tsv | awk -F '\t' -v OFS='\t' '
    NR == 1 { print "cells", "model", "head", "tail", "rewired worms that do as well" }
    { key = $5 OFS $2 }
    $3 == "real" { keys[++count] = key; real[key] = $8; row[key] = sprintf("%+.2f\t%+.2f", $6, $7) }
    $3 == "rewired" { nulls[key]++; rivals[key] += $8 >= real[key] }
    END { for (first = 1; first <= 2; first++)
              for (k = first; k <= count; k += 2) print keys[k], row[keys[k]], rivals[keys[k]] " of " nulls[keys[k]] }' | show
