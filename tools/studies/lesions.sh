# shellcheck shell=bash disable=SC2154
# Which neurons matter? Every class removed in turn, and gap junctions scaled

if ((full)); then replicates=${replicates:-60}; else replicates=${replicates:-16}; fi
((replicates > 1)) || fail 'a test needs --replicates 2 or more'
policies=(inter predicted)
hit_count=5 fresh_replicates=$((4 * replicates))
printf -v fresh_seed %u $((10#$seed + 1))

# worms POLICY REPLICATES SEED. Predicted signs are not drawn, so those replicates differ only in
# their runs.
worms() {
    so-read --quiet jarrell | so-cluster --quiet sohn --replicates "$2" |
        if [[ $1 == inter ]]; then
            so-inhibit --policy inter --seed "$3"
        else
            so-inhibit --quiet --policy predicted
        fi
}

# screen SEED LESION_OPTION... <WORMS: each lesion against the intact worm, by the gap that it closes
# to a ground of its own. The lesions are made twice, since storing them would take gigabytes.
screen() {
    local random=(--seed "$1" --threads "$threads") lesion=(so-lesion --quiet "${@:2}" "$scratch/worms")
    cat >"$scratch/worms"
    "${lesion[@]}" | so-ground "${random[@]}" -o "$scratch/ground"
    "${lesion[@]}" | so-hopfield --cycles 200,1000,100 --cap "$cap" "${random[@]}" |
        so-summary --effect --by run --ground "$scratch/ground" |
        so-compare --y gap_closed --against lesion=none --paired
}

# top_hits <COMPARISON: the lesions with the lowest p, with commas between.
top_hits() {
    pick network p | awk -F '\t' 'NR > 1 && $2 != "NA"' | sort -t $'\t' -k 2,2g |
        cut -f 1 | sed -n "1,${hit_count}s,.*/lesion=,,p" | paste -s -d , -
}

cap=1 classes=(--each --groups worm --column class)
for policy in "${policies[@]}"; do
    say "every class, under $policy signs"
    worms "$policy" "$replicates" "$seed" | screen "$seed" "${classes[@]}" >"screen-$policy.tsv"

    say 'the top hits, on fresh seeds'
    hits=$(top_hits <"screen-$policy.tsv")
    worms "$policy" "$fresh_replicates" "$fresh_seed" |
        screen "$fresh_seed" "${classes[@]}" --nodes "$hits" >"confirmed-$policy.tsv"
done

say 'gap junctions'
cap=2 # so that learning does not cut the weights that are scaled above 1
for policy in "${policies[@]}"; do
    worms "$policy" $((2 * replicates)) "$seed"
done | screen "$seed" --scale electrical=0,0.25,0.5,1,1.5,2 >gaps.tsv

so-plot rank --top 20 -o lesions.png screen-{inter,predicted}.tsv
so-plot sweep --x scale --y difference --x-label 'Factor on gap junctions' -o gaps.png gaps.tsv

# Each row is a lesion's name, its difference with the interval, and its q.
brief() {
    pick network difference difference_low difference_high q | awk -F '\t' 'NR > 1 {
        sub(/.*(lesion=|electrical:)/, "", $1)
        printf "%s\t%+.3f (%+.3f to %+.3f)\t%.2g\n", $1, $2, $3, $4, $5 }'
}

for policy in "${policies[@]}"; do
    pick reference_mean q <"screen-$policy.tsv" | awk -v policy="$policy" -v count="$replicates" '
        NR > 1 { intact = $1; hits += $2 != "NA" && $2 < 0.05 }
        END { printf "Under %s signs, %d intact worms close %.2f of their gap.\n", policy, count, intact
              printf "Removing a class changes that with q below 0.05 for %d of %d classes.\n", hits, NR - 1 }'
    echo "The $hit_count with the lowest p, and the same lesions on $fresh_replicates fresh worms:"
    {
        printf 'class\tscreen\tq\tfresh\tq\n'
        join -a 2 -t $'\t' <(brief <"screen-$policy.tsv" | sort) <(brief <"confirmed-$policy.tsv" | sort)
    } | show
    echo
done
echo "The change in the gap closed when gap junctions are scaled, over $((2 * replicates)) worms:"
{
    printf 'signs\tfactor\tchange\tq\n'
    for policy in "${policies[@]}"; do
        grep -e ^network -e "^jarrell/inhibit=$policy" gaps.tsv | brief | sed "s/^/$policy"$'\t/'
    done
} | show
