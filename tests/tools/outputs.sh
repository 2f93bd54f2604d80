#!/bin/bash
# An output takes its place whole, and never at the cost of other work.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-generate modular --nodes 20 >good.net
short='so-hopfield --quiet --rate 0.001 --cycles 3,3,3'
for k in 1 2 3; do $short --shard "$k/3" --runs 3 good.net >"trace-$k.tsv"; done
cp trace-1.tsv first

exits 'a forgotten name for the output keeps the first trace' 0 \
    'warning: trace-1.tsv is replaced, but it held another kind of data, so the old file is kept as trace-1.tsv~' \
    'so-summary --quiet --partial -o trace-*.tsv && cmp first trace-1.tsv~'
exits 'an output that is its input keeps it' 0 'it was an input' '
    printf "a,b\nb,c\n" >my.csv && cp my.csv copy && so-read my.csv -o my.csv && cmp copy my.csv~ &&
    grep -q "^#selfopt-network" my.csv'
passes 'under another name too' '
    cp copy one.csv && ln -s one.csv alias && so-read alias -o ./one.csv && cmp copy one.csv~'
passes 'or on standard input' 'cp good.net piped && so-info -o piped <piped && cmp good.net piped~'
passes 'or as the file of an option' '
    printf "node,state\nn1,1\n" >clamp.csv && cp clamp.csv kept &&
    $short --clamp clamp.csv -o clamp.csv good.net && cmp kept clamp.csv~'
passes 'and so does a file that is named like the inputs' '
    cp copy a.txt && cp copy b.txt && so-read -o a.txt b.txt && cmp copy a.txt~'
prints 'an output may be its own input' 400 \
    'cp good.net same; so-inhibit -o same same; grep -c ^edge same'
passes 'a backup never replaces another' '
    cp same second && so-inhibit --seed 2 -o same same && cmp good.net same~ && cmp second same.~2~'
prints 'a result that is made again leaves no backup' 'again.tsv' \
    '$short -o again.tsv good.net && $short -o again.tsv good.net && ls again*'

prints 'a link stays a link, and the mode stays' '640' \
    'echo >real; chmod 640 real; ln -s real link; so-info -o link good.net
     [ -L link ] && grep -q "^#end" real && stat -c %a real'
passes 'a link to no file makes that file' \
    'mkdir far; ln -s far/new dangling; so-info -o dangling good.net; [ -L dangling ] && [ -s far/new ]'
exits 'a loop of links is an error' 1 'loop: Too many levels' 'ln -s loop loop; so-info -o loop good.net'

exits 'standard output counts as a file' 2 'both: two outputs would go there' \
    '$short --states both good.net >both'
exits 'two names of one file are one output' 2 'two outputs would go there' \
    'ln -s target pointer; $short --states pointer -o ./target good.net'
passes 'a device takes several outputs' '$short --states /dev/null -o /dev/null good.net'

finish
