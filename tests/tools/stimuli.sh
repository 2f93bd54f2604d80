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
exits 'and none means none' 1 "'none' stands for no stimulus" "table 'node,a,none\nALML,1,-1\n'"
exits 'a column of remarks is no stimulus' 0 "warning: table.csv: column 3, 'why', holds no number" \
    "table 'node,a,why\nALML,1,touch\n'"
exits 'numbers beside a plain table are not passed over in silence' 0 'column 3 are not used' \
    "table 'node,state,tail\nALML,1,-1\n'"
exits 'a table needs states' 1 'no column holds states' "table 'node,why\nALML,touch\n'"


# held TEXT NODE...: the states of those nodes that are the same in every cycle of each stimulus.
held() {
    printf '%b' "$1" >table.csv &&
        so-hopfield --rate 0 --steps 1 --cycles 60,0,0 --clamp table.csv --clamp-phases before \
            --states - -o other "${network:-worm.net}" | columns stimulus "${@:2}" |
        awk '{ count[$1]++; width = NF; for (i = 2; i <= NF; i++) sum[$1, i] += $i }
             END { for (s in count) {
                       for (i = 2; i <= width; i++) {
                           mean = sum[s, i] / count[s]
                           line[s] = line[s] " " (mean * mean == 1 ? mean : "free")
                       }
                       print s line[s] } }' |
        sort | xargs
}
prints 'the long form has a row for each stimulus and node' 'head 1 -1 free rest free free free tail -1 -1 1' \
    "held 'stimulus,node,state\nhead,ALM,1\ntail,PLM,1\nhead,ALMR,-1\ntail,ALM,-1\nrest,,\n' ALML ALMR PLML"
prints 'its stimuli may be numbered, in any column' '1 1 free 2 free -1' \
    "held 'node,value,Condition\nALML,1,1\nPLML,-1,2\n' ALML PLML"
exits 'and each row needs one' 1 'table.csv:3: the stimulus is missing' \
    "table 'stimulus,node,state\na,ALML,1\n,ALMR,1\n'"
prints 'a row may be a selector, and a narrower row an exception' 'clamped 1 -1 1 -1 -1 free' \
    "held 'node,state\nDA,-1\nrole=motor,1\nDA02,1\nAVA+AVB,-1\n' VB03 DA01 DA02 AVAL AVBR ALML"
prints 'a blank is an exception too' 'a 1 free b free 1' "held 'node,a,b\nALM,1,\nALMR,,1\n' ALML ALMR"
exits 'rows that only overlap must agree' 1 "table.csv:3: 'AVB+AVD' and 'AVA+AVB' (line 2) give AVB" \
    "table 'node,state\nAVA+AVB,1\nAVB+AVD,-1\n'"
exits 'an unknown name is an error' 1 'table.csv:3: jarrell has no node' "table 'node,state\nALM,1\nALMX,1\n'"
so-lesion --quiet --nodes ALML+AVA worm.net | awk '/^network/ { skips = $2 ~ /=none/ } /^#[se]/ || !skips' >lesioned.net
prints 'but after a lesion the other names still count' 'clamped -1 1' \
    "network=lesioned.net held 'node,state\nALM,1\nALMR,-1\nAVA+AVB,1\n' ALMR AVBL"
printf 'node,side\nALML,near\nPLML,near\nALMR,far\n' >sides.csv
printf 'node,state\nside=near,-1\n' >near.csv
prints 'the columns of selectors come from --groups' '-1 -1' \
    "$short --clamp near.csv --groups sides.csv --states - -o other worm.net | columns ALML PLML | uniq"

so-generate modular --nodes 10 >small.net
exits 'states of networks with different nodes draw a warning' 0 'shifted columns; so-activity' \
    "$short --quiet --states states worm.net small.net"

finish
