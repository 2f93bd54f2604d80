#!/bin/sh
# Matrices whose labels could mislead. Each is read rightly, refused, or read with a warning.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

abc='a>b:2 b>c:3 c>a:4'

# An index where the labels of the rows would be
trusts "pandas' index" 'Ra>Rb:5 Ra>Rc:2 Rb>Ra:5 Rb>Rc:3 Rc>Ra:2 Rc>Rb:3 Rc>Rd:7 Rd>Rc:7' \
    ',Ra,Rb,Rc,Rd\n0,0,5,2,0\n1,5,0,3,0\n2,2,3,0,7\n3,0,0,7,0\n'
trusts "the same with five nodes" 'Ra>Rb:2 Rb>Rc:3 Rc>Rd:4 Rd>Re:5 Re>Ra:6' \
    ',Ra,Rb,Rc,Rd,Re\n0,0,2,0,0,0\n1,0,0,3,0,0\n2,0,0,0,4,0\n3,0,0,0,0,5\n4,6,0,0,0,0\n'
for corner in '' 'Unnamed: 0' index roi; do
    trusts "an index headed '$corner'" "$abc" "$corner"',a,b,c\n0,0,2,0\n1,0,0,3\n2,4,0,0\n'
done
trusts "R's row numbers" "$abc" '"","a","b","c"\n"1",0,2,0\n"2",0,0,3\n"3",4,0,0\n'
trusts "the same from write.table" "$abc" '"a" "b" "c"\n"1" 0 2 0\n"2" 0 0 3\n"3" 4 0 0\n'
trusts "an index, and loops" 'a>a:1 a>b:2 b>b:1 b>c:3 c>a:4 c>c:1' ',a,b,c\n0,1,2,0\n1,0,1,3\n2,4,0,1\n'
trusts "an index, and ids on top" '71>72:2 72>73:3 73>71:4' ',71,72,73\n0,0,2,0\n1,0,0,3\n2,4,0,0\n'
trusts "an index saved twice" "$abc" ',Unnamed: 0,a,b,c\n0,0,0,2,0\n1,1,0,0,3\n2,2,4,0,0\n'
trusts "an index beside the labels" "$abc" ',name,a,b,c\n0,a,0,2,0\n1,b,0,0,3\n2,c,4,0,0\n'
trusts "numbers on top" "$abc" ',0,1,2\na,0,2,0\nb,0,0,3\nc,4,0,0\n'
trusts "R's V1 on top" "$abc" '"","V1","V2","V3"\n"a",0,2,0\n"b",0,0,3\n"c",4,0,0\n'
trusts "numbers on top, and no corner" "$abc" '0,1,2\na,0,2,0\nb,0,0,3\nc,4,0,0\n'
trusts "an index and no header" '0>1:2 1>2:3 2>3:4 3>0:5' '0,0,2,0,0\n1,0,0,3,0\n2,0,0,0,4\n3,5,0,0,0\n'
trusts "ids on the left, and numbers on top" '71>72:2 72>73:3 73>71:4' ',0,1,2\n71,0,2,0\n72,0,0,3\n73,4,0,0\n'
trusts "ids on top alone" '71>72:2 72>73:3 73>71:4' '71,72,73\n0,2,0\n0,0,3\n4,0,0\n'
warns "labels around a corner of 0" 'may be that the first row and column are labels' '0 1 2 3\n1 0 2 0\n2 0 0 3\n3 4 0 0\n'
refuses "four numbered rows of three" 'can be read in two ways' '0,1,2,26\n1,3,4,1\n2,4,1,2\n3,2,3,3\n'
refuses "an index, and no zero" 'can be read in two ways' ',p,q,r\n0,5,6,2\n1,6,7,3\n2,7,5,1\n'
refuses "labels in the last column, and the sides in two orders" 'its numbers make a square' \
    'c,b,a,name\n0,2,0,a\n3,1,0,b\n0,0,4,c\n'
refuses "labels in the last column" 'its numbers make a square' 'a,b,c,name\n0,2,0,a\n0,0,3,b\n4,0,0,c\n'
trusts "an index over an edge list" '5>6:2 6>7:3 7>5:1' ',u,v,size\n0,5,6,2\n1,6,7,3\n2,7,5,1\n'

# Totals are sums
trusts "a region called SUM" 'CA1>SUM:3 CA1>DG:1 SUM>CA1:7 SUM>DG:9 DG>CA1:5 DG>SUM:2' \
    ',CA1,SUM,DG\nCA1,0,3,1\nSUM,7,0,9\nDG,5,2,0\n'
reads "the same in the last place" 'a>b:2 b>SUM:3 SUM>a:4' ',a,b,SUM\na,0,2,0\nb,0,0,3\nSUM,4,0,0\n'
for label in All Sum 'Grand Total' Gesamt; do
    trusts "margins called $label" 'A>B:3 B>C:4 C>A:5' \
        "pre,A,B,C,$label\nA,0,3,0,3\nB,0,0,4,4\nC,5,0,0,5\n$label,5,3,4,12\n"
done
trusts "a margin on one side" "$abc" ',a,b,c,outputs\na,0,2,0,2\nb,0,0,3,3\nc,4,0,0,4\n'
trusts "margins first" "$abc" ',All,a,b,c\nAll,9,4,2,3\na,2,0,2,0\nb,3,0,0,3\nc,4,4,0,0\n'
trusts "means" "$abc" ',a,b,c,mean\na,0,2,0,0.67\nb,0,0,3,1\nc,4,0,0,1.33\n'
warns "totals that are no sums" "the numbers of 'Total' are not the sums" \
    ',a,b,Total\na,0,2,5\nb,3,0,3\n'
