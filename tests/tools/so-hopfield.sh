#!/bin/bash
# so-hopfield, and the experiment options that so-ctrnn shares.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-generate signed-modular --nodes 40 --replicates 3 >small.net
so-read --quiet jarrell | so-cluster sohn >worm.net
short='so-hopfield --cycles 5,10,5'

# network RECORD...: a stream of one network, with spaces for tabs.
network() {
    printf '%s\n' '#selfopt-network 1' 'network tiny 1' "$@" '#end' | tr ' ' '\t'
}

# near EXPECTED TOLERANCE ...: each line of the input is that near its expected value.
near() {
    awk -v all="$*" 'BEGIN { count = split(all, x, " ") }
        { print; if (($1 - x[2 * NR - 1]) ^ 2 > x[2 * NR] ^ 2) wrong = 1 }
        END { exit wrong || 2 * NR != count }'
}

mean_energies() {
    so-summary | columns scope energy | awk -v scope="$1" '$1 == scope { print $2 }'
}

# The values come from an independent implementation. The tolerances are four standard errors.
passes 'the worm without inhibition has the expected energies' \
    'so-hopfield --steps 18000 --runs 4 worm.net | mean_energies all | near -576.6 5 -629.2 3 -637.3 0.2'
so-inhibit --policy inter --replicates 8 worm.net | so-hopfield --steps 18000 --monitor >inter.tsv
passes 'so does the worm with inhibition between clusters' \
    'mean_energies all <inter.tsv | near -441.1 10 -478.4 10 -491.4 10'
passes 'and cluster 12 within it' 'mean_energies 12 <inter.tsv | near -134.7 2.7 -146.1 2.6 -148.5 2.7'
passes 'and cluster 13 alone' \
    'so-cluster --isolate 13 worm.net | so-inhibit --replicates 64 | so-hopfield --steps 8000 |
     mean_energies all | near -7.8 1.5 -8.6 1.3 -8.8 1.3'

printf 'node,state\na,1\nb,-1\nc,-1\nd,-1\n' >three-down.csv
prints 'agreement is the size of the mean state' 0.5 \
    "network 'node a' 'node b' 'node c' 'node d' 'edge a b 1 chemical' |
        so-hopfield --cycles 1,0,0 --clamp three-down.csv | columns agreement"
prints 'a trace has its columns' \
    'network replicate run rate scope phase cycle energy satisfied constraints converged state agreement' \
    "$short small.net | grep -v '^#' | head -n 1"
prints 'cycles count across the phases' 'before 1 learning 2 learning 3 after 4' \
    'so-hopfield --cycles 1,2,1 worm.net | columns phase cycle | xargs'
prints 'the default rate is scaled' '1e-05' "$short worm.net | columns rate | uniq"
prints 'rates come in lists and ranges' '0 0.001 0.003162 0.01 -0.5 1e-05' \
    "$short --rate 0,1e-3:1e-2:3,-0.5,scaled worm.net | columns rate | uniq | xargs"
prints 'monitoring scores every scope' 'all 5588 11 665 12 1107 13 115 21 1109 22 396 1 2704 2 1980' \
    'so-hopfield --cycles 1,0,0 --monitor worm.net | columns scope constraints | xargs'
prints 'a tag extends the label' 'jarrell/tag=a%23b' "$short --tag 'a#b' worm.net | columns network | uniq"
prints 'unlearning lowers the weights that learning raises' '0.75 0.25' \
    'network "node a" "edge a a 0.5 untyped" >loop.net
     so-hopfield --cycles 0,5,0 --rate 0.05,-0.05 --save - -o loop.tsv loop.net |
         awk "/^edge/ { print \$4 }" | xargs'

all_outputs() {
    $short --runs 3 --rate 0.01,0.02 --monitor --states states --save saved "$@" small.net |
        cat - states saved | cksum
}
expected=$(all_outputs --threads 1)
prints 'threads change nothing' "$expected" 'all_outputs --threads 7'
prints 'the kernel changes nothing' "$expected" 'export SELFOPT_KERNEL=portable; all_outputs'
passes 'the seed changes the result' '[ "$(all_outputs --seed 2)" != "$expected" ]'
prints 'long runs that wait their turn come out in order' \
    "$(so-generate sm | so-hopfield --steps 1 --cycles 9000,0,0 --runs 5 --threads 1 | cksum)" \
    'so-generate sm | so-hopfield --steps 1 --cycles 9000,0,0 --runs 5 --threads 64 | cksum'
prints 'other networks in the pipe change nothing' "$($short worm.net | rows | cksum)" \
    "$short small.net worm.net | grep ^jarrell | cksum"
