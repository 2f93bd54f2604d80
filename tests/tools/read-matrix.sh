#!/bin/sh
# Adjacency matrices.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

abc='a>b:2 b>c:3 c>a:4'
reads labels "$abc" ',a,b,c\na,0,2,0\nb,0,0,3\nc,4,0,0\n'
reads "blank cells and a named corner" "$abc" 'neuron,a,b,c\na,,2\nb,,,3\nc,4\n'
reads "two nodes" 'a>b:2' ',a,b\na,0,2\nb,0,0\n'
reads "rows in another order" 'c>a:4 a>b:2' ',a,b,c\nc,4,0,0\na,0,2,0\n'
reads "not square" 'a>m1:1 b>m2:2' 'cell,m1,m2,m3\na,1,0,0\nb,0,2,0\n'
reads "labels in another case" 'a>VA1:2 VA1>a:3' ',A,va01\na,0,2\nVA1,3,0\n'
reads "but not where that is a node too" 'a>A:2' ',a,A\na,0,2\n'
reads "a blank column, and labels on top" "$abc" ',a,b,c\n,0,2,0\n,0,0,3\n,4,0,0\n'
refuses "a row of units" 'file:' ',a,b,c\n,n,n,n\na,0,2,0\nb,0,0,3\nc,4,0,0\n'
reads "numbers for labels" '10>20:2 20>10:3' ',10,20\n10,0,2\n20,3,0\n'
reads "numbers for labels, and a corner" '10>20:2 20>10:3' 'id,10,20\n10,0,2\n20,3,0\n'
reads "labels on top alone" "$abc" 'a,b,c\n0,2,0\n0,0,3\n4,0,0\n'
reads "labels on the left alone" "$abc" 'a,0,2,0\nb,0,0,3\nc,4,0,0\n'
reads "no labels" '1>2:2 2>3:3 3>1:4' '0 2 0\n0 0 3\n4 0 0\n'
reads "no labels, and fractions" '1>1:0.5 2>1:-1' '0.5 0\n-1 0\n'
reads "no labels, and four nodes" '1>1:1 4>2:5' '1,0,0,0\n0,0,0,0\n0,0,0,0\n0,5,0,0\n'
reads "pandas' numbers on top" '0>0:1 3>1:5' '0,1,2,3\n1,0,0,0\n0,0,0,0\n0,0,0,0\n0,5,0,0\n'
refuses "no labels, and not square" 'can be read in two ways' '0,1,0,2\n1,0,0,0\n'
reads "the same, by --format" '1>2:1 1>4:2 2>1:1' '0,1,0,2\n1,0,0,0\n' '--format matrix'
refuses "three rows of three" '(--format edges), or it is a matrix (--format matrix)' '0 1 1\n1 2 1\n2 0 1\n'
reads "the same as edges" '0>1:1 1>2:1 2>0:1' '0 1 1\n1 2 1\n2 0 1\n' '--format edges'
reads "three rows with no zero are edges" '1>2:5 2>3:1 3>1:2' '1,2,5\n2,3,1\n3,1,2\n'
prints "a large one with no labels" 300 \
    "awk 'BEGIN { for (i = 0; i < 300; i++) for (j = 0; j < 300; j++) printf \"%d%s\", j == (i + 1) % 300, j < 299 ? \",\" : \"\n\" }' |
     so-read | grep -c ^edge"
reads "R's write.table" "$abc" '"a" "b" "c"\n"a" 0 2 0\n"b" 0 0 3\n"c" 4 0 0\n'
reads "R's unnamed matrix" '1>2:2 2>1:3' '"","V1","V2"\n"1",0,2\n"2",3,0\n'
reads "R's made-up names" '29>BWM-1:2 BWM-1>29:3' '"","X29","BWM.1"\n"29",0,2\n"BWM-1",3,0\n'
reads "decimal commas and NA" 'a>b:1.5' ';a;b\na;NA;1,5\nb;0;-\n'
reads "titles and groups" "$abc" 'My worm\n,,Head,Head,Tail\n,,a,b,c\nHead,a,0,2,0\n,b,0,0,3\nTail,c,4,0,0\n'
reads "groups beside numbered labels" '1>2:2 2>1:3' ',,1,2\nHead,1,0,2\nHead,2,3,0\n'
reads "labels at the far edge" "$abc" ',a,b,c,\na,0,2,0,a\nb,0,0,3,b\nc,4,0,0,c\n,a,b,c\n'
reads totals "$abc" ',a,b,c,Total\na,0,2,0,2\nb,0,0,3,3\nc,4,0,0,4\nSum,4,2,3,9\nFrom my notes\n'
reads "totals with no label" "$abc" ',a,b,c,\na,0,2,0,2\nb,0,0,3,3\nc,4,0,0,4\n,4,2,3,9\n'
reads "Pre over the columns" 'b>a:2' ',,Pre\n,,a,b\nPost,a,0,2\n,b,0,0\n'
reads "Pre beside the rows" 'a>b:2' ',,Post\n,,a,b\nPre,a,0,2\n,b,0,0\n'
reads "a corner of both" 'b>a:2' 'post\\pre,a,b\na,0,2\nb,0,0\n'
reads "a pivot table" 'b>a:2' 'pre,a,b\npost,,\na,0,2\nb,0,0\n'
reads --transpose 'b>a:2' ',a,b\na,0,2\nb,0,0\n' --transpose
reads "shared labels stay distinct" 'a:1>a:2:2' ',a,a\na,0,2\na,0,0\n'
notes "a row label twice" "warning: file:3: a second row is labelled 'a'" ',a,b\na,0,2\na,0,1\n'
refuses "a cell that is no number" "file:3: in column 4, the weight '#REF!'" ',a,b,c\na,0,2,0\nb,0,0,#REF!\nc,4,0,0\n'
refuses "a row with no label" 'file:3: the row holds weights, but has no label' ',a,b\na,0,2\n,7,0\n'
refuses "a column with no label" 'file:2: column 3 holds 5, but has no label' ',a,,b\na,1,5,2\nb,0,0,0\n'
finish
