#!/bin/bash
# The learning rules and continued runs, as a user meets them. The unit tests hold their arithmetic.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet jarrell | so-cluster --quiet sohn | so-inhibit --replicates 6 >worms.net
so-generate sparse --nodes 70 | so-inhibit --policy neuron >small.net
short='so-hopfield --cycles 4,12,4 --rate 0.01'
all='--reset 0.50 --sleep 3:1 --reward 2 --reciprocate .01'

# gap OPTION...: the mean share of the gap that the worms close.
so-ground worms.net >ground.tsv
gap() {
    so-hopfield --cycles 100,1000,50 "$@" worms.net | so-summary --quiet --effect --ground ground.tsv |
        columns gap_closed | awk '{ sum += $1 } END { print sum / NR }'
}

# within LOW HIGH
within() {
    awk -v low="$1" -v high="$2" '{ print; ok = $1 > low && $1 < high } END { exit !ok }'
}

# The means come from an independent implementation. The ranges are four standard errors.
passes 'reciprocating closes most of the gap' 'gap --rate 1e-5 --reciprocate 0.01 | within 0.80 0.96'
passes 'reward closes about half' 'gap --rate 2e-5 --reward 1 | within 0.40 0.72'
passes 'and random reward none' 'gap --rate 2e-5 --reward random | within -0.25 0.25'

# This worm's typical weight is tiny beside its largest.
so-read --quiet --neurons cook-male-2020 | so-inhibit --policy neuron >male.net
exits 'a rate that swamps the weights draws a warning' 0 'try --reciprocate auto, which is 0.0032' \
    "$short --reciprocate 0.01 male.net"
prints_nothing 'and the advised one none' "$short --reciprocate 0.0032 male.net 2>&1 >advised.tsv"
agree 'auto is that rate' 'rows <advised.tsv | cut -f 2-' "$short --reciprocate auto male.net | rows | cut -f 2-"
passes 'and it closes most of the gap' \
    'so-hopfield --rate auto --cycles 50,1000,50 --reciprocate auto male.net |
        so-summary --quiet --effect --ground <(so-ground male.net) | columns gap_closed | within 0.7 1'
so-lesion --quiet --nodes role=motor male.net >hurt.net
agree 'a lesion leaves it as it was' "$short --reciprocate 0.0032 hurt.net | rows | cut -f 2-" \
    "$short --reciprocate auto hurt.net | rows | cut -f 2-"

printf '%s\n' '#selfopt-network 1' 'network pair 1' 'node a' 'node b' 'edge a b 1 chemical' '#end' |
    tr ' ' '\t' >pair.net
for how in '--form dense' '--form sparse' '--plastic existing'; do
    prints "one edge passes a step to its reverse, with $how" 'a b 0.98 b a 0.02' \
        "so-hopfield --rate 0 --reciprocate 0.01 $how --save - -o trace pair.net | grep ^edge | cut -f 2-4 | xargs"
done

prints 'rules go into the label, in one order and spelling' \
    'pair/reciprocate=0.01/reward=2/sleep=3:1/reset=0.5/tag=x' \
    "$short $all --tag x pair.net | columns network | uniq"
prints 'and into that of the saved network' 'pair/keep-signs/learned=0.01' \
    "$short --keep-signs --save - -o trace pair.net | grep ^network | cut -f 2"
agree 'they leave the cycles before learning alone' \
    "$short small.net | grep before | cut -f 2-" "$short $all small.net | grep before | cut -f 2-"
agree 'rules that do nothing give the plain run' "$short small.net | rows | cut -f 2-" \
    "$short --reset 1 --sleep 5:0 --reciprocate 0 small.net | rows | cut -f 2-"
printf 'node,a,b\nn1,1,\nn2,,-1\n' >clamps.csv
for tool in "$short --form dense $all" "$short --form sparse $all" "$short --form sparse --keep-signs" \
    'so-ctrnn --time 20 --cycles 4,12,4 --rate 0.01 --reset 0.5 --sleep 3:1 --reward 2'; do
    runs="$tool --clamp clamps.csv --runs 2 small.net"
    agree "threads, shards and kernels change nothing: $tool" "$runs --threads 1 | rows" \
        "$runs --shard 1/2 --threads 3 | rows && SELFOPT_KERNEL=portable $runs --shard 2/2 | rows"
done
prints_nothing 'kept signs stay, and no edge is made' \
    "so-hopfield --cycles 0,50,0 --rate 0.2 --keep-signs --save - -o trace small.net | grep ^edge |
        paste - <(grep ^edge small.net) | awk '\$4 * \$9 < 0 || NF != 10 { print } END { exit !NR }'"

# refused MESSAGE OPTION...
refused() {
    exits "${*:2} is refused" 2 "$1" "$short ${*:2} small.net"
}
refused 'can change signs' --keep-signs --reciprocate 0.01
refused 'only real edges have a sign' --keep-signs --plastic all
refused 'only real edges have a sign' --keep-signs --plastic others
refused 'once it has ended' --reward 1 --learn-every-step
refused 'once a cycle' --reciprocate 0.01 --learn-every-step
refused 'binary states' --reciprocate 0.01 --activation tanh
refused 'only in the learning phase' --reset 0.5 --cycles 5,0,0
refused 'still be awake' --sleep 80:20
refused '--sleep takes the cycles awake' --sleep 80
refused '--reward takes a number of cycles' --reward 0
refused '--reset takes a share' --reset 2
refused '--keep-original needs --save' --keep-original

# One thread learns several small CTRNNs side by side, and a shard of one run cannot.
so-generate sm --nodes 12 --replicates 3 >mixed.net
so-generate sm --nodes 40 >>mixed.net
runs='so-ctrnn --time 30 --cycles 3,70,3 --reward 1 --runs 2 --threads 1 mixed.net'
agree 'runs that learn side by side give what each gives alone' "$runs | rows" \
    "for k in {1..8}; do $runs --shard \$k/8 | rows; done"

# Continuing a run.
passes 'a run is saved with and without its original' \
    "$short --save both.net --keep-original -o first.tsv small.net && $short --save bare.net -o trace small.net"
exits 'without it, a second run warns' 0 'save it with --keep-original' "$short bare.net"
prints_nothing 'with it, there is no warning' "$short --quiet both.net 2>&1 >second.tsv"
agree 'both follow the learned weights' "$short --quiet bare.net 2>/dev/null | columns state" \
    'columns state <second.tsv'
agree 'but the original is what is scored' 'columns constraints <first.tsv' 'columns constraints <second.tsv'
agree 'and what has the fingerprint' "grep '^#fingerprint' first.tsv | cut -f 4" \
    "grep '^#fingerprint' second.tsv | cut -f 4"
agree 'a third stage still has the first original' 'columns constraints <first.tsv' \
    "$short --save - -o trace both.net | $short | columns constraints"
agree 'so has so-ctrnn' 'columns constraints <first.tsv' \
    'so-ctrnn --time 5 --cycles 4,12,4 both.net | columns constraints'
agree 'only the edges of the original count as existing' "grep '^edge.*untyped\$' both.net | tail -n 50" \
    "$short --plastic existing --save - -o trace both.net | grep '^edge.*untyped\$' | tail -n 50"

finish
