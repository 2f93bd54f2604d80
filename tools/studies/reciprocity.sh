# shellcheck shell=bash disable=SC2154
# Why does the worm learn badly? One-way connections, and other learning rules

if ((full)); then replicates=${replicates:-60}; else replicates=${replicates:-20}; fi
((replicates > 1)) || fail 'a test needs --replicates 2 or more'
policies=(uniform neuron inter predicted)
random=(--seed "$seed" --threads "$threads")

# Each rule with its rate. The rules that unlearn or hold signs need a higher one than Hebb's.
rules=('reciprocate 1e-5 0.01' 'reward 2e-5 1' 'sleep 2e-5 80:20' 'reset 1e-5 0.5' 'keep-signs 1e-4')

# run OPTION...: the traces of the networks in $signed.
signed=$scratch/signed
run() {
    so-hopfield --cycles 200,1000,200 "${random[@]}" "$@" "$signed"
}

# summarise NAME <TRACES: writes NAME.tsv with the pooled effects, and NAME-runs.tsv for the tests.
# The pooled table gains the column gap_restarts: the gap that the best cycle closes in a run of
# the same networks that never learns.
summarise() {
    so-ground "${random[@]}" -o "$scratch/ground" "$signed"
    local effect=(so-summary --quiet --effect --ground "$scratch/ground")
    "${effect[@]}" --also run-effects="$1-runs.tsv" -o "$scratch/pooled"
    run --rate 0 | "${effect[@]}" | pick network gap_best |
        awk -F '\t' -v OFS='\t' '
            NR == FNR { best[$1] = $2; next }
            /^#/ { print; next }
            $1 == "network" { print $0, "gap_restarts"; next }
            { label = $1; sub(/\/(reciprocate|reward|sleep|reset|keep-signs)[^\/]*$/, "", label)
              print $0, best[label] }' - "$scratch/pooled" >"$1.tsv"
}

# symmetrise FRACTION... <NETWORKS: writes them to $signed at each fraction.
symmetrise() {
    cat >"$scratch/directed"
    for fraction; do so-rewire --symmetrise "$fraction" "$scratch/directed"; done >"$signed"
}

so-read --quiet jarrell | so-cluster --quiet sohn --replicates "$replicates" -o "$scratch/unsigned"
for policy in "${policies[@]}"; do
    so-inhibit --quiet --policy "$policy" --seed "$seed" "$scratch/unsigned"
done >"$scratch/worms"

say 'from one-way to symmetric'
symmetrise 0 0.25 0.5 0.75 1 <"$scratch/worms"
run --rate 1e-5 | summarise symmetry

say 'the learning rules'
cp "$scratch/worms" "$signed"
{
    run --rate 1e-5,2e-5,1e-4
    for rule in "${rules[@]}"; do
        read -r name rate value <<<"$rule"
        run --rate "$rate" "--$name" ${value:+"$value"}
    done
} | summarise rules
for rule in "${rules[@]}"; do
    read -r name rate _ <<<"$rule"
    others=()
    for other in "${rules[@]%% *}"; do [[ $other == "$name" ]] || others+=(--where "!$other"); done
    so-compare --quiet --y gap_closed --paired --against "!$name" --where "rate=$rate" "${others[@]}" \
        rules-runs.tsv
done >against-hebb.tsv

# main_contrast NAME <NETWORKS: one-way against symmetric, and against the reciprocating rule, at a
# rate that suits any network.
main_contrast() {
    say "$1"
    symmetrise 0 1
    {
        run --rate auto
        so-rewire --symmetrise 0 "$scratch/directed" |
            so-hopfield --cycles 200,1000,200 "${random[@]}" --rate auto --reciprocate auto
    } | summarise "$1"
}
contrasts=(second-worm)
so-read --quiet --neurons witvliet8 -o "$scratch/unsigned"
for policy in uniform neuron; do
    so-inhibit --policy $policy --replicates "$replicates" --seed "$seed" "$scratch/unsigned"
done | main_contrast second-worm
if [[ $network ]]; then
    contrasts+=(your-network)
    so-read "$network" -o "$scratch/unsigned"
    {
        so-inhibit --replicates "$replicates" --seed "$seed" "$scratch/unsigned"
        if so-info "$scratch/unsigned" | pick inhibitory | awk '$1 + 0 > 0 { any = 1 } END { exit !any }'; then
            so-inhibit --policy keep --replicates "$replicates" "$scratch/unsigned"
        fi
    } | main_contrast your-network
fi

style=(--y gap_closed --baseline 'gap_alike,gap_restarts' --panels inhibit --width 180 --no-subtitle
    --titles 'Between clusters|Inhibitory neurons|Predicted signs|Inhibition anywhere'
    --rename 'gap closed with all nodes alike=all nodes alike (not drawn below 0)'
    --rename 'gap restarts=best of 1,400 restarts')
so-plot sweep "${style[@]}" --x symmetrise --y-range 0:1.05 --columns 4 \
    --x-label 'Share made symmetric' --y-label 'Gap closed' -o symmetry.png symmetry.tsv
# Hebb's rule adds nothing to a label, so the figure has to name it.
sed -E $'s,^(jarrell/inhibit=[^/\t]*)\t,\\1/Hebb\t,' rules.tsv |
    so-plot rank "${style[@]}" --x-range 0:1.05 --columns 2 -o rules.png

# report <TABLE: its main columns, rounded.
report() {
    pick network rate gap_closed gap_closed_low gap_closed_high gap_alike gap_restarts converged_after |
        awk -F '\t' -v OFS='\t' '
            function shown(value) { return value == "NA" ? value : sprintf("%.2f", value) }
            NR == 1 { print "condition", "rate", "gap closed", "all alike", "restarts", "at rest"; next }
            { sub(/^.*\/inhibit=/, "", $1)
              print $1, sprintf("%.2g", $2), shown($3) " (" shown($4) " to " shown($5) ")", shown($6), shown($7), shown($8) }' |
        show
}
echo "The share of the gap that learning closes in jarrell, over $replicates draws of signs, beside"
echo 'the share closed by setting all nodes alike, and by the best of 1,400 restarts.'
echo
report <symmetry.tsv
echo
echo "Each rule against Hebb's at the same rate. The rule reciprocate is selfopt's own, and is not"
echo 'from the papers. It makes reverse edges and can change signs, which real synapses do not.'
echo
pick network mean reference_mean difference_low difference_high q <against-hebb.tsv | awk -F '\t' '
    NR == 1 { print "condition\trule\tHebb\tdifference\tq"; next }
    { sub(/^.*\/inhibit=/, "", $1)
      printf "%s\t%.2f\t%.2f\t%+.2f to %+.2f\t%.2g\n", $1, $2, $3, $4, $5, $6 }' | show
for contrast in "${contrasts[@]}"; do
    printf '\nThe main contrast on %s:\n\n' "$(sed 's/second-worm/witvliet8/; s/-/ /' <<<"$contrast")"
    report <"$contrast.tsv"
done
