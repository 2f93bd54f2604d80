# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet jarrell | so-cluster sohn | so-inhibit --policy inter -o worm.net
printf 'pre,post,weight,type\na,b,1,chemical\nb,c,-0.5,chemical\nc,d,0.25,electrical\n' >small.csv
so-read --quiet --clip none small.csv -o small.net

# sizes: what each network adds to its label, its replicate, and its number of nodes.
sizes() {
    awk -F '\t' 'function show() { if (label) print label, replicate, nodes }
        $1 == "network" { show(); label = $2; replicate = $3; nodes = 0
                          label = substr(label, match(label, /(lesion|scale)=/)) }
        $1 == "node" { nodes++ }
        END { show() }'
}

# part END: the nodes and edges of the networks whose labels end so.
part() {
    awk -F '\t' -v end="$1" '$1 == "network" { wanted = substr($2, length($2) - length(end) + 1) == end }
        wanted && ($1 == "node" || $1 == "edge")'
}

prints 'the control comes first, and replicates are kept' 'lesion=none 1 279
lesion=AVAL+AVAR 1 277
lesion=none 2 279
lesion=AVAL+AVAR 2 277' 'so-inhibit --replicates 2 worm.net | so-lesion --nodes AVAL,AVAR | sizes'
passes 'the control is the intact network' '
    part 0.3 <worm.net >intact && [ -s intact ] && so-lesion --nodes AVA worm.net | part =none | cmp - intact'
passes 'a lesion is the intact network without the lines that name its nodes' '
    grep -Ev "	AVA[LR](	|$)" intact >expected && so-lesion --nodes AVA worm.net | part =AVA | cmp - expected'
prints 'classes, loose spellings and joined names' 'lesion=none 1 279
lesion=VB 1 268
lesion=va1 1 278
lesion=AVA+RIAL 1 276' 'so-lesion --each --nodes VB,va1 --nodes AVA+RIAL worm.net | sizes'
prints 'each node' 'lesion=none 1 4 lesion=a 1 3 lesion=b 1 3 lesion=c 1 3 lesion=d 1 3' \
    'so-lesion --each small.net | sizes | xargs'

so-lesion --each --groups worm --column class worm.net | sizes >classes
prints 'each class that the worm has: all but the pharynx and CAN' '104 279' \
    "awk '{ removed += 279 - \$3 } END { print NR, removed }' classes"
prints 'named groups' 'lesion=none 1 279 lesion=sensory+AVA 1 194' \
    'so-lesion --groups worm --column role --nodes sensory,AVA worm.net | sizes | xargs'
prints 'a group comes before a class, in any letter case' 'lesion=da 1 271' \
    'so-lesion --groups worm --column transmitter --nodes da worm.net | sizes | sed 1d'
prints "the network's own clusters" 'lesion=13 1 265' \
    'so-write --format nodes worm.net | so-lesion --groups - worm.net | sizes | grep =13'
prints 'a left-right pair within a class' 'lesion=SMDD 1 277 lesion=SMD 1 275 lesion=IL1 1 273' \
    'so-lesion --each --nodes SMDD,SMD,IL1 worm.net | sizes | sed 1d | xargs'

printf 'AVA\nAVAL\nria\n' >short.txt
prints 'a short list' 'lesion=AVA+AVAL+ria 1 275' 'so-lesion --nodes-file short.txt worm.net | sizes | sed 1d'
prints 'each name of a list' 'lesion=AVA 1 277 lesion=AVAL 1 278 lesion=ria 1 277' \
    'so-lesion --each --nodes-file short.txt worm.net | sizes | sed 1d | xargs'
prints 'a long list is named by its file' 'lesion=cord 1 270' \
    'seq -f VA%g 9 >cord.txt; so-lesion --nodes-file cord.txt worm.net | sizes | sed 1d'

so-measure nodes worm.net -o hubs.tsv
# top COUNT COLUMN <TABLE: the nodes with the largest numbers, by sort.
top() {
    columns node "$2" | sort -s -k 2,2gr | head -n "$1" | cut -f 1 | paste -s -d + -
}
passes 'the top hubs are those that sort finds' '
    so-lesion --nodes "$(top 6 betweenness <hubs.tsv)" worm.net | part "$(top 6 betweenness <hubs.tsv)" >sorted &&
    [ -s sorted ] && so-lesion --nodes-file hubs.tsv --top 2,6 --column betweenness worm.net |
    part =top6:betweenness | cmp - sorted'
so-rewire --quiet --replicates 2 worm.net -o nulls.net
so-measure nodes nulls.net -o null-hubs.tsv
prints 'each network loses its own hubs' \
    "$(for replicate in 1 2; do
        awk -v r=$replicate '$2 == r || $2 == "replicate"' null-hubs.tsv | top 3 pagerank
    done | tr + '\n')" \
    'so-lesion --each --nodes-file null-hubs.tsv --top 3 --column pagerank nulls.net | sizes |
     sed -n "/none/!s/lesion=\([^ ]*\).*/\1/p"'
