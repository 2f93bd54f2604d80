# shellcheck shell=bash disable=SC2154
# Does inhibition between clusters help? Each policy, on the worm and on its controls

if ((full)); then
    replicates=${replicates:-30}
    fractions=(0.05 0.1 0.15 0.2 0.25 0.3 0.35)
    fewer_fractions=(0.1 0.2 0.3)
else
    replicates=${replicates:-10}
    fractions=(0.1 0.2 0.3)
    fewer_fractions=(0.2)
fi
connectomes=(jarrell cook-herm cook-male varshney white witvliet{1..8})

# can_draw POLICY FRACTION <INFO: whether every replicate has that many edges to draw from.
can_draw() {
    pick scope edges inter electrical | awk -v policy="$1" -v fraction="$2" '
        $1 == "all" {
            pool["uniform"] = $2; pool["inter"] = $3; pool["intra"] = $2 - $3; pool["neuron"] = $2 - $4
            if (pool[policy] < fraction * $2 + 0.5) short = 1
        }
        END { exit short }'
}

# draw_signs FRACTION... <NETWORKS: each policy that draws, at each fraction that it can reach.
draw_signs() {
    local policy fraction
    cat >"$scratch/unsigned"
    so-info -o "$scratch/info" "$scratch/unsigned"
    for policy in uniform inter intra neuron; do
        for fraction; do
            if can_draw $policy "$fraction" <"$scratch/info"; then
                so-inhibit --policy $policy --fraction "$fraction" --seed "$seed" "$scratch/unsigned"
            fi
        done
    done
}

# fix_signs NETWORKS: each policy that has no fraction. None of these looks at the clusters.
fix_signs() {
    local policy
    for policy in none transmitter predicted; do
        so-inhibit --quiet --policy $policy "$1"
    done
}

# measure NAME <NETWORKS: what learning does to them.
measure() {
    say "$1"
    cat >"$scratch/signed"
    so-ground --seed "$seed" --threads "$threads" -o "$scratch/ground" "$scratch/signed"
    so-hopfield --seed "$seed" --threads "$threads" "$scratch/signed" |
        so-summary --effect --ground "$scratch/ground"
}

worms=$scratch/worms
so-read --quiet jarrell | so-cluster sohn --replicates "$replicates" -o "$worms"
{
    {
        draw_signs "${fractions[@]}" <"$worms"
        fix_signs "$worms"
    } | measure 'jarrell, as it is'
    # A table's signs go with the edges, so they are set before the edges move.
    {
        so-rewire --seed "$seed" "$worms" | draw_signs "${fractions[@]}"
        fix_signs "$worms" | so-rewire --seed "$seed"
    } | measure 'jarrell, rewired'
    so-cluster --shuffle --seed "$seed" "$worms" | draw_signs "${fractions[@]}" |
        measure 'jarrell, with shuffled clusters'
    so-cluster --quiet --detect leiden --keep-pairs --seed "$seed" "$worms" |
        draw_signs "${fractions[@]}" | measure 'jarrell, with detected clusters'
} >"$scratch/controls"

# Each is cut to the neurons that have a cluster, and weighed as jarrell is.
for connectome in "${connectomes[@]}"; do
    so-read --quiet --keep sohn --clip 44 "$connectome" |
        so-cluster --quiet sohn --replicates "$replicates" -o "$worms"
    {
        draw_signs "${fewer_fractions[@]}" <"$worms"
        fix_signs "$worms"
    } | measure "$connectome"
done >"$scratch/connectomes"

# join_tables <TABLES: one table, with the commands of them all.
join_tables() {
    awk '$0 == "#end" || seen[$0]++ { next }
        /^#/ { print; next }
        { rows[++count] = $0 }
        END { for (i = 1; i <= count; i++) print rows[i]; print "#end" }'
}
join_tables <"$scratch/controls" >controls.tsv
join_tables <"$scratch/connectomes" >connectomes.tsv

titles='Real|Rewired|Shuffled clusters|Detected clusters'
measures=(--y 'gap_closed,converged_after' --share-y --y-label 'Gap closed|At a fixed point')
so-plot sweep "${measures[@]}" --x inhibit --series inhibit --x-label 'Share of edges inhibitory' \
    --where inhibit!=none,transmitter,predicted --width 180 --columns 4 --panel-size 36 \
    --titles "$titles|$titles" -o controls.png controls.tsv
# The labels differ in how they were read, which would split the panels.
sed -E 's,/(keep=sohn|clip=44),,g' connectomes.tsv |
    so-plot sweep "${measures[@]}" --x base --series inhibit --x-label Connectome \
        --where inhibit=none,transmitter,predicted,uniform:0.2,inter:0.2,intra:0.2,neuron:0.2 \
        --width 180 --columns 1 --panel-size 40 -o connectomes.png

echo "The share of the gap to the ground that learning closes, over $replicates networks:"
pick network gap_closed gap_closed_low gap_closed_high converged_after beats_best <controls.tsv |
    awk -F '\t' -v OFS='\t' '
        NR > 1 { for (i = 2; i <= NF; i++) if ($i != "NA") $i = sprintf("%.2f", $i) }
        { print }' | show
for table in controls.tsv connectomes.tsv; do pick beats_best runs <$table; done | awk '
    $2 + 0 > 0 { better += $1 * $2; runs += $2 }
    END { printf "\nIn %.0f of %d runs, the mean energy after learning was below the best before it.\n", better, runs }'
