# shellcheck shell=bash disable=SC2154
# Which neurons matter? Every class removed in turn, and gap junctions scaled

if ((full)); then replicates=${replicates:-60}; else replicates=${replicates:-16}; fi
((replicates > 1)) || fail 'a test needs --replicates 2 or more'
policies=(inter predicted)
hit_count=5 fresh_replicates=$((4 * replicates))
printf -v fresh_seed %u $((10#$seed + 1))

# worms CONNECTOME POLICY REPLICATES SEED [OPTION]...: signed worms, with the neurons and the scale of
# jarrell. Signs from a table are not drawn, so those replicates differ only in their runs.
worms() {
    local cut=(--keep sohn --clip 44)
    [[ $1 != jarrell ]] || cut=()
    so-read --quiet "${cut[@]}" "$1" | so-cluster --quiet sohn --replicates "$3" |
        so-inhibit --quiet --policy "$2" --seed "$4" "${@:5}"
}

# screen SEED LESION_OPTION... <WORMS: each lesion against the intact worm, by the gap that it closes
# to a ground of its own. The lesions are made twice, since storing them would take gigabytes. The
# pooled effects are left in $scratch/effect.
screen() {
    local random=(--seed "$1" --threads "$threads") lesion=(so-lesion --quiet "${@:2}" "$scratch/worms")
    cat >"$scratch/worms"
    "${lesion[@]}" | so-ground "${random[@]}" -o "$scratch/ground"
    "${lesion[@]}" | so-hopfield --cycles 200,1000,100 --cap "$cap" "${random[@]}" |
        so-summary --quiet --effect --by run --ground "$scratch/ground" --also effect="$scratch/effect" |
        so-compare --quiet --y gap_closed --against lesion=none --paired
}

# top_hits <COMPARISON: the lesions with the lowest p, with commas between.
top_hits() {
    pick network p | awk -F '\t' 'NR > 1 && $2 != "NA"' | sort -t $'\t' -k 2,2g |
        cut -f 1 | sed -n "1,${hit_count}s,.*/lesion=,,p" | paste -s -d , -
}

# keep_baseline NAME: the intact worm of the last screen, beside all nodes alike.
keep_baseline() {
    pick network gap_closed gap_alike agreement_before agreement_after <"$scratch/effect" |
        awk -F '\t' -v OFS='\t' -v name="$1" '$1 ~ /lesion=none$/ { $1 = name; print }' >>baselines.tsv
}
printf 'worm\tgap_closed\tgap_alike\tagreement_before\tagreement_after\n' >baselines.tsv

cap=1 classes=(--each --groups worm --column class)
for policy in "${policies[@]}"; do
    say "every class, under $policy signs"
    worms jarrell "$policy" "$replicates" "$seed" | screen "$seed" "${classes[@]}" >"screen-$policy.tsv"
    keep_baseline "jarrell, $policy"

    say 'the top hits, on fresh seeds'
    hits=$(top_hits <"screen-$policy.tsv")
    worms jarrell "$policy" "$fresh_replicates" "$fresh_seed" |
        screen "$fresh_seed" "${classes[@]}" --nodes "$hits" >"confirmed-$policy.tsv"
done

say 'every class of varshney'
worms varshney predicted "$replicates" "$seed" | screen "$seed" "${classes[@]}" >screen-varshney.tsv
keep_baseline 'varshney, predicted'

# The hits are those under predicted signs, which came last.
say 'the top hits, on other wiring and other signs'
checks=('cook cook-herm-2020 predicted' 'transmitter jarrell transmitter' 'flipped jarrell predicted --flip 0.05')
for check in "${checks[@]}"; do
    read -ra words <<<"$check"
    worms "${words[@]:1:2}" $((2 * replicates)) "$fresh_seed" "${words[@]:3}" |
        screen "$fresh_seed" "${classes[@]}" --nodes "$hits" >"hits-${words[0]}.tsv"
done

say 'gap junctions'
cap=2 # so that learning does not cut the weights that are scaled above 1
for policy in "${policies[@]}"; do
    worms jarrell "$policy" $((2 * replicates)) "$seed"
done | screen "$seed" --scale electrical=0,0.25,0.5,1,1.5,2 >gaps.tsv

so-plot rank --top 20 --titles 'jarrell, inter|jarrell, predicted|varshney, predicted' -o lesions.png \
    screen-{inter,predicted,varshney}.tsv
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
echo 'Do the hits under predicted signs hold on other wiring, or under other signs? A star marks q below 0.05.'
for table in confirmed-predicted screen-varshney hits-{cook,transmitter,flipped}; do
    brief <"$table.tsv"
    echo
done | awk -F '\t' -v hits="$hits" '
    NF == 0 { table++; next }
    { split($2, change, " "); cell[$1, table + 0] = change[1] ($3 < 0.05 ? "*" : "") }
    END {
        print "class\tjarrell\tvarshney\tcook-herm-2020\ttransmitter signs\t5% flipped"
        count = split(hits, hit, ",")
        for (i = 1; i <= count; i++) {
            printf "%s", hit[i]
            for (k = 0; k < table; k++) printf "\t%s", cell[hit[i], k]
            print ""
        }
    }' | show
echo
echo 'The intact worms, beside the state with all nodes alike, which needs no learning:'
awk -F '\t' -v OFS='\t' 'NR > 1 { for (i = 2; i <= NF; i++) $i = sprintf("%.2f", $i) } { print }' \
    baselines.tsv | show
echo
echo "The change in the gap closed when gap junctions are scaled, over $((2 * replicates)) worms:"
{
    printf 'signs\tfactor\tchange\tq\n'
    for policy in "${policies[@]}"; do
        grep -e ^network -e "^jarrell/inhibit=$policy" gaps.tsv | brief | sed "s/^/$policy"$'\t/'
    done
} | show