exits 'hubs of other networks' 1 'has two rows to rank' \
    'so-inhibit --replicates 3 nulls.net | so-lesion --nodes-file null-hubs.tsv --top 3 --column pagerank'
exits 'more hubs than rows' 1 'only 279 rows have a number' \
    'so-lesion --nodes-file hubs.tsv --top 280 --column core worm.net'

weights() {
    part "$1" | awk '$1 == "edge" { print $4 }' | xargs
}
so-lesion --scale electrical=0,2 --scale inhibitory=0 --scale chemical=0.5 small.net -o scaled.net
prints 'scaling, by type and by sign' '1 -0.5 0 0
1 -0.5 0.5 0.5
1 0 0.25 0.25
0.5 -0.25 0.25 0.25' \
    'for end in electrical:0 electrical:2 inhibitory:0 chemical:0.5; do weights "scale=$end" <scaled.net; done'

prints 'shams follow their lesion, at its size' \
    'lesion=none 1 279 lesion=VB 1 268 lesion=VB/sham=1 1 268 lesion=VB/sham=2 1 268' \
    'so-lesion --nodes VB --sham 2 worm.net | sizes | xargs'
sham() {
    so-lesion "$@" worm.net | part AVA/sham=2 | cksum
}
prints 'a sham depends on the seed, and not on the other lesions' '2 1' '
    { sham --nodes AVA --sham 2; sham --each --nodes RIA,AVA --sham 3; sham --nodes AVA --sham 2 --seed 2; } |
    uniq -c | awk "{ print \$1 }" | xargs'

# missing LABEL_END: for each such network, the nodes of the first network that it lacks.
missing() {
    awk -F '\t' -v end="$1" 'function show() {
            if (wanted) { for (i = 1; i <= count; i++) if (!(all[i] in has)) printf "%s ", all[i]; print "" }
            split("", has) }
        $1 == "network" { show(); networks++; wanted = substr($2, length($2) - length(end) + 1) == end }
        $1 == "node" { has[$2]; if (networks == 1) all[++count] = $2 }
        END { show() }'
}
prints 'a sham is the same set in every replicate' '3 2' 'so-inhibit --replicates 3 worm.net |
    so-lesion --nodes AVA --sham 2 | missing sham=2 | uniq -c | awk "{ print \$1, NF - 1 }"'
prints 'a slash and a bar make two labels, and no node passes for the control' \
    'lesion=none lesion=L2|3 lesion=L2\|3 lesion=(none) lesion=((none))' '
    printf "pre,post\nL2/3,L2|3\nnone,(none)\n" | so-read --quiet | so-lesion --each | sizes |
    cut -d " " -f 1 | paste -s'
prints 'conditions on columns' 'lesion=role=motor 1 164 lesion=cluster=13+AVA 1 263' \
    'so-lesion --each --nodes role=motor,cluster=13+AVA worm.net | sizes | sed 1d | xargs'
prints 'a table that is given only for its columns' 'lesion=role=motor 1 164' \
    'so-lesion --groups worm --nodes role=motor worm.net | sizes | sed 1d'

agree 'a cut is the intact network without those edges' \
    'grep -Ev "^edge	AVD[LR]	AVA[LR]	" intact' "so-lesion --edges 'AVD>AVA' worm.net | part 'AVD>AVA'"
cuts() {
    so-lesion --quiet "$@" small.net | sizes | sed 1d | cut -d ' ' -f 1 | paste -s
}
prints 'arrows go together, or each by itself' 'lesion=a>b+b+c>d
lesion=a>b lesion=c>d
lesion=a>b lesion=b>c lesion=c>d lesion=d>c
lesion=b>b+c' "cuts --edges 'a>b' --edges 'b,c>d' && cuts --each --edges 'a,c>b,d' &&
    cuts --each --edges '>' && cuts --each --edges 'b > b+c'"
agree 'spaces around a comma between arrows' "so-lesion --edges 'AVD>AVA,ASH>AIB' worm.net | grep -v '^#'" \
    "so-lesion --edges 'AVD>AVA , ASH>AIB' worm.net | grep -v '^#'"
exits 'no such edge' 1 'has no edge from b to a' "so-lesion --edges 'a>b,b>a' small.net"
exits 'an arrow that the shell took' 2 'in quotes' 'so-lesion --edges a small.net'
exits 'commas between and within arrows' 2 "join names with '+'" "so-lesion --edges 'a,b>c,c>d' small.net"
exits 'half a gap junction' 0 'is cut in that direction only' "so-lesion --edges 'AVAL>AVAR' worm.net"

