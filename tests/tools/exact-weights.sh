#!/bin/bash
# Rounding decides no tie, and a rate of 0 changes no weight.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# With a, b and c held at 1, the field of x is 0, so x keeps the state that it drew.
printf 'node,state\na,1\nb,1\nc,1\n' >clamps.csv
share_up() {
    printf 'source,target,weight\na,x,1\nb,x,2\nc,x,-3\np,q,%s\n' "$1" >tie.csv
    so-read --quiet tie.csv |
        so-hopfield --form "$2" --clamp clamps.csv --cycles 1000,0,0 --states states.tsv >/dev/null
    columns x <states.tsv | awk '{ up += $1 == 1 } END { printf "%.1f\n", up / NR }'
}
for form in dense sparse; do
    for largest in 3000017 999999999989; do
        prints "a tie stays beside a count of $largest, in the $form form" 0.5 \
            "share_up $largest $form"
    done
done

# These weights start beyond the cap.
printf 'source,target,weight\na,b,1\nb,a,-0.75\na,a,0.5\n' | so-read --quiet >strong.net
for tool in so-ctrnn so-hopfield 'so-hopfield --activation sigmoid' \
    'so-hopfield --activation tanh' 'so-hopfield --activation linear'; do
    passes "$tool leaves the weights alone at rate 0" "
        $tool --rate 0 --cap 0.25 --cycles 0,3,0 --save saved.net strong.net >/dev/null &&
        grep ^edge strong.net >edges && [ -s edges ] && grep ^edge saved.net | cmp - edges"
done

finish
