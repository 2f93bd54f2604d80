#!/bin/bash
# Clamp tables with several stimuli, and clamps that act in some phases only.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet jarrell >worm.net
short='so-hopfield --rate 1e-5 --cycles 12,12,12'
printf 'node,state\nALM,1\nALMR,-1\n' >plain.csv
printf 'node,head,tail,none\nALM,1,,\nAVM,1,-1,\nPLM,,1,\n' >touch.csv

prints 'a class stands for its members, and a member may differ' '1 -1' \
    "$short --clamp plain.csv --states - -o trace worm.net | columns ALML ALMR | uniq"
prints 'a plain table adds no column' 'state agreement' 'grep ^network trace | cut -f 12-'
prints 'the mark names the clamped phases' '#clamped before after' \
    "$short --clamp plain.csv --clamp-phases before,after worm.net | grep '^#clamped'"

passes 'several stimuli run' "$short --clamp touch.csv --states states -o trace worm.net"
prints 'each cycle draws one' 'head none tail' 'columns stimulus <trace | sort -u | xargs'
passes 'the trace and the states agree on which' \
    'columns cycle stimulus <trace >drawn && columns cycle stimulus <states | cmp drawn -'
prints 'the head is held in its cycles' 'head 1 1 1' \
    'columns stimulus ALML ALMR AVM <states | grep ^head | uniq'
prints 'and the tail in its own' 'tail 1 1 -1' \
    'columns stimulus PLML PLMR AVM <states | grep ^tail | uniq'
prints 'a blank leaves a node free' '-1 1' \
    'columns stimulus ALML <states | grep -v ^head | cut -f 2 | sort -u | xargs'
prints 'the steps of a cycle have its stimulus' "$(sed -n 5p drawn | tr '\t' ' ')" \
    "$short --steps 3 --clamp touch.csv --states - --states-cycle 5 -o other worm.net | columns cycle stimulus | uniq"
passes 'threads change nothing' \
    "$short --clamp touch.csv --threads 3 worm.net | rows >threaded && rows <trace | cmp threaded -"
prints 'so-ctrnn takes them too' 'tail 1 -1' \
    'so-ctrnn --rate 0 --time 1 --cycles 12,0,0 --clamp touch.csv --states - -o other worm.net |
        columns stimulus PLML AVM | grep ^tail | uniq'

probe="$short --clamp plain.csv --clamp-phases before,after"
prints 'clamps act in the chosen phases' "$(printf 'before clamped\nlearning none\nafter clamped')" \
    "$probe worm.net | columns phase stimulus | uniq"
passes 'a network that is only probed learns as if undisturbed' "
    $probe --save probed.net -o other worm.net && $short --save free.net -o other worm.net &&
    grep ^edge free.net >edges && grep ^edge probed.net | cmp edges -"
exits 'phases need clamps' 2 '--clamp-phases needs --clamp' "$short --clamp-phases after worm.net"
exits 'a phase has a name' 2 'a list of phases' "$short --clamp plain.csv --clamp-phases during worm.net"

# table TEXT: runs with that clamp table.
table() {
    printf '%b' "$1" >table.csv && $short --clamp table.csv worm.net
}
exits 'a word among states is an error' 1 'table.csv:3:' "table 'node,a,b\nALML,1,1\nALMR,on,1\n'"
exits 'so is a blank in a table of one stimulus' 1 'table.csv:3:' "table 'node,state\nALML,1\nALMR,\n'"
exits 'stimuli have different names' 1 "'a'" "table 'node,a,a\nALML,1,-1\n'"
exits 'and none means none' 1 "'none' stands for a cycle with no clamps" "table 'node,a,none\nALML,1,-1\n'"
exits 'a column of remarks is no stimulus' 0 "warning: table.csv: column 3, 'why', holds no number" \
    "table 'node,a,why\nALML,1,touch\n'"
exits 'numbers beside a plain table are not passed over in silence' 0 'column 3 are not used' \
    "table 'node,state,tail\nALML,1,-1\n'"
exits 'a table needs states' 1 'no column holds states' "table 'node,why\nALML,touch\n'"

so-generate modular --nodes 10 >small.net
exits 'states of networks with different nodes draw a warning' 0 'shifted columns; so-activity' \
    "$short --quiet --states states worm.net small.net"

finish
