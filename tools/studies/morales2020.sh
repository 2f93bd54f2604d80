# shellcheck shell=bash disable=SC2154
# Morales & Froese (2020): self-optimisation of the worm and of its clusters

worm=$scratch/worm alone=$scratch/alone uniform=$scratch/uniform inter=$scratch/inter
signs=(--replicates "${replicates:-10}" --seed "$seed")
engine=(--seed "$seed" --threads "$threads")

so-read --quiet jarrell | so-cluster --quiet sohn -o "$worm"
so-info -o table1.tsv "$worm"

say 'each cluster alone'
so-cluster --isolate all "$worm" | so-inhibit --policy uniform "${signs[@]}" |
    so-hopfield --steps 8000 "${engine[@]}" -o "$alone"
say 'the whole worm, with inhibition anywhere'
so-inhibit --policy uniform "${signs[@]}" "$worm" |
    so-hopfield --steps 18000 "${engine[@]}" -o "$uniform"
say 'the whole worm, with inhibition between clusters'
so-inhibit --policy inter "${signs[@]}" "$worm" -o "$inter.net"
so-hopfield --steps 18000 --monitor "${engine[@]}" -o "$inter" "$inter.net"
so-ground "${engine[@]}" -o "$scratch/ground" "$inter.net"

so-summary --also effect=effect.tsv -o summary.tsv "$alone" "$uniform" "$inter"
so-plot trace --title 'Each cluster alone' --columns 4 --width 180 -o fig1.png "$alone"
so-plot trace --title 'Each cluster within the whole worm' --where 'scope!=all' \
    --columns 4 --width 180 -o fig2.png "$inter"
so-plot trace --title 'The whole worm' --no-subtitle --where scope=all \
    --titles '30% inhibition, anywhere|30% inhibition, between clusters' \
    -o fig3.png "$uniform" "$inter"

so-attractors --quiet -o attractors.tsv "$uniform" "$inter"
so-attractors --quiet --by attractor "$inter" |
    so-plot attractors --title 'The landscape before and after learning' --ground "$scratch/ground" \
        --where scope=all --where replicate=1,2,3 -o landscape.png

# Each line is one of our tables, its row, its column, and the paper's value.
published() {
    awk '{ split("nodes edges mean_out_degree mean_path rate", column)
           for (i = 2; i <= NF; i++) print "table1", $1, column[i - 1], $i }' <<END
all 279 5588 20 2.5 0.00001
11 57 665 11.6 2.17 0.0000843
12 79 1107 14 2.09 0.00005
13 14 115 8.2 1.52 0.0005
21 74 1109 14.9 1.97 0.00005
22 55 396 7.2 3.08 0.0001416
1 150 2704 18 2.23 0.0000207
2 129 1980 15.3 2.34 0.0000283
END
    echo table1 all inter 2196
    awk '{ print $1, $2, "energy", $3; print $1, $2, "sd_averaged", $4 }' <<END
fig1 11/before -25.22 0.91
fig1 11/learning -26.71 0.61
fig1 11/after -26.98 0.06
fig1 22/before -17.78 0.5
fig1 22/learning -18.01 0.24
fig1 22/after -18.07 0.07
fig2 13/before -19.35 1.13
fig2 13/learning -20.64 0.42
fig2 13/after -20.74 0
END
}

published | awk -F '[ \t]' -v OFS='\t' '
    /^#/ { next }
    $1 == "network" { split($0, name); next }
    FILENAME == "table1.tsv" { row = "table1" SUBSEP $3 }
    FILENAME == "summary.tsv" {
        row = "fig2" SUBSEP $3 "/" $4
        if (split($1, part, /[=\/]/) == 5) row = "fig1" SUBSEP part[3] "/" $4
    }
    FILENAME ~ /tsv$/ { for (i in name) ours[row, name[i]] = $i; next }
    FNR == 1 { print "source", "row", "quantity", "published", "ours", "sd_between" }
    { print $1, $2, $3, $4, ours[$1, $2, $3], $3 == "energy" ? ours[$1, $2, "sd_between"] : "NA" }
    ' table1.tsv summary.tsv - >published.tsv

# beside SOURCE: a line for each of the source's rows, with "ours (published)" in each column.
beside() {
    awk -F '\t' -v source="$1" '$1 ~ source && $3 != "inter" {
            row = source == "table1" ? $2 : $1 " " $2
            if (!(row in line)) order[++rows] = row
            if (rows == 1) header = header "\t" $3 ($3 == "energy" ? "\tsd_between" : "")
            line[row] = line[row] sprintf($3 ~ /^(mean|energy|sd)/ ? "\t%.2f" : "\t%.4g", $5) " (" $4 ")"
            if ($3 == "energy") line[row] = line[row] sprintf("\t%.2f", $6)
        }
        END { print "row" header; for (i = 1; i <= rows; i++) print order[i] line[order[i]] }
        ' published.tsv | show
}

echo "Table 1, with the paper's values in brackets"
beside table1
printf "\nMean energy of %s runs, and the SD of their averaged trace, with the paper's in brackets\n" \
    "${replicates:-10}"
beside fig

cat <<END

The whole worm, and two things that averaged traces hide:
- A state that is not a fixed point is a snapshot, not an attractor.
- Averaging narrows the spread, so the average can end below its earlier best where single runs do not.
END
{
    pick network scope phase best_averaged <summary.tsv
    pick network scope energy_before energy_after converged_before converged_after beats_best runs \
        <effect.tsv
} | awk -F '\t' '
    $1 !~ /^jarrell.inhibit/ || $2 != "all" { next }
    $3 == "before" { best[$1] = $4 }
    NF == 8 {
        split($1, part, /[=:]/)
        line[0] = line[0] "\t" part[2]
        line[1] = line[1] sprintf("\t%.1f -> %.1f", $3, $4)
        line[2] = line[2] sprintf("\t%.2f -> %.2f", $5, $6)
        line[3] = line[3] sprintf("\t%s (best %.1f)", $4 < best[$1] ? "yes" : "no", best[$1])
        line[4] = line[4] sprintf("\t%.0f of %d", $7 * $8, $8)
    }
    END {
        split("mean energy, before -> after|share at a fixed point|" \
              "the average ends below its best before|runs that end below their own best before",
              title, "|")
        print "inhibition" line[0]
        for (i = 1; i <= 4; i++) print title[i] line[i]
    }' | show

echo
echo 'Its attractors, with inhibition between clusters. Where much is unseen, the count is a lower bound.'
pick network scope phase attractors largest_basin unseen novel <attractors.tsv | awk -F '\t' '
    NR == 1 { print "phase\tattractors\tlargest basin\tunseen\tnovel" }
    $1 ~ /inter/ && $2 == "all" && $3 != "learning" {
        printf "%s\t%.0f\t%.3f\t%.2f\t%.2f\n", $3, $4, $5, $6, $7
    }' | show
