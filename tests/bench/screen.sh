#!/bin/bash
# A lesion screen: what the tools around the engine cost, and whether their memory grows with it.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

worms() {
    so-read --quiet jarrell | so-cluster sohn | so-inhibit --policy inter --replicates "$1"
}

# stage NAME COMMAND...: runs it, and adds a line with its processor time and peak memory to `costs`.
stage() {
    env time -a -o costs -f "$1 %U %S %M" "${@:2}"
}

for replicates in 2 8; do
    : >costs
    worms $replicates >worms.net
    stage so-lesion so-lesion --quiet --each --groups worm --column class -o lesioned.net worms.net
    stage so-ground so-ground --threads 1 -o ground.tsv lesioned.net
    stage so-hopfield so-hopfield --threads 1 -o trace.tsv lesioned.net
    stage so-summary so-summary --effect --by run --ground ground.tsv -o effects.tsv trace.tsv
    stage so-compare so-compare --against lesion=none --paired -o screen.tsv effects.tsv
    stage so-plot so-plot rank --quiet -o screen.png screen.tsv
    echo "A screen of $(grep -c ^jarrell effects.tsv) networks"
    awk '{ tool[NR] = $1; time[$1] = $2 + $3; memory[$1] = $4 / 1024; all += $2 + $3 }
        END { engine = time["so-hopfield"]
              for (i = 1; i <= NR; i++)
                  printf "  %-12s %7.2f s %6.1f%% of the engine %7.1f MiB\n", tool[i], time[tool[i]],
                      100 * time[tool[i]] / engine, memory[tool[i]]
              printf "  around the engine: %.1f%% of its time, and %.1f%% without so-ground\n",
                  100 * (all - engine) / engine, 100 * (all - engine - time["so-ground"]) / engine }' costs
done
