#!/bin/bash
# Each learning rule against a plain run of the worm, on one thread. A ratio of 0.5 is twice the time.
# Under `inter` nearly every cycle ends at a fixed point, so it shows the rule's own cost. Under
# `uniform` a rule also changes how many flips there are.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

so-read --quiet jarrell | so-cluster --quiet sohn >worm
for policy in inter uniform; do
    so-inhibit --policy $policy -o $policy worm
    plain="so-hopfield --threads 1 --runs 5 $policy"
    for rule in 'reciprocate 0.01' 'reward 1' 'sleep 80:20' keep-signs 'reset 0.5'; do
        compare "worm, $policy, --$rule" "$plain" "$plain --$rule"
    done
    compare "worm, $policy, decay through a callback" "$plain" "decay 0.001{,,,,} <$policy"
done
