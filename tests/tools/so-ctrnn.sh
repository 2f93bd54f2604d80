#!/bin/bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-generate sm --replicates 2 >sm.net
short() { so-ctrnn --cycles 3,3,3 "$@" sm.net | rows; }
short --runs 3 --threads 1 >plain

prints 'a trace has every cycle, at the default rate' '54 0.001 900' \
    'echo $(wc -l <plain) $(cut -f 4,10 plain | sort -u)'
exits 'a network twice is an error' 1 'it comes twice' 'so-ctrnn --cycles 3,3,3 --threads 1 sm.net sm.net >before-error'
agree 'and the runs before it are written' short 'rows <before-error'
passes 'threads change nothing' 'short --runs 3 --threads 4 | cmp - plain'
passes 'nor does the kernel' '(export SELFOPT_KERNEL=portable && short --runs 3) | cmp - plain'
passes 'nor do shards' '
    { short --runs 3 --shard 2/2 && short --runs 3 --shard 1/2; } | sort >joined &&
    sort plain | cmp - joined'
passes 'the defaults are as stated' 'short --runs 3 --time 500 --dt 0.1 --range 20 --tau 1:10 \
    --gain 10:20 --update together --rate 0.001 --cap 1 | cmp - plain'
passes 'one number is a range about 0' 'short --runs 3 --range -20:20 | cmp - plain'
for option in '--time 5' '--dt 0.5' '--range 0:20' '--tau 3' '--gain 1:2' '--update sweep'; do
    passes "$option changes the result" "short --runs 3 $option >other && [ -s other ] && ! cmp other plain"
done
prints 'every module is monitored' 11 'short --monitor | cut -f 5 | sort -u | wc -l'
prints 'a short relaxation has not converged' 0 'short --time 1 | cut -f 11 | sort -u'
prints 'a long one has' 1 'short --time 5000 | cut -f 11 | sort -u'

printf 'node,state\nn2,-0.25\n' >clamp.csv
prints 'a clamp holds an output at every step' '21 -0.25' '
    so-generate sm | so-ctrnn --cycles 1,0,0 --time 2 --clamp clamp.csv --states steps.tsv \
        --states-cycle 1 >/dev/null && echo $(columns n2 <steps.tsv | uniq -c)'

exits 'an unstable step is refused' 2 "Euler's method is unstable at --dt 2" 'so-ctrnn --dt 2 sm.net'
exits 'at the given time constants' 2 'make --dt well below 0.08' 'so-ctrnn --tau 0.04:1 sm.net'
exits 'a backward interval is refused' 2 'put the lower end first' 'so-ctrnn --gain 20:10 sm.net'
exits 'a time constant of 0 is refused' 2 '--tau must be between' 'so-ctrnn --tau 0:1 sm.net'
exits 'less than a step is refused' 2 'less than one step' 'so-ctrnn --time 0.01 sm.net'
exits 'a clamp beyond the outputs is refused' 1 'from -1 to 1' \
    'printf "node,state\nn2,2\n" >high.csv && so-ctrnn --clamp high.csv sm.net'
exits 'overflow names its cause' 1 'is no longer finite, because the weights' \
    'so-ctrnn --rate 1e300 --cap none --cycles 0,2,0 sm.net'

so-generate sparse --nodes 3013 >large.net
exits 'a matrix that does not fit is refused' 1 'use --plastic existing' \
    'SELFOPT_MEMORY=50 so-ctrnn large.net'
prints 'and the remedy works' 3 \
    'SELFOPT_MEMORY=50 so-ctrnn --plastic existing --time 20 --cycles 1,1,1 large.net | rows | wc -l'

# agrees KIND RATE BEFORE AFTER: with the means of an independent implementation on 600 networks.
# Before, after and their difference must each be within 3.5 standard errors.
agrees() {
    so-generate "$1" --replicates 24 | so-ctrnn --rate "$2" --cycles 40,1000,10 |
        columns replicate phase satisfied | awk -v before="$3" -v after="$4" '
        function near(values, expected,    r, sum, squares, mean) {
            for (r in values) { sum += values[r]; squares += values[r] ^ 2 }
            mean = sum / 24
            print mean, expected
            return (mean - expected) ^ 2 < 3.5 ^ 2 * (squares / 24 - mean ^ 2) / 23
        }
        $2 == "before" { first[$1] += $3 / 40; gain[$1] -= $3 / 40 }
        $2 == "after" { last[$1] += $3 / 10; gain[$1] += $3 / 10 }
        END { exit !(near(first, before) && near(last, after) && near(gain, after - before)) }'
}
passes 'sr agrees with its expected values' 'agrees sr 0.001 507.3 519.0'
passes 'ar agrees with its expected values' 'agrees ar 0.0005 528.0 534.4'
passes 'sm agrees with its expected values' 'agrees sm 0.001 556.9 650.9'
passes 'am agrees with its expected values' 'agrees am 0.0005 557.9 653.4'

finish
