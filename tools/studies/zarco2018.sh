# shellcheck shell=bash disable=SC2154
# Zarco & Froese 2018: CTRNNs on four kinds of random and modular network

networks=${replicates:-100} runs=$((full ? 100 : 3)) single_runs=$((full ? 10 : 1))
titles='Symmetric random|Asymmetric random|Symmetric modular|Asymmetric modular'

# Each kind's rate, and the paper's satisfied constraints before and after, and its mean p.
paper='sr 0.001 487.65 497.20 0.0640
ar 0.0005 515.23 523.39 0.0705
sm 0.001 556.24 645.59 1.1e-05
am 0.0005 559.33 650.96 4.6e-06'

# traces NETWORKS RUNS CYCLES [OPTION]...
traces() {
    while read -r kind rate _; do
        say "$kind: $1 x $2 runs of $3 cycles"
        so-generate "$kind" --replicates "$1" --seed "$seed" |
            so-ctrnn --rate "$rate" --runs "$2" --cycles "$3" --seed "$seed" --threads "$threads" \
                "${@:4}"
    done <<<"$paper"
}

traces 1 1 1000,1000,1000 >fig1.tsv
so-plot trace --measure satisfied --titles "$titles" --columns 2 -o fig1.png fig1.tsv

# At full size this is 48 million rows, so it is summarised as it goes by.
traces "$networks" "$runs" 100,1000,100 |
    so-summary --effect --also histogram="$scratch/histogram" -o effect.tsv

# The paper says that nodes are updated "asynchronously", which may also mean one node a step.
traces "$networks" "$single_runs" 100,1000,100 --update single --range 6 |
    so-summary --effect -o effect-single.tsv

# The summary sorts the kinds by name, and the panels must come in the order of their titles.
awk -F '\t' '$0 == "#end" { printf "%s%s%s%s", rows["sr"], rows["ar"], rows["sm"], rows["am"] }
    /^#/ || $1 == "network" { print }
    $5 == "satisfied" { rows[$1] = rows[$1] $0 "\n" }' "$scratch/histogram" >fig2.tsv
so-plot histogram --measure satisfied --titles "$titles" --columns 2 -o fig2.png fig2.tsv

for table in effect.tsv effect-single.tsv; do
    pick network satisfied_before{,_low,_high} satisfied_after{,_low,_high} satisfied_p <"$table"
done | paper=$paper awk -v OFS='\t' '
    function shown(format, value) { return value == "NA" ? value : sprintf(format, value) }
    # The value in a column of one reading, and the interval in the two columns after it, if any.
    function ours(reading, kind, format, column) {
        $0 = summary[reading, kind]
        return shown(format, $column) OFS shown(format, column < NF ? $(column + 1) : "NA") OFS \
               shown(format, column < NF ? $(column + 2) : "NA")
    }
    function row(kind, measure, published, format, column) {
        print kind, measure, published, ours(1, kind, format, column), ours(2, kind, format, column)
    }
    $1 == "network" { readings++ }
    { split($1, part, "/"); summary[readings, part[1]] = $0 }
    END {
        print "kind", "measure", "published", "ours", "ours_low", "ours_high", "single", "single_low", "single_high"
        kinds = split(ENVIRON["paper"], lines, "\n")
        for (k = 1; k <= kinds; k++) {
            split(lines[k], paper, " ")
            row(paper[1], "before", paper[3], "%.2f", 2)
            row(paper[1], "after", paper[4], "%.2f", 5)
            row(paper[1], "mean_p", paper[5], "%.3g", 8)
        }
    }' >comparison.tsv

echo "Satisfied constraints out of 900, from $networks networks of each kind and $runs runs of each."
echo 'Low and high bound the 95% confidence interval over networks.'
echo
show <comparison.tsv
echo
echo 'Ours moves all nodes at each step, and its random kinds, sr and ar, sit above the published means.'
echo "Single moves one node at each step, in $single_runs run(s) of each network. It comes closer, but that is no proof"
echo 'of what the paper did: each reading has one fitted number, the range of the reset.'
