#!/bin/bash
# Files that could be misread in silence. Each is read rightly, or draws a message whose options work.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

ln -s "$SOURCE"/tests/formats/samples/* .
abc='a>b:5 b>c:7 c>a:4'

# opens NAME EDGES ARGUMENTS: as `trusts`, for a file that is there.
opens() {
    prints "$1" "$2" "so-read --quiet --clip none $3 2>&1 >stream && edges <stream"
}

# Direction
warns "a heading that may reverse the edges" "assumed that edges run from 'receives_from' to 'neuron'" \
    'neuron,receives_from,weight\nb,a,5\nc,b,7\na,c,4\n'
for heading in innervated_by inputs postsynaptic_to; do
    warns "the heading $heading" 'but it may be that edges run from' "neuron,$heading,n\nb,a,5\nc,b,7\na,c,4\n"
done
reads "one that agrees with the order" "$abc" 'neuron,sends_to,n\na,b,5\nb,c,7\nc,a,4\n'
trusts "an end in brackets over the columns" 'b>a:5 c>b:7 a>c:4' \
    ',,region (from)\n,,a,b,c\nregion (to),a,0,5,0\n,b,0,0,7\n,c,4,0,0\n'
trusts "the same in the corner" 'b>a:5' 'area [target],a,b\na,0,5\nb,0,0\n'
trusts "the same in an edge list" 'b>a:5' 'cell (post),cell (pre),n\na,b,5\n'
flagged='a>b:3 b>c:4 c>b:4'
trusts "a flag on each edge of JSON" "$flagged" '{"elements":{"nodes":[{"data":{"id":"a"}},{"data":{"id":"b"}},
{"data":{"id":"c"}}],"edges":[{"data":{"source":"a","target":"b","weight":3,"directed":true}},
{"data":{"source":"b","target":"c","weight":4,"directed":false}}]}}'
trusts "of a table" "$flagged" 'source,target,weight,directed\na,b,3,TRUE\nb,c,4,FALSE\n'
trusts "of GML" "$flagged" 'graph [ node [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ]
edge [ source 1 target 2 weight 3 directed 1 ] edge [ source 2 target 3 weight 4 ] ]'
refuses "a flag that is neither" "'maybe' does not say whether" 'source,target,directed\na,b,maybe\n'
# pairs CONDITION: an edge from i to j, among ten nodes, wherever it holds.
pairs() {
    awk "BEGIN { print \"pre,post\"; for (i = 0; i < 10; i++) for (j = 0; j < 10; j++) if ($1) print \"n\" i \",n\" j }"
}
warns "each pair once" 'none both ways' "$(pairs '(i < j) == ((i + j) % 2) && i != j')"
prints_nothing "but for one" "pairs 'i < j || i + j == 1' | so-read --quiet 2>&1 >stream"
prints_nothing "senders and receivers" "pairs 'i < 5 && j >= 5' | so-read --quiet 2>&1 >stream"
trusts "--directed on a symmetric Matrix Market file" '1>2:1 1>3:6 2>1:1 2>2:3 3>1:6' \
    '%%%%MatrixMarket matrix coordinate integer symmetric\n3 3 3\n2 1 1\n3 1 6\n2 2 3\n' --directed

# Names
trusts "names beside an index" "$abc" ',,a,b,c\n,,1,2,3\na,1,0,5,0\nb,2,0,0,7\nc,3,4,0,0\n'
trusts "on one side, from 0" "$abc" ',,0,1,2\na,0,0,5,0\nb,1,0,0,7\nc,2,4,0,0\n'
trusts "ids beside an index" '71>72:5 72>73:7 73>71:4' ',,71,72,73\n,,1,2,3\n71,1,0,5,0\n72,2,0,0,7\n73,3,4,0,0\n'
trusts "names before their classes" "$abc" ',,a,b,c\na,motor,0,5,0\nb,motor,0,0,7\nc,inter,4,0,0\n'
rows='pre_root_id,group,side,Ma,Mb\n71,up,left,3,0\n72,up,right,0,4\n73,down,left,2,6\n'
refuses "rows with annotations" 'give --format matrix' "$rows"
trusts "as a matrix" '71>Ma:3 72>Mb:4 73>Ma:2 73>Mb:6' "$rows" '--format matrix'
opens "names that MATLAB padded" 'Ra>Rbb:5 Rbb>Rccc:7 Rccc>Ra:4' padded-names.mat
for table in 'a 1.5 -2.5 3\nb 2 3 4\nc 3.5 -1 2' '1 a\n2 b\n3 c' '# lut\n10 a 0 118 14\n11 b 1 2 3\n12 c 9 9 9'; do
    printf '%b\n' "$table" >lookup
    trusts "a lookup table" "$abc" '0 5 0\n0 0 7\n4 0 0\n' '--names lookup'
done
printf 'Left area %d\n' 1 2 3 >lookup
trusts "names that end in a number" 'Left area 1>Left area 2:5 Left area 3>Left area 1:4' '0 5 0\n0 0 0\n4 0 0\n' '--names lookup'
trusts "a footnote's star" 'a>b:5 b>c*:7 c*>a:4' ',a,b*,c\na,0,5,0\nb,0,0,7\nc*,4,0,0\n'
warns "one label that is misspelt" "columns such as 'bb' do not match rows such as 'b'" ',a,bb,c\na,0,5,0\nb,0,0,7\nc,4,0,0\n'
prints "the list of names that is called like the matrix" 'Qa Qb Qc Qd Qe' \
    'so-read --quiet --sheet q_connectivity two-atlases.mat 2>&1 | nodes'
opens "whole numbers called nodes" '101>102:1 101>103:2 102>103:3 103>101:4' nodes.npz
opens "centroids are no ids" '1>2:1 1>3:2 2>3:3 3>1:4' centroid.npz
rows='\na,b,501,502,7\na,b,501,503,3\n'
warns "two cells with one name" "file:3: 'b' has two ids" "Neuron1,Neuron2,Neuron1Id,Neuron2Id,Weight$rows"
warns "under other headings" 'each id is a node (--columns 3,4,5)' "pre,post,pre_skid,post_skid,n$rows"
trusts "one id for each name" 'a>b:7 b>a:3' 'pre,post,pre_id,post_id,n\na,b,1,2,7\nb,a,2,1,3\n'
warns "1 and 1.0" "'1' and '1.0' are two nodes" 'pre,post\n1,2\n2,1.0\n'
trusts "whole numbers as the names of JSON's nodes" '2>0:1 0>1:1' \
    '{"directed":true,"nodes":[{"name":2},{"name":0},{"name":1}],"edges":[{"source":2,"target":0},{"source":0,"target":1}]}'
warns "a header whose words are nodes too" 'assumed that it is a header' 'target,source\na,source\nb,a\n'
trusts "an edge whose nodes are headings" 'a>from:1 from>to:1 to>a:1' 'a,from\nfrom,to\nto,a\n'

# Nodes with no edge
printf '%s\n' lone c b a >list
prints "--names gives an edge list its nodes, in order" 'lone c b a' "printf 'a,b,5\nb,c,7\n' | so-read --names list | nodes"
prints "so that subjects have the same" 'lone c b a lone c b a' \
    "echo a,b >one && printf 'pre,post\nc,a\n' >two && so-read --names list one two | nodes"
printf '%s\n' 1 2 3 4 5 >list
trusts "numbered ones too" '1>2:5 2>3:7 3>1:4 1>3:1' '1 2 5\n2 3 7\n3 1 4\n1 3 1\n' '--names list'

# Weights
warns "two columns that tie" "may be that 'weight_mean' is the weight" 'pre,post,weight_std,weight_mean\na,b,0.2,5\nb,c,0.3,7\n'
trusts "a plain weight beside them" 'a>b:2' 'pre,post,weight_std,weight\na,b,0.2,2\n'
warns "two attributes that tie" "may be that 'weight_b' is the weight" '[{"pre":"a","post":"b","weight_a":2,"weight_b":3}]'
warns "a constant beside numbers in quotes" "may be that 'streamlines' is the weight" \
    'graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 1.0 streamlines "12" ] ]'
warns "a constant other than 1" "may be that 'size' is the weight" 'pre,post,value,size\na,b,9,5\nb,c,9,7\nc,a,9,4\n'
opens "a stored False" '1>3:1 2>3:1 3>1:1' stored-false.mat
opens "a repeated True" '1>2:1 2>3:1 3>1:1' bool-repeats.npz
opens "a number with a unit in .xls" 'KA>KB:15 KB>KC:2' unit-format.xls

# Rows that must not be lost
trusts "a node called Total" 'a>b:5 Sum>a:2 Total>b:3 b>Total:1' 'pre,post,weight\na,b,5\nSum,a,2\nTotal,b,3\nb,Total,1\n'
trusts "rows that are totals" 'a>b:5 b>c:7 c>a:4' \
    'pre,post,n\na,b,5\nb,c,7\nSubtotal,all,12\nc,a,4\nSubtotal,all,4\nTotal,Total,16\n'
trusts "a matrix with nodes called Total and Mean" 'Total>Mean:5 Mean>c:7 c>Total:4' \
    ',Total,Mean,c\nTotal,0,5,0\nMean,0,0,7\nc,4,0,0\n'
trusts "or a first one called index" 'index>b:5 b>index:7' ',index,b\nindex,0,5\nb,7,0\n'
for mark in inf Inf NaN ''; do
    trusts "'$mark' on a bare diagonal" '1>2:0.5 1>3:0.25 2>1:0.5 2>3:2 3>1:0.25 3>2:2' \
        "$mark,0.5,0.25\n0.5,$mark,2\n0.25,2,$mark\n"
done
warns "the same among whole numbers" 'assumed that every cell is a weight' 'inf,5,2\n5,inf,3\n2,3,inf\n'

# Ordinary files
typed='b>c:1e c>b:1e a>b:1c'
trusts "E before C in GraphML" "$typed" '<graphml><key id="t" for="edge" attr.name="synapse_type"/>
<graph edgedefault="directed"><node id="a"/><node id="b"/><node id="c"/>
<edge source="b" target="c"><data key="t">E</data></edge><edge source="a" target="b"><data key="t">C</data></edge></graph></graphml>'
trusts "in GML" '2>3:1e 3>2:1e 1>3:1 1>2:1c' 'graph [ directed 1 node [ id 1 ] node [ id 2 ] node [ id 3 ]
edge [ source 2 target 3 type "E" ] edge [ source 1 target 3 ] edge [ source 1 target 2 type "C" ] ]'
prints "far down a table" 300 "{ echo pre,post,type; printf 'a,a,E%.0s\\n' {1..300}; echo a,b,C; } | so-read | grep -c electrical"
refuses "but not beside an unknown type" "the type 'Q' is not known" '[{"pre":"a","post":"b","type":"E"},
{"pre":"a","post":"b","type":"Q"},{"pre":"a","post":"b","type":"C"}]'
trusts "src and tar" 'a>b:1' '{"nodes":[{"name":"a"},{"name":"b"}],"edges":[{"src":"a","tar":"b"}]}' --directed
trusts "integers beyond 63 bits" '18446744073709551615>7:2' '{"directed":true,"graph":{"checksum":9223372036854775808},
"nodes":[{"id":18446744073709551615},{"id":7}],"edges":[{"source":18446744073709551615,"target":7,"weight":2}]}'
trusts "one list of elements" 'a>b:1' \
    '{"elements":[{"data":{"id":"e","source":"a","target":"b"}},{"data":{"id":"a"}},{"data":{"id":"b"}}]}' --directed

# Refusals that name the cause
refuses "a pickle in text" 'this is a Python pickle' '(dp0\nVW\np1\n(lp2\nI0\nas.'
refuses "spaces among tabs" 'file:1: the row mixes spaces and tabs' 'a  d  Send\tW1\t2 # later\na\tb\tSend\tW1\t3\nb\tc\tSend\tW1\t4\n'
for bytes in 62 64 70; do
    exits "a second bzip2 stream, cut at byte $bytes" 1 'cut short' "command head -c $bytes cut.bz2 | so-read"
done
prints "the first stream with padding" 'a>b:1' '{ command head -c 61 cut.bz2; printf "\0\0\0"; } | so-read | edges'
exits "a long window of zstd" 1 "window of 256 MiB" 'so-read long.zst'
if command -v zstd >/dev/null; then
    prints "and the command that it offers" 'a>b:1 b>c:2 c>a:3' \
        "so-read long.zst 2>message; \$(cut -d \"'\" -f 2 message) <long.zst | so-read --clip none | edges"
else
    skip "the command for a long window" "there is no zstd"
fi

# Remedies that change the file, or take another program
trusts "a heading in the corner makes numbers labels" '5>2:3 2>5:3' 'node,5,2\n5,inf,3\n2,3,inf\n'
printf '%s\n' a b c >list
trusts "and --names makes them weights" 'a>b:5 a>c:2 b>a:5 b>c:3 c>a:2 c>b:3' 'inf,5,2\n5,inf,3\n2,3,inf\n' '--names list'
trusts "other headings settle a header" 'b>source:1' 'post,pre\nsource,b\n'
trusts "tabs throughout" 'a>d:2c a>b:3c' 'a\td\tSend\tW1\t2\na\tb\tSend\tW1\t3\n'
printf 'x,y\nk,a\nl,b\nm,c\n' >list
refuses "two columns that could be the names" "column 2 has the names (head it 'name')" '0 5 0\n0 0 7\n4 0 0\n' '--names list'
printf 'x,name\nk,a\nl,b\nm,c\n' >list
trusts "until one is headed so" "$abc" '0 5 0\n0 0 7\n4 0 0\n' '--names list'
prints "iconv" 'нерв>b:1' "printf '\\355\\345\\360\\342,b\\n' | iconv -f cp1251 -t UTF-8 | so-read | edges"
if command -v jq >/dev/null; then
    refuses "a line of JSON for each edge" 'jq -s .' '{"pre":"a","post":"b"}\n{"pre":"b","post":"c"}\n'
    prints "joined by jq" 'a>b:1 b>c:1' 'jq -s . file | so-read | edges'
else
    skip "lines of JSON, joined by jq" "there is no jq"
fi

# Tables about nodes
printf 'pre,post\n71,72\n72,73\n73,74\n74,75\n75,71\n' | so-read --quiet -o ring.net
printf '0 1\n1 2\n2 3\n3 4\n4 0\n' | so-read --quiet -o zero.net
# doubts NAME WARNING TABLE ARGUMENTS
doubts() {
    save "$3"
    exits "$1" 0 "$2" "so-cluster --quiet --drop-unlisted file $4"
}
doubts "a column for each side" 'two columns name nodes' \
    'left_id,right_id,celltype\n71,72,optic\n73,74,central\nno pair,75,central\n' '--column celltype ring.net'
save 'node,celltype\n71,optic\n72,optic\n73,central\n74,central\n75,central\n'
prints_nothing "and the two in one column" 'so-cluster --quiet --column celltype file ring.net 2>&1 >stream'
doubts "part of a network from 0, in a table from 1" 'numbers its nodes from 1' 'ROI,cluster\n1,v\n2,v\n3,m\n' zero.net
doubts "clusters 1 and 1.0" "'1' and '1.0' are two clusters" 'node,cluster\n71,1\n72,1.0\n' ring.net
save 'node,cluster\n0,v\n1,v\n2,m\n'
prints_nothing "part of it, from 0" 'so-cluster --quiet --drop-unlisted file zero.net 2>&1 >stream'
prints "a remark in the margin of a sheet" '71/optic 72/optic 73/central 74/central 75/central' \
    'so-cluster margin-note.xlsx ring.net | nodes'
exits "advice for a tool with no --sheet" 1 'save the one that you want as a file' 'so-cluster two-sheets.xlsx ring.net'
save 'node;state\n71;1,000\n'
prints "or no --decimal" 'write it without' \
    '! so-hopfield --cycles 1,0,0 --clamp file ring.net 2>message && sed "s/.*; //" message'

# A weight that is also a node's name does not make its row the header of a matrix.
trusts "areas named by words and by numbers" 'V1>V2:2 V2>2:1 MT>5:3 2>1:3' \
    'source,target,weight,distance\nV1,V2,2,9.3\nV2,2,1,4.1\nMT,5,3,7.5\n2,1,3,2.2\n'
trusts "a target that is the next source" 'a>b:1 b>2:2 c>3:3 d>1:3' 'pre,post,weight\na,b,1\nb,2,2\nc,3,3\nd,1,3\n'
trusts "the same in two rows" 'a>b:1 b>2:2' 'pre,post,weight\na,b,1\nb,2,2\n'

# Streams
so-read --quiet jarrell | so-inhibit --quiet -o signed.net
agree "a stream keeps its units and its draws" "grep -v '^#command' signed.net" "so-read signed.net | grep -v '^#command'"
so-hopfield --quiet --cycles 0,2,0 --save learned.net --keep-original -o trace.tsv ring.net
agree "and its original edges" "grep -v '^#command' learned.net" "so-read learned.net | grep -v '^#command'"
exits "which cannot be clipped" 1 'before it learns' 'so-read --clip 0.5 learned.net'
exits "or reversed" 1 'before it learns' 'so-read --transpose learned.net'
finish
