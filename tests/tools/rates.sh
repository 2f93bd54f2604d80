#!/bin/bash
# The auto rate, its multiples, and the warning about a default that is far from it.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

rates_of() {
    "$@" | columns rate | uniq | xargs
}

# The sum of |weight| is 2.5 over 4 nodes, so with 10 learning cycles auto is 2 x 2.5 / (16 x 10).
printf 'source,target,weight\na,b,1\nb,c,-0.5\nc,d,0.75\nd,a,0.25\n' | so-read --quiet >ring.net
for tool in so-hopfield so-ctrnn; do
    prints "$tool works out the auto rate" 0.03125 "rates_of $tool --rate auto --cycles 1,10,1 ring.net"
done
short='so-hopfield --cycles 1,10,1 ring.net'
prints 'it follows the learning cycles' 0.003125 'rates_of so-hopfield --rate auto --cycles 1,100,1 ring.net'
prints 'a multiple may be spelled three ways' '0.003125 0.0625 0.125 -0.03125' \
    "rates_of $short --rate '0.1auto,2*auto,4xauto,-1auto'"
prints 'a range may be of multiples' '0.003125 0.03125 0.3125' "rates_of $short --rate 0.1auto:10auto:3"
exits 'but not from a number to a multiple' 2 'ends of one sign and kind' "$short --rate 0.1:10auto:3"
exits 'nothing follows auto' 2 "'auto2' is not" "$short --rate auto2"
exits 'a rate is run once' 2 '--rate gives 0.03125 twice' "$short --rate auto,0.03125"
prints 'a trace says which rule gave the rate' '0.0625 2auto' "$short --rate 2auto | grep ^#rate | cut -f 4-"
prints 'learned networks are labelled by the rule' 'learned=auto' \
    "$short --rate auto --save - -o trace | so-info | columns network | sed 's|.*/||'"

# The same network with its weights multiplied.
in_units() {
    so-generate random --nodes 30 | awk -F '\t' -v OFS='\t' -v factor="$1" '
        $1 == "edge" { $4 = sprintf("%.17g", $4 * factor) } { print }'
}
states_learned() {
    in_units "$1" | so-hopfield --rate auto --cycles 20,200,20 | columns satisfied state
}
states_learned 1 >usual
passes 'learning changes this network' '[ "$(head -n 20 usual | sort -u | wc -l)" -gt "$(tail -n 20 usual | sort -u | wc -l)" ]'
for factor in 1024 0.001 37; do
    passes "in units $factor times as large it learns the same" "states_learned $factor | cmp usual -"
done

so-generate random --replicates 2 >random.net
exits 'a default far below auto draws a warning, even under --quiet' 0 \
    'little will be learned; try --rate auto' 'so-hopfield --quiet --cycles 1,1000,1 --steps 1 random.net'
prints 'once' 1 'so-hopfield --cycles 1,1000,1 --steps 1 random.net 2>&1 >/dev/null | grep -c warning'
prints_nothing 'a rate that was chosen draws none' \
    'so-hopfield --rate scaled --cycles 1,1000,1 --steps 1 random.net 2>&1 >/dev/null'
prints_nothing 'nor does the worm' \
    'so-read --quiet jarrell | so-hopfield --cycles 1,1000,1 --steps 1 2>&1 >/dev/null'
exits 'a default far above it does' 0 'too high' 'so-hopfield --cycles 1,1000,1 ring.net'

finish
