#!/bin/sh
# Built-ins, options, and tables about nodes.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

totals() {
    awk -F '\t' '$1 == "node" { nodes++ } $1 == "edge" { count[$5]++; loops += $2 == $3; sum += $4 }
        END { printf "%d %d %d %d %.3f\n", nodes, count["chemical"], count["electrical"], loops, sum }'
}
prints jarrell '279 3503 2085 44 637.318' 'so-read jarrell | totals'
prints "its counts" '279 3503 2085 44 28441.000' 'so-read --clip none jarrell | totals'
prints --list 'jarrell 279 5588
cook-herm 473 7760
cook-male 585 8782
cook-herm-2020 473 7762
cook-male-2020 590 8788
varshney 279 3604
white 309 3530
witvliet1 187 939
witvliet2 194 1232
witvliet3 198 1198
witvliet4 204 1551
witvliet5 211 2093
witvliet6 216 1951
witvliet7 222 2778
witvliet8 219 2798' 'so-read --list | columns name nodes edges'
prints --neurons '302 300' 'for name in cook-herm white; do so-read --neurons $name | grep -c ^node; done | xargs'
prints "--keep takes a built-in table" 279 'so-read --keep sohn white | grep -c ^node'
echo a,b >jarrell
prints "a built-in wins over a file" '279 2' 'for name in jarrell ./jarrell; do so-read $name | grep -c ^node; done | xargs'
exits "an unknown name" 1 'no such built-in; those are jarrell, cook-herm' 'so-read jarel'
prints "one line of notes" 1 'so-read white 2>&1 >/dev/null | wc -l'

printf 'VA01,b,8,chemical\nVA01,b,2,chemical\nb,c,-4,chemical\nb,c,1,electrical\n' >net.csv
prints "weights are divided by the largest" 'VA01>b:1c VA01>b:0.25c b>c:-0.5c b>c:0.125e c>b:0.125e' 'so-read net.csv | edges'
prints "but not if it is below 1" 'a>b:0.5' 'echo a,b,0.5 | so-read | edges'
prints --clip 'VA01>b:1c VA01>b:1c b>c:-1c b>c:0.5e c>b:0.5e' 'so-read --clip 2 net.csv | edges'
prints --merge 'VA01>b:10c b>c:-4c b>c:1e c>b:1e' 'so-read --clip none --merge net.csv | edges'
prints "a sum that cancels leaves no edge" 'c>d:3 a>c:1' \
    "printf 'c,d,1\na,b,0.1\na,b,0.2\na,c,1\na,b,-0.3\nc,d,2\n' | so-read --clip none --merge | edges"
exits "a sum that overflows" 1 'finite' "printf 'a,b,1e308\na,b,1e308\n' | so-read --merge"
prints --min-weight 'VA01>b:8c b>c:-4c' 'so-read --clip none --min-weight 4 net.csv | edges'
prints "it follows --merge" 'VA01>b:10c' 'so-read --clip none --min-weight 9 --merge net.csv | edges'
prints --type 'b>c:1e c>b:1e' 'so-read --type electrical net.csv | edges'
prints "no type counts as chemical" 'a>b:1' 'echo a,b | so-read --type chemical | edges'
exits "a type that leaves nothing" 1 'no edge is electrical' 'echo a,b | so-read --type electrical'
printf ',b,d\nb,0,3\nd,0,0\n' >gaps.csv
prints --gap-file 'a>b:6c b>d:3e d>b:3e' 'echo a,b,6 | so-read --clip none --gap-file gaps.csv | edges'
exits "it joins one source" 2 'one source' 'so-read --gap-file gaps.csv net.csv net.csv'
exits "two directions" 2 'not both' 'so-read --directed --undirected net.csv'

mkdir other && gzip <net.csv >other/net.csv.gz
prints "several sources" 'net#1 white#1 other/net.csv.gz#1' 'so-read net.csv white other/net.csv.gz | labels'
prints "options extend the label" 'net/type=chemical/merge/min-weight=2/clip=5#1' \
    'so-read --clip 5 --min-weight 2 --merge --type chemical net.csv | labels'
prints --label 'adult#1 adult#2' 'so-read --label adult witvliet7 witvliet8 | labels'
prints "a stream" 'b>c:0.125e c>b:0.125e' 'so-read net.csv | so-read --type electrical | edges'
echo kept >out
passes "a failure leaves the output as it was" 'so-read -o out net.csv missing.csv; [ $? = 1 ] && grep -qx kept out'
[ ! -w /dev/full ] || exits "a full disk" 1 'No space left' 'so-read jarrell >/dev/full'

