# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet --clip none jarrell | so-cluster sohn -o worm.net

whole() {
    so-info | columns scope "$@" | sed -n 's/^all.//p'
}
names() {
    awk -F '\t' '$1 == "node" { print $2 }' | sort | paste -s
}

prints 'RIA with its direct inputs' 'jarrell/clip=none/keep=RIA/upstream=1 62 707' \
    'so-select --nodes RIA --upstream 1 worm.net | whole network nodes edges'
prints 'names, pairs, classes and plus signs' 'AVAL AVAR RIH SMDDL SMDDR VA01' \
    'so-select --nodes "ava + RIH, pair = SMDD,va1" worm.net | names'
prints 'columns, clusters and parents' '115 31 14 129' '
    for list in role=motor Transmitter=gaba cluster=13 cluster=2; do
        so-select --nodes $list worm.net; done | whole nodes | xargs'
agree 'a cluster is what so-cluster isolates' 'so-cluster --isolate 13 worm.net | grep ^edge' \
    'so-select --nodes cluster=13 worm.net | grep ^edge'
prints 'a file of names' 'jarrell/clip=none/keep=few 3' \
    'printf "AVA\nRIH\nghost\n" >few.txt; so-select --nodes few.txt worm.net | whole network nodes'
prints 'so-read takes the same selectors' 'jarrell/keep=AVA+role=motor/drop=VB 106' \
    'so-read --keep AVA,role=motor --drop VB jarrell | whole network nodes'

printf 'pre,post\n1,2\n2,3\n3,4\n4,5\n' | so-read --quiet -o chain.net
printf 'id,class,side,cluster\n1,KC,left,x\n2,KC,right,x\n3,a+b,left,y\n4,"c,d",right,y\n' >cells.csv
prints "a user's classes and columns, whatever they hold" '1 2
1 3
3 4
3 4' 'for list in KC side=left class=a+b,class=c,d cluster=y; do
        so-select --groups cells.csv --nodes $list chain.net | names; done'
prints 'so-read takes that table too' '2 4' 'so-read --groups cells.csv --keep side=right chain.net | names'

exits 'a slip of the hand' 1 "called 'AVLA'; did you mean" 'so-select --nodes RIA,AVLA worm.net'
exits 'a value without its column' 1 'did you mean role=motor?' 'so-select --nodes motor worm.net'
exits 'a misspelt value' 1 'did you mean role=sensory?' 'so-select --drop role=sensroy worm.net'
exits 'a value that only other nodes have' 1 'though others in worm do' \
    'so-select --nodes class=CAN worm.net'
for condition in 'role!=motor' '!role=motor' 'role>=motor'; do
    exits "$condition is not role=motor" 2 'knows only COLUMN=VALUE' "so-select --nodes '$condition' worm.net"
done
prints 'names that a lesion has removed' '4 2' \
    'so-lesion --nodes AVA worm.net | so-select --nodes AVA,AVB | whole nodes | xargs'
exits 'a misspelt column' 1 'its columns are node, class, role' 'so-select --nodes rol=motor worm.net'
exits "the worm's columns for another animal" 1 'give --groups a table of these nodes' \
    'so-select --nodes role=motor chain.net'
exits 'clusters that are not there' 1 'give it some with so-cluster' 'so-select --nodes cluster=1 chain.net'
exits 'a file that is not there' 1 'absent.txt: no such file' 'so-select --nodes absent.txt worm.net'
exits 'no node left' 1 'no node would be left' 'so-select --nodes AVAL --drop AVA worm.net'
exits 'no edge left' 1 'no edge would be left' 'so-select --nodes ASH,DA --min-weight 20 worm.net'
exits 'a count for scaled weights' 1 'so-read divided the weights by 44' \
    'so-read jarrell | so-select --min-weight 5'
exits 'a density that cannot be reached' 0 'warning: jarrell/clip=none: its density is only 0.06266' \
    'so-select --density 0.1 worm.net'
exits 'steps from nowhere' 2 'need --nodes' 'so-select --upstream 1 worm.net'
exits 'two lists' 2 'give one list' 'so-select --nodes AVA --nodes AVB worm.net'
exits 'nothing to do' 2 'give --nodes' 'so-select worm.net'

prints 'a symmetric network stays so, ties and all' '1 1 1' '
    for density in 0.1 0.10002 0.3; do so-generate modular | so-select --density $density; done |
    so-measure network | columns symmetry | xargs'

# A learned network that carries its original is scored on that, so its ground is the original's.
so-cluster --isolate 13 worm.net | so-read --quiet --clip 44 | so-inhibit -o small.net
so-hopfield --quiet --cycles 1,20,1 --rate 0.001 --save learned.net --keep-original -o trace.tsv small.net
ground() {
    so-ground | columns scope energy | sed -n 's/^all.//p'
}
for tool in 'so-select --drop AVK' 'so-select --type electrical' 'so-collapse' \
    'so-collapse --column mirror' 'so-cluster --isolate 13' 'so-lesion --nodes AVK' \
    "so-lesion --edges 'PVP>'" 'so-lesion --scale electrical=0.5'; do
    agree "$tool does the same to the original" "$tool <small.net | ground" "$tool <learned.net | ground"
done
agree 'pruning the learned weights leaves the original whole' 'ground <small.net' \
    'so-select --min-weight 0.05 learned.net | so-select --density 0.1 | ground'
exits 'new signs for a learned network' 1 'put so-inhibit before the run' 'so-inhibit learned.net'

if find_python 'networkx, pandas'; then
    passes 'selections, sums, cuts and flips agree with networkx and pandas' \
        '"$python" "$SOURCE/tests/tools/selections.py"'
else
    skip 'selections, sums, cuts and flips agree with networkx and pandas' 'python3 lacks them'
fi
finish