prints 'shards hold the rows of the whole' "$($short --runs 3 small.net | rows | sort | cksum)" \
    "for k in 3 1 4 2; do $short --runs 3 --shard \$k/4 small.net | rows; done | sort | cksum"
prints_nothing 'a shard with no runs is still a trace' "$short --shard 9/9 worm.net | rows"

prints 'final states have a row a cycle' '20 286 NA' \
    "$short --states - -o out worm.net | rows | awk '{ step = \$7 } END { print NR, NF, step }'"
prints 'the last step of a cycle is its final state' \
    "$($short --steps 500 --states - -o out worm.net | rows | sed -n 7p | cut -f 8- | cksum)" \
    "$short --steps 500 --states - --states-cycle 7 -o out worm.net | rows | sed -n '501,\$p' |
     cut -f 8- | cksum"
prints 'networks with other nodes get their own table of states' 2 \
    "$short --states - -o out small.net worm.net | grep -c '^#selfopt-states'"
prints 'runs become replicates of the learned network' 'jarrell/learned=1e-05 1 jarrell/learned=1e-05 2' \
    "$short --runs 2 --save - -o out worm.net | grep ^network | cut -f 2,3 | xargs"
prints 'only real edges can be saved' 5588 "$short --save - --save-edges existing -o out worm.net | grep -c ^edge"

printf 'node,state\nalml,1\nVA1,-1\n' >clamp.csv
prints 'clamped nodes keep their states' '1 -1' \
    "$short --clamp clamp.csv --states - -o out worm.net | columns ALML VA01 | uniq"
exits 'a clamp on no node is an error' 1 'typo.csv:3:' \
    "printf 'node,state\nALML,1\nALMX,1\n' >typo.csv; $short --clamp typo.csv worm.net"
exits 'a clamp is a state' 1 "'ALML' is clamped at 0.5" \
    "printf 'ALML,0.5\n' >half.csv; $short --clamp half.csv worm.net"
exits 'a node has one clamp' 1 "two.csv:2: 'ALML' is given twice" \
    "printf 'ALML,1\nALML,-1\n' >two.csv; $short --clamp two.csv worm.net"

so-generate sparse --nodes 20000 --degree 4 >large.net
exits 'a large network takes the sparse form' 0 'sparse form' "$short --verbose large.net"
exits 'a small one takes the dense form' 0 'dense form' "$short --verbose worm.net"
exits 'the dense form is refused where it cannot fit' 1 'and there is 500 MiB; --learn-every-step needs' \
    "SELFOPT_MEMORY=500 $short --learn-every-step large.net"
exits 'and the remedy for too high a rate is named' 1 'lower --rate' \
    "SELFOPT_MEMORY=500 $short --rate 0.2 large.net"
exits 'too many pairs are not saved' 1 '--save-edges existing' "$short --save saved large.net"
exits 'weights above the cap are noted' 0 'above the cap' "$short --cap 0.5 worm.net"

exits 'a network twice is an error' 1 'it comes twice' "$short worm.net worm.net"
exits 'a rate twice is an error' 2 'gives 1e-05 twice' "$short --rate scaled,1e-5 worm.net"
exits 'a range keeps its sign' 2 'ends of one sign' 'so-hopfield --rate -1:1:3'
exits 'monitoring needs clusters' 1 'so-cluster' "$short --monitor large.net"
exits 'a network needs nodes' 1 'tiny, replicate 1: the network has no nodes' 'network | so-hopfield'
exits 'cycles come in threes' 2 'three counts' 'so-hopfield --cycles 10,10'
exits 'shards count from 1' 2 'K from 1 to N' 'so-hopfield --shard 0/4'
exits 'temperature is for binary states' 2 'cannot go with --activation' \
    'so-hopfield --activation tanh --temperature 1'
exits 'a temperature is not negative' 2 'from 0' 'so-hopfield --temperature 1:-1'
exits 'the recorded cycle exists' 2 'not among the 20' "$short --states s --states-cycle 21 worm.net"
exits 'two outputs need two places' 2 'two outputs' "$short --states same -o ./same worm.net"
exits 'an unknown kernel is named' 2 "SELFOPT_KERNEL is 'mmx'" "SELFOPT_KERNEL=mmx $short worm.net"

prints 'a version 1 stream opens whole' 'all 4 7 a 2 3 b 1 0 c 1 1 ab 3 5' \
    'so-info "$SOURCE/tests/samples/network-1.txt" | columns scope nodes edges | head -n 5 | xargs'

finish