# rates TOOL ARGUMENT...: how many different rates the runs have.
rates() {
    "$@" --quiet --cycles 1,1,1 --steps 1 | columns rate | sort -u | wc -l
}
so-lesion --nodes AVA,AVB --scale chemical=0.5 --sham 1 worm.net -o screen.net
prints "the rates are the intact network's" '1 1 1' '{
    rates so-hopfield worm.net screen.net
    rates so-hopfield --rate auto worm.net screen.net
    so-lesion --nodes RIA screen.net | rates so-hopfield --rate auto worm.net -; } | xargs'
exits 'signs drawn afterwards' 0 'warning: signs drawn after a lesion' 'so-inhibit --quiet screen.net'

exits 'a name that matches nothing' 1 "'AVX'" 'so-lesion --nodes AVA,AVX worm.net'
exits 'the same in a file' 1 'typo.txt:2: 1 name matches no node' \
    'printf "AVA\nAVX\n" >typo.txt; so-lesion --nodes-file typo.txt worm.net'
exits 'a group that is not there' 1 'the groups are inter, motor, sensory' \
    'so-lesion --groups worm --column role --nodes moter worm.net'
exits 'no column' 1 'choose one with --column NAME from node, class, role' 'so-lesion --groups worm worm.net'
exits 'groups of another animal' 1 'gives a group to no node' 'so-lesion --groups worm --column class small.net'
exits 'nothing left' 1 'would leave no node' 'so-lesion --nodes a,b,c,d small.net'
exits 'no such synapses' 1 'no electrical edges' 'so-generate modular | so-lesion --scale electrical=0'
for scale in gap=0 electrical electrical= electrical=-1 electrical=1,x electrical=inf; do
    exits "--scale $scale" 2 'such as electrical=0,0.5,2' "so-lesion --scale $scale small.net"
done
exits 'nothing to do' 2 'give --nodes' 'so-lesion --sham 3 small.net'
exits 'a column of nothing' 2 '--column needs' 'so-lesion --each --column class small.net'
agree "the column cluster stands for the network's own clusters" \
    'so-lesion --groups worm --column cluster worm.net | sizes | sed -n 2p | cut -d " " -f 2-' \
    'so-lesion --nodes cluster=11 worm.net | sizes | sed -n 2p | cut -d " " -f 2-'

# cut_from LABEL_END: the pairs of nodes that the first network joins and such a network does not.
cut_from() {
    awk -F '\t' -v end="$1" '$1 == "network" { count++; wanted = $2 ~ end "$" }
        $1 == "edge" && count == 1 { had[$2 " " $3] }
        $1 == "edge" && wanted { delete had[$2 " " $3] }
        END { for (pair in had) print pair }' | sort
}
for end in '1 ASH>AVA+AVD+AIB' '2 ASH+PVC+FLP>AVA' '2 ASH>' '1 >AVA'; do
    so-lesion --quiet --edges "${end#* }" --sham 1 worm.net -o cuts.net
    agree "the shams of ${end#* } keep end ${end%% *}" \
        "cut_from '[^1e]' <cuts.net | cut -d ' ' -f ${end%% *} | sort" \
        "cut_from sham=1 <cuts.net | cut -d ' ' -f ${end%% *} | sort"
done
so-generate sparse --nodes 40 | so-hopfield --rate 0.00001 --cycles 1,20,1 --save learned.net --keep-original >/dev/null
so-generate sparse --nodes 40 | so-measure edges --quiet | columns source target | tr '\t' ' ' | sort >original
prints 'a sham of a learned network cuts original connections, as its lesion does' '1 1 1 1 1' '
    so-lesion --quiet --edges "$(sed -n "1s/ />/p" original)" --sham 5 learned.net -o cuts.net &&
        for k in 1 2 3 4 5; do cut_from sham=$k <cuts.net | grep -cxFf original; done | xargs'
exits 'and without those, it warns' 0 'only learning joined' '
    so-generate sparse --nodes 40 | so-hopfield --rate 0.00001 --cycles 1,21,1 --save plain.net >/dev/null &&
        so-lesion --edges "n1>" --sham 1 plain.net'
# No cut of one output of ASHL is special, so about one p in twenty should be below 0.05.
passes 'cuts next to a stimulus do not beat their shams' '
    so-lesion --quiet --edges "ASHL>" --each --sham 49 worm.net | so-stimulate --nodes ASHL --column role |
        so-compare --quiet --against sham | columns p |
        awk "{ low += \$1 < 0.05 } END { exit !(NR > 30 && low < 0.1 * NR) }"'

so-read --quiet jarrell | so-hopfield --rate 0.00001 --cycles 1,2,1 --save grown.net --keep-original >/dev/null
prints 'a sham of a scaling spares the edges that learning added' 1 '
    so-lesion --quiet --scale electrical=0.5 --sham 1 grown.net |
        awk "/^network/ { n++ } /^edge.*untyped/ { sum[n] += \$4 * \$4 } END { print (sum[1] > 0 && sum[1] == sum[3]) }"'
finish
