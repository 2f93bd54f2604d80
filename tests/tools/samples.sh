#!/bin/bash
# What each release stored still opens, and gives the results that it gave then.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

effects() {
    columns network replicate rate energy_before energy_after gap_closed
}

for folder in "$SOURCE"/tests/samples/*/; do
    release=$(basename "$folder")
    cp -R "$folder" "$release" && chmod u+w "$release"
    prints "the trace and the ground of $release" "$(effects <"$release/run-effects.tsv" | tr '\t' ' ')" \
        "so-summary --effect --by run --ground $release/ground.tsv $release/trace.tsv | effects"
    passes "its table of effects" "so-plot rank -o rank.png $release/run-effects.tsv"
done

prints 'a lesioned network of 1.1.0 keeps its rate' "$(columns rate <1.1.0/trace.tsv | uniq)" \
    'so-hopfield --rate auto --cycles 3,4,3 1.1.0/network.txt | columns rate | uniq'
prints 'its states keep their stimuli' "$(printf 'down -1\nup 1')" \
    'so-activity --phase learning --nodes n2 1.1.0/states.tsv | columns stimulus mean | sort -u'
passes 'its comparison is drawn' 'so-plot rank -o compare.png 1.1.0/compare.tsv'

# Each of these tables has two replicates of the control and of the lesion.
for sample in run-attractors:attractors activity:mean measure-network:frustrated measure-nodes:pagerank; do
    prints "so-compare reads its ${sample%:*}" "${sample#*:} 2 2" \
        "so-compare --against lesion=none --y ${sample#*:} 1.1.0/${sample%:*}.tsv |
            columns measure n reference_n | uniq"
done
passes 'its pooled attractors are drawn' 'so-plot rank --y largest_basin -o basins.png 1.1.0/attractors.tsv'

agree 'a learned network of 1.2.0 keeps its original weights' 'columns energy alike <1.2.0/ground.tsv' \
    'so-ground 1.2.0/network.txt | columns energy alike'
agree 'and its learned ones, in their units' 'columns source weight count <1.2.0/edges.tsv' \
    'so-measure edges --to AVAL 1.2.0/network.txt | columns source weight count'
for sample in edges:weight paths:strength stimulate:response validate-network:auroc; do
    prints "its table of ${sample%:*} keeps its draws" inhibit \
        "so-compare --against lesion=none --y ${sample#*:} 1.2.0/${sample%:*}.tsv | columns unit | sort -u"
done
for sample in rank:compare rank:trend roc:validate-threshold scatter:validate-pair states:states; do
    passes "its table of ${sample#*:} is drawn" "so-plot ${sample%:*} -o figure.png 1.2.0/${sample#*:}.tsv"
done

finish
