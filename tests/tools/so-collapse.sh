# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet --clip none jarrell -o worm.net
so-collapse worm.net -o classes.net
so-collapse --column pair worm.net -o pairs.net

totals() {
    awk -F '\t' '$1 == "node" { nodes++ } $1 == "edge" { edges++; sum += $4 } END { print nodes, edges, sum }'
}
edges() {
    grep '^edge' | sort
}
prints 'the worm by class' '103 2756 28441' 'totals <classes.net'
prints "AVA's largest chemical inputs" 'AVD 167 PHB 154 SAA 139' '
    awk "\$3 == \"AVA\" && \$5 == \"chemical\" { print \$2, \$4 }" classes.net | sort -k 2,2nr | head -n 3 | xargs'
agree 'pairs merge into the same classes' 'edges <classes.net' 'so-collapse pairs.net | edges'
prints 'clusters merge, and keep their parents' '11 11 1 12 12 1 13 13 1 21 21 2 22 22 2' \
    'so-cluster sohn worm.net | so-collapse --column cluster | grep ^node | cut -f 2- | sort | xargs'
exits 'clusters that a group straddles' 0 'so the result has none' 'so-cluster sohn worm.net | so-collapse'
exits 'clipped counts' 0 'counts above 44 were clipped' 'so-read jarrell | so-collapse'

agree 'the mirror image of the mirror image' 'grep -E "^(node|edge)" worm.net' \
    'so-collapse --column mirror worm.net | so-collapse --column mirror | grep -E "^(node|edge)"'
prints 'a mirror image has the spelling of the network' 'avar vb1 avar aval' '
    printf "pre,post\naval,vb1\naval,avar\n" | so-read | so-collapse --column mirror | grep ^edge | cut -f 2,3 | xargs'
exits 'muscles have no mirror image' 0 'warning: cook-herm: the table gives no mirror image' \
    'so-read cook-herm | so-collapse --column mirror'

printf 'pre,post\n1,2\n2,3\n3,4\n4,5\n' | so-read --quiet -o chain.net
printf 'id,type\n1,a\n2,a\n3,b\n' >some.csv
prints 'nodes with no group stay' 'a b 4 5' 'so-collapse --groups some.csv chain.net | grep ^node | cut -f 2 | xargs'
exits 'and never join a group of their name' 1 "node '5' has no group" \
    'printf "id,type\n1,5\n2,5\n" >five.csv; so-collapse --groups five.csv chain.net'
exits "the worm's table for another animal" 1 'gives a group to no node' 'so-collapse chain.net'

for merged in classes pairs; do
    for tool in 'so-inhibit --policy predicted' 'so-inhibit --policy transmitter' \
        'so-cluster --drop-unlisted sohn' 'so-select --nodes sohn'; do
        exits "$tool refuses $merged" 1 'it is about single cells' "$tool $merged.net"
    done
done
exits 'numbered groups do not pass for numbered cells' 1 'it is about single cells' '
    printf "id,type\n1,1\n2,1\n3,2\n4,2\n5,2\n" >two.csv; printf "id,cluster\n1,a\n2,b\n3,b\n4,c\n5,c\n" >parts.csv
    so-collapse --groups two.csv chain.net | so-cluster parts.csv'
agree 'a selector finds the merged nodes' 'so-select --nodes role=sensory,SMD worm.net | so-collapse --column pair | edges' \
    'so-select --nodes role=sensory,SMD pairs.net | edges'
exits 'cells of one class that differ' 1 'differ in column' 'so-cluster worm --column pair classes.net'
exits 'a selector for a part of a merged node' 1 "into 'inter' differ in column 'class'" \
    'so-collapse --column role worm.net | so-select --nodes class=AVA'
prints 'a table of the merged nodes serves' 'RIS' '
    printf "node,transmitter\nRIS,GABA\nAVA,ACh\n" >own.csv
    so-inhibit --policy transmitter --table own.csv classes.net | awk "\$1 == \"edge\" && \$4 < 0 { print \$2 }" | uniq'

printf '%s\n' ,name,pair,pair_id,side 11,a,12,1,L 12,b,11,1,R 13,c,14,2,L 14,d,13,2,R 15,e,-1,-1,L 16,f,-1,-1,R \
    17,g,18,3,L 18,h,17,3,R >cells.csv
printf '%s\n' pre,post 11,12 13,14 15,16 17,18 | so-read --quiet -o cells.net
exits 'a code for no pair is not merged in silence' 0 "the nodes with -1 in column 'pair_id'" \
    'so-collapse --groups cells.csv --column pair_id cells.net'
prints_nothing 'a column of partners is no second column of names' \
    'so-select --drop 15,16 cells.net | so-collapse --quiet --groups cells.csv --column side 2>&1 >/dev/null'
finish