# names NAME NODES TEXT
names() {
    save "$3"
    prints "$1" "$2" 'so-read --names file bare.csv >stream && nodes <stream'
}
printf '0,1,0,0,0\n0,0,2,0,0\n3,0,0,0,0\n0,0,0,0,4\n0,0,0,5,0\n' >bare.csv
regions='V1 V2 left MT 8 TE'
names --names "$regions" 'V1\nV2\nleft MT\n8\nTE\n'
names "names on one line" "$regions" 'V1, V2, left MT, 8, TE\n'
names "names as R writes them" "$regions" '"","x"\n"1","V1"\n"2","V2"\n"3","left MT"\n"4","8"\n"5","TE"\n'
names "an atlas, under a title" "$regions" 'My atlas\nlabel,side,name\n1,L,V1\n2,L,V2\n3,L,left MT\n4,R,8\n5,R,TE\n'
exits "too few names" 1 'the matrix is 5 by 5, but --names lists 2' 'echo a,b | so-read --names - bare.csv'
exits "names that lack a node of an edge list" 1 "net.csv:1: the node 'VA01' is not in the list" \
    'echo a,b | so-read --names - net.csv'

# keeps NAME NODES TEXT
keeps() {
    save "$3"
    prints "$1" "$2" 'so-read --keep file net.csv >stream && nodes <stream'
}
keeps --keep 'VA01 b' 'VA01\nb\n'
keeps "other zeros and letter case" 'VA01 b' 'va1\nB\n'
keeps "a header, a mark and CR LF" 'b c' '\357\273\277Neuron\r\n b \r\n\r\n"c"\r\n'
keeps "one line" 'b c' 'b, c\n'
keeps "a column among others" 'b c' 'My cells\ngroup;name\nx;b\ny;c\n'
keeps "R's row names in a list" 'b c' '"","x"\n"1","b"\n"2","c"\n'
prints --drop 'b c' 'echo VA1 | so-read --drop - net.csv | nodes'
exits "names that match nothing are noted" 0 '2 names match no node of net: x, y' \
    "printf 'b\nx\ny\n' | so-read --keep - net.csv"
exits "a list that keeps nothing" 1 'names no node of net' 'echo x | so-read --keep - net.csv'
exits "a list that drops nothing" 0 'warning: stdin names no node of net' \
    'echo x | so-read --quiet --drop - net.csv'
exits "dropping the strongest edge" 0 'each is 2 times stronger than in the whole network; to compare the two, give --clip 8' \
    'echo VA1 | so-read --quiet --drop - net.csv'
exits "one neuron of cook-herm holds its strongest edges" 0 'divided by 100 and not by 401' \
    'echo ALA | so-read --quiet --neurons --drop - cook-herm'
exits "the divisor is that of the merged edges" 0 'divided by 4 and not by 10' \
    'echo VA1 | so-read --quiet --merge --drop - net.csv'
prints_nothing "no warning while the divisor stays" '{ echo c | so-read --quiet --drop - net.csv &&
    echo VA1 | so-read --quiet --clip 8 --drop - net.csv &&
    echo AVAL | so-read --quiet --drop - jarrell; } 2>&1 >/dev/null'
printf 'ab,AB\n' >cases.csv
exits "a name that could be two nodes" 1 "stdin:1: 'Ab' could be node 'ab' or 'AB'" 'echo Ab | so-read --keep - cases.csv'
prints "an exact name is no choice" 'AB' 'echo AB | so-read --keep - cases.csv | nodes'
exits "two names that could be one node" 1 "both 'va1' and 'VA1'" "printf 'va1\nVA1\n' | so-read --keep - net.csv"

# parts NAME TEXT
parts() {
    save "$2"
    prints "$1" 'VA01/x b/x c/y' 'so-read net.csv | so-cluster file >stream && nodes <stream'
}
parts "a partition with no header" 'VA1 x\nb x\nc y\n'
parts "columns in another order" 'Cluster;size;Node\nx;1,5;VA1\nx;2;b\ny;3;c\n'
parts "an unknown heading" 'neuron,team\nVA1,x\nb,x\nc,y\n'
parts "a title, and totals" 'Teams\n\nnode,cluster\nVA1,x\nb,x\nc,y\n,,\nTotal,\n'
parts "R's row names in a partition" '"node" "cluster"\n"1" "VA1" "x"\n"2" "b" "x"\n"3" "c" "y"\n'
prints "so-write's table of nodes" 'VA01/x b/x c/y' \
    'so-write --format nodes stream >table && so-read net.csv | so-cluster table | nodes'
save 'node,cluster\nb,#REF!\n'
exits "a spreadsheet's error" 1 "file:2: '#REF!' is a spreadsheet" 'so-read net.csv | so-cluster file'
save 'node,size,colour\nb,1,red\n'
exits "a missing column" 1 "the header has no column 'cluster'" 'so-read net.csv | so-cluster file'
finish
