#!/bin/bash
# so-hopfield on networks of a fly's size, on one thread. FULL=1 runs the whole protocol on the
# generated ones, which takes minutes, and THREADS=2 gives each of those runs two threads.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

larva=${SELFOPT_CONNECTOMES:+$SELFOPT_CONNECTOMES/unmatched_full_edgelist.csv}
if [ -f "$larva" ]; then
    so-read --quiet "$larva" >none
else
    echo 'There is no file of the fly larva, so a generated network of its size stands in.'
    so-generate sparse --nodes 3013 --degree 37 | so-inhibit --policy none -o none
fi
so-inhibit none >uniform

# Every cycle costs the textbook loop the same, so it runs a hundredth of them. Ours slow down as
# learned states pile up, so they are all run.
for signs in none uniform; do
    plain=$(seconds "textbook-hopfield $((64 * 3013)) 5e-7 10 10 10 <$signs")
    engine=$(seconds "so-hopfield --threads 1 $signs")
    awk -v name="larva, $signs" -v a="$plain" -v b="$engine" 'BEGIN {
        printf "%-24s %7.2f ms a cycle against %7.1f ms  %7.1f times\n", name, b / 3, a / 0.03, 100 * a / b }'
done

cycles=$((${FULL:-0} ? 1000 : 100))
for nodes in 14000 140000; do
    so-generate sparse --nodes $nodes --degree 20 | so-inhibit --policy neuron >fly
    run="so-hopfield --rate scaled --cycles $cycles,$cycles,$cycles fly"
    time=$(seconds "peak_mebibytes $run --threads ${THREADS:-1} >memory")
    echo "$nodes $((3 * cycles)) $time $(cat memory)"
done | awk '{ printf "sparse, neuron, %6d nodes, %d cycles: %7.1f s, %6.2f ms a cycle, %6.1f MiB\n",
                  $1, $2, $3, 1000 * $3 / $2, $4 }
    NR == 2 { printf "growth: time %.1f-fold, memory %.1f-fold\n", $3 / time, $4 / memory }
    { time = $3; memory = $4 }'
