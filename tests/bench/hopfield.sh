#!/bin/bash
# so-hopfield against the textbook loop: whole processes, on one thread unless stated.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

# against NAME NETWORK STEPS RATE CYCLES: CYCLES in each phase.
against() {
    compare "$1" "textbook-hopfield $3 $4 $5 $5 $5 <$2" \
        "so-hopfield --threads 1 --steps $3 --rate $4 --cycles $5,$5,$5 $2"
}

so-read --quiet jarrell | so-cluster sohn >worm
for policy in inter uniform; do
    so-inhibit --policy $policy -o $policy worm
    for kernel in avx512 avx2 portable; do
        if SELFOPT_KERNEL=$kernel so-hopfield --cycles 1,0,0 worm >/dev/null 2>&1; then
            SELFOPT_KERNEL=$kernel against "worm, $policy, $kernel" $policy 18000 1e-5 1000
        fi
    done
done

so-generate modular >small
so-generate modular --nodes 1000 --between 0.001 >large
against 'modular, 100 nodes' small 1000 1e-4 1000
against 'modular, 1,000 nodes' large 10000 1e-5 300

for policy in inter uniform; do
    compare "worm, $policy, ten runs, 2 threads against 1" \
        "so-hopfield --steps 18000 --runs 10 --threads 1 $policy" \
        "so-hopfield --steps 18000 --runs 10 --threads 2 $policy"
done
for runs in 10 100; do
    echo "worm, inter, monitored, $runs runs on 2 threads:" \
        "$(peak_mebibytes so-hopfield --steps 18000 --monitor --threads 2 --runs $runs inter) MiB"
done
