# shellcheck shell=bash disable=SC2154
# Watson, Buckley & Mills (2009): learning finds optima that restarts do not

rings=${replicates:-$((full ? 200 : 50))} modulars=${replicates:-10}
rates=0,3e-5,1e-3

# optimise CYCLES OPTION...: the paper's model, which learns in every cycle and has no other phases.
optimise() {
    so-hopfield --steps 1000 --plastic others --cycles "0,$1,0" --seed "$seed" \
        --threads "$threads" "${@:2}"
}

say 'Figure 4: the spatial problem'
so-generate spatial --replicates "$rings" --seed "$seed" -o "$scratch/rings"
so-ground -o "$scratch/ground" "$scratch/rings"
optimise 5000 --rate "$rates" "$scratch/rings" |
    so-summary --effect --ground "$scratch/ground" --also run-effects=spatial-runs.tsv -o spatial.tsv

# The paper shows a run that ends on the optimum. We take the first that ends nearest to it.
chosen=$(pick rate replicate last_gap <spatial-runs.tsv |
    awk '$1 == 3e-5 && (!chosen || $3 < gap) { chosen = $2; gap = $3 } END { print chosen }')
awk -F '\t' -v chosen="$chosen" '$1 == "network" { keep = $3 == chosen } keep || /^#/' \
    "$scratch/rings" >"$scratch/ring"
optimise 1 --rate 0 --states "$scratch/steps" --states-cycle 1 -o /dev/null "$scratch/ring"
optimise 5000 --rate "$rates" --states "$scratch/states" -o "$scratch/trace" "$scratch/ring"
so-plot states --majority --share-y --title 'The spatial problem' --no-subtitle \
    --width 180 --panel-size 69:34 \
    --titles 'one relaxation|no learning||a good rate, 0.00003||too high a rate, 0.001|' \
    -o fig4.png "$scratch/steps" "$scratch/states" "$scratch/trace"

# modular P...: the modular problem, for each of these weights between its modules.
modular() {
    for between; do
        so-generate modular --between "$between" --replicates "$modulars" --seed "$seed"
    done
}

say 'Figure 5: the modular problem'
weak=(0.001 0.003 0.01) strong=(0.02 0.03 0.05 0.1 1)
rates=0,1e-4,3e-4
modular "${weak[@]}" "${strong[@]}" | so-ground -o "$scratch/ground"
modular "${weak[@]}" "${strong[@]}" | optimise 50000 --rate "$rates" |
    so-summary --effect --ground "$scratch/ground" -o modular.tsv
so-plot sweep --title 'The modular problem, over 50,000 cycles' --no-subtitle --x between \
    --y first_hit,best_gap,reached,ends_at_target --y-scale log,linear,linear,linear \
    --y-label 'Cycles to the optimum|Best energy above the optimum|Share that reach it|Share that end on it' \
    -o fig5.png modular.tsv

echo "The spatial problem: $rings networks, 5,000 cycles. The optimum is the target."
show rate reached first_hit ends_at_target last_gap <spatial.tsv
pick rate runs ends_at_target ends_at_target_low ends_at_target_high <spatial.tsv |
    awk -v chosen="$chosen" '$1 == 3e-5 {
        printf "Figure 4 shows replicate %d, which was chosen. At its good rate, %.0f of %d runs\n",
            chosen, $2 * $3, $2
        printf "end on the optimum%s.\n",
            $4 == "NA" ? "" : sprintf(" (95%% interval %.0f%% to %.0f%%)", 100 * $4, 100 * $5) }'
printf '\nThe modular problem: %s runs, 50,000 cycles. first_hit is the median, or NA if that is later.\n' \
    "$modulars"
show network rate reached first_hit ends_at_target best_gap <modular.tsv

if ((full)); then
    say 'Figure 5: a million cycles where the modules are weakly joined'
    {
        modular "${weak[@]}" | optimise 1048576 --rate "$rates"
        modular "${strong[@]}" | optimise 50000 --rate "$rates"
    } | so-summary --effect --ground "$scratch/ground" -o modular-long.tsv
    so-plot sweep --title 'The modular problem, over 1,048,576 cycles' --no-subtitle --x between \
        --y first_hit --y-scale log --y-label 'Cycles to the optimum' -o fig5-long.png modular-long.tsv
    printf '\nThe same over 1,048,576 cycles, up to a weight of 0.01 between modules.\n'
    awk -F '[=\t]' '$1 == "network" || $2 <= 0.01' modular-long.tsv |
        show network rate reached first_hit ends_at_target
fi
