#!/bin/sh
# Adjacency matrices, and workbooks.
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
refuses "no labels, and not square" 'could be a matrix or an edge list' '0,1,0,2\n1,0,0,0\n'
reads "the same, by --format" '1>2:1 1>4:2 2>1:1' '0,1,0,2\n1,0,0,0\n' '--format matrix'
refuses "three rows of three" '--format matrix or --format edges' '0 1 1\n1 2 1\n2 0 1\n'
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
reads "groups beside numbered labels" '1>2:2 2>1:3' ',,1,2\nHead,1,0,2\nTail,2,3,0\n'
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

# workbook STRINGS SHEET [SHEET]: saves one whose sheets hold these rows.
workbook() {
    {
        printf '<Relationships><Relationship Id="s" Type="x/sharedStrings" Target="s"/>'
        printf '<Relationship Id="r%s" Type="x/worksheet" Target="%s"/>' 1 1 2 /xl/2
        printf '</Relationships>\f<workbook xmlns:r="r"><sheets><sheet name="First" r:id="r1"/>'
        [ $# = 2 ] || printf '<sheet name="Gap jn" r:id="r2"/>'
        printf '</sheets></workbook>\f<sst>%s</sst>' "$1"
        shift
        printf '\f<worksheet><sheetData>%s</sheetData></worksheet>' "$@"
    } >parts
    "$BUILD/tests/bin/replay" --pack parts >book.xlsx
}
strings='<si><t>a</t></si><si><r><t>b</t></r><r><t>_x0041_ </t></r><rPh><t>sound</t></rPh></si>'
a='<c t="s"><v>0</v></c>'
b='<c t="s"><v>1</v></c>'
list="<row r=\"3\"><c r=\"B3\" t=\"s\"><v>0</v></c>$b<c><f>1+1</f><v>2</v></c></row>
    <row><c/>$b<c t=\"inlineStr\"><is><t>c</t></is></c><c t=\"str\"><v>3</v></c></row>"
matrix="<row><c/>$a$b</row><row>$a<c r=\"C2\"><v>5</v></c></row><row>$b</row>"

workbook "$strings" "$list"
prints "an edge list in a workbook" 'a>bA:2 bA>c:3' 'so-read --clip none book.xlsx | edges'
prints "a workbook on a pipe, in gzip" 'a>bA:2 bA>c:3' 'gzip <book.xlsx | so-read --clip none | edges'
exits "a workbook cut short" 1 'damaged or cut short' 'head -c 400 book.xlsx | so-read'
prints "a list of nodes in a workbook" 'a bA' 'echo a,x >net && echo bA,x >>net && so-read --keep book.xlsx net | nodes'
workbook "$strings" '<row><c/></row>' "$matrix"
prints "a blank sheet is passed over" 'a>bA:5' 'so-read --clip none book.xlsx | edges'
workbook "$strings" "$list" "$matrix"
exits "several sheets are listed" 1 "--sheet: 'First', 'Gap jn'" 'so-read book.xlsx'
exits "a sheet that is not there" 1 "no sheet 'Last', only 'First', 'Gap jn'" 'so-read --sheet Last book.xlsx'
prints "a sheet by name" 'a>bA:5' 'so-read --clip none --sheet "gap JN" book.xlsx | edges'
prints "a sheet by number" 'book/sheet=2#1' 'so-read --sheet 2 book.xlsx | labels'
prints "two sheets joined" 'a>bA:2c bA>c:3c a>bA:5e bA>a:5e' \
    'so-read --clip none --sheet 1 --gap-sheet 2 book.xlsx | edges'
workbook "$strings" "<row r=\"7\">$a$b<c><v>1</v></c></row><row>$b$a<c><f>A1</f></c></row>"
exits "a formula with no value" 1 'book.xlsx:8: the weight' 'so-read book.xlsx'
workbook '' "$list"
exits "a string that is not there" 1 "book.xlsx:3: a cell's text is lost" 'so-read book.xlsx'
exits "another zip archive" 1 'not an xlsx workbook' \
    "echo '<a/>' >parts && \"\$BUILD/tests/bin/replay\" --pack parts | so-read"
refuses "--sheet on text" 'not a workbook' 'a,b\n' '--sheet 1'
finish
