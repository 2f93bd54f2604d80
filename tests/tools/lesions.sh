#!/bin/bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# The study as it is, but with seven classes, short runs and short searches.
printf 'node,class\nAVA,AVA\nAVB,AVB\nRIA,RIA\nRIB,RIB\nASI,ASI\nPLM,PLM\nRMD,RMD\n' >seven.csv
cat >briefly <<END
so-lesion() { command so-lesion "\${@/#worm/$PWD/seven.csv}"; }
so-hopfield() { command so-hopfield "\$@" --cycles 8,8,8 --steps 2000 --rate auto; }
so-ground() { command so-ground --effort 0.01 "\$@"; }
END
passes 'the study runs' 'BASH_ENV=$PWD/briefly so-reproduce lesions --replicates 2 -o out'

lesions() {
    sed 's/.*lesion=//; s/\t.*//' | sort | xargs
}
for policy in inter predicted; do
    prints "every class is removed under $policy signs" 'ASI AVA AVB PLM RIA RIB RMD' \
        "columns network <out/screen-$policy.tsv | lesions"
    prints 'the five with the lowest p are tried again' \
        "$(columns network p <"out/screen-$policy.tsv" | sort -k 2,2g | head -n 5 | lesions)" \
        "columns network <out/confirmed-$policy.tsv | lesions"
    prints 'on more worms, in pairs' '8 paired' "columns n test <out/confirmed-$policy.tsv | uniq"
done
passes 'and on another seed' 'grep -q "so-hopfield.*--seed 2" out/confirmed-inter.tsv'
prints 'the result has a line for each hit, with both tests' 10 \
    'grep -c "^[A-Z][A-Z].*(.* to .*).*(.* to .*)" out/result.txt'
prints 'gap junctions go from none to double, under both policies' '2 0 2 0.25 2 0.5 2 1 2 1.5 2 2' \
    'columns network <out/gaps.tsv | sed "s/.*electrical://" | sort -g | uniq -c | xargs'
prints 'varshney is screened too' 'ASI AVA AVB PLM RIA RIB RMD' \
    'columns network <out/screen-varshney.tsv | grep ^varshney | lesions'
prints 'each hit is shown on three wirings and under three sets of signs' 5 \
    'grep -Ec "^[A-Z]+( +[-+][0-9.]+[*]?){5}$" out/result.txt'
prints 'all nodes alike help only under predicted signs' '0 1 1' \
    'columns gap_alike <out/baselines.tsv | awk "{ print (\$1 > 0.5) }" | xargs'
drew 'both figures are drawn' out/{lesions,gaps}.png
finish
