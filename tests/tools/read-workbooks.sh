#!/bin/sh
# Workbooks, in xlsx and in the old xls.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

# workbook STRINGS SHEET [SHEET]: saves one whose sheets hold these rows.
workbook() {
    {
        printf '<Relationships><Relationship Id="s" Type="x/sharedStrings" Target="s"/>'
        printf '<Relationship Id="r%s" Type="x/worksheet" Target="%s"/>' 1 ../xl/./1 2 /xl/a/../2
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
exits "several sheets are listed" 1 "--sheet NAME: 'First', 'Gap jn'" 'so-read book.xlsx'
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

if ! find_python 'openpyxl, xlwt'; then
    skip "workbooks from openpyxl and xlwt" "python3 lacks one of them"
    finish
    exit
fi
passes "openpyxl and xlwt write them" '"$python" "$SOURCE/tests/tools/write-workbooks.py"'
formats='xlsx xls'
if ! grep -q 'define HAVE_FREEXL 1' "$BUILD/config.h"; then
    exits "xls without FreeXL" 1 'built without FreeXL' 'so-read edges.xls'
    skip "xls" "selfopt was built without FreeXL"
    formats=xlsx
fi

for x in $formats; do
    prints "$x: an edge list" 'é>神経:2 神経>7:-0.125 7>é:1234.56' "so-read --clip none edges.$x | edges"
    prints "$x: on a pipe, in gzip" 'é>神経:2 神経>7:-0.125 7>é:1234.56' \
        "gzip <edges.$x | so-read --clip none | edges"
    prints "$x: a matrix with blanks and truth values" 'a>b:1 b>a:3' "so-read --clip none matrix.$x | edges"
    passes "$x: many long names" \
        "so-read --label x long.csv | sed 1,2d >plain && so-read --label x long.$x | sed 1,2d | cmp - plain"
    exits "$x: a date for a name" 1 "name-date.$x:3: the name in cell A3 is a date" "so-read name-date.$x"
    exits "$x: a date for a weight" 1 'the weight in cell C1 is a date' "so-read weight-date.$x"
    prints "$x: dates elsewhere, and other formats" 'a>b:2' "so-read --clip none other-dates.$x | edges"
    exits "$x: a formula that was never computed" 1 'cell C2 is a formula' "so-read formula.$x"
    exits "$x: an error" 1 "the weight '#DIV/0!'" "so-read error.$x"
    prints "$x: a very hidden sheet is no second" 'a>b:1' "so-read very-hidden.$x | edges"
    prints "$x: but can be chosen" 'c>d:1' "so-read --sheet Settings very-hidden.$x | edges"
    exits "$x: a hidden one is" 1 "--sheet NAME: 'Settings', 'Edges'" "so-read hidden.$x"
    exits "$x: cut short" 1 'damaged or cut short' "head -c 3000 long.$x | so-read"
done
if [ "$x" = xls ]; then
    prints "xls: the saved value of a formula" 'a>b:2.5 b>a:3' 'so-read --clip none computed.xls | edges'
    exits "xls: sectors in a loop" 1 'damaged or cut short' 'so-read loop.xls'
    exits "xls: a sheet that claims billions of cells" 1 'damaged or too large' 'so-read huge.xls'
    exits "xls: a cell outside its sheet" 1 'damaged or too large' 'so-read outside.xls'
    exits "xls: too little memory" 1 'memory' 'SELFOPT_MEMORY=1 so-read long.xls'
    refuses "xls: only its first bytes" 'damaged or cut short' '\320\317\021\340\241\261\032\341'
fi
finish