warns "margins of means" "the numbers of 'All' are not the sums" \
    'pre,a,b,All\na,1,3,2\nb,4,6,5\nAll,2.5,4.5,3.5\n'
refuses "a row of sums under three labels" 'can be read in two ways' 'a,b,c\n0,2,0\n0,0,3\n4,0,0\n4,2,3\n'
warns "margins with no labels at all" 'the last row holds the sums' '0 2 0 2\n0 0 3 3\n4 0 0 4\n4 2 3 9\n'

# Two kinds of node
warns "labels that repeat" "a second column is labelled 'Ra'" \
    ',ipsi,ipsi,ipsi,contra,contra,contra\n,Ra,Rb,Rc,Ra,Rb,Rc\nRa,0,4,0,2,0,0\nRb,1,0,3,0,5,0\nRc,0,6,0,0,1,0\n'
warns "no labels, and not square" 'two kinds of node' '0,2,0,1,0\n3,0,0,0,4\n' '--format matrix'
printf '%s\n' a b x y z >names
trusts "the same with --names" 'a>y:2 b>x:3' '0,2,0\n3,0,0\n' '--format matrix --names names'
warns "labels of two spellings" 'do not match rows such as' ',ctx-a,ctx-b\nLeft a,0,2\nLeft b,3,0\n'

# --names
printf '%s\n' a b c >names
trusts "a bare matrix" "$abc" '0,2,0\n0,0,3\n4,0,0\n' '--names names'
trusts "one that pandas numbered" "$abc" ',0,1,2\n0,0,2,0\n1,0,0,3\n2,4,0,0\n' '--names names'
trusts "one that could be edges" 'a>a:1 a>b:2 b>c:3 c>a:4' '1,2,0\n0,0,3\n4,0,0\n' '--names names'
refuses "too few names" 'is 4 by 4, but --names lists 3' '0,1,0,0\n0,0,1,0\n0,0,0,1\n1,0,0,0\n' '--names names'
refuses "a matrix with labels" 'it names its own nodes' ',x,y,z\nx,0,2,0\ny,0,0,3\nz,4,0,0\n' '--names names'

# Missing parts
warns "the last row cut short" 'file:4: the row is cut short' ',A,B,C\nA,0,1,2\nB,3,0,4\nC,5'
warns "a middle row cut short" 'file:2: the row is cut short' ',a,b,c,d\na,0,1,2\nb,3,0,4,0\nc,5,0,0,1\nd,1,0,0,0\n'
warns "the last rows lost" 'has no row for' ',a,b,c,d\na,0,1,2,1\nb,3,0,4,0\nc,5,0,0,1\n'
triangle='0,5,2,1,0\n0,0,3,0,0\n0,0,0,7,1\n0,0,0,0,2\n0,0,0,0,0\n'
warns "an upper triangle" 'both ways (--undirected)' "$triangle"
trusts "with --undirected" \
    '1>2:5 2>1:5 1>3:2 3>1:2 1>4:1 4>1:1 2>3:3 3>2:3 3>4:7 4>3:7 3>5:1 5>3:1 4>5:2 5>4:2' "$triangle" --undirected
warns "a lower triangle with labels" 'no weight is above the diagonal' ',a,b,c\na,1\nb,2,1\nc,3,4,1\n'

# Cells
trusts "X on the diagonal" 'Ra>Rb:4 Ra>Rc:1 Rb>Ra:2 Rb>Re:1 Rc>Rb:3 Rd>Rc:2 Re>Ra:1' \
    'X,Ra,Rb,Rc,Rd,Re\nRa,X,4,1,0,0\nRb,2,X,0,0,1\nRc,0,3,X,0,0\nRd,0,0,2,X,0\nRe,1,0,0,0,X\n'
for mark in '*' — Inf self; do
    trusts "$mark on the diagonal" "$abc" ",a,b,c\na,$mark,2,0\nb,0,$mark,3\nc,4,0,$mark\n"
done
trusts "the same with no labels" '1>2:2 2>3:3 3>1:4' 'x 2 0\n0 x 3\n4 0 x\n'
refuses "X off the diagonal" "in column 4, the weight 'X'" ',a,b,c,d\na,0,2,X,0\nb,0,0,3,0\nc,4,0,0,0\nd,1,1,1,0\n'
trusts "truth values" 'a>b:1 b>a:1' ',a,b\na,False,True\nb,TRUE,FALSE\n'
trusts "regions called PRE and POST" 'PRE>POST:2 POST>SUB:3 SUB>PRE:4' ',PRE,POST,SUB\nPRE,0,2,0\nPOST,0,0,3\nSUB,4,0,0\n'
trusts "the same under an index" 'PRE>POST:2 POST>SUB:3 SUB>PRE:4' ',PRE,POST,SUB\n0,0,2,0\n1,0,0,3\n2,4,0,0\n'
trusts "a corner in other words" 'b>a:2' 'postsynaptic partner,a,b\na,0,2\nb,0,0\n'
trusts "the same in more words" 'b>a:2' 'target_area,a,b\na,0,2\nb,0,0\n'
finish
