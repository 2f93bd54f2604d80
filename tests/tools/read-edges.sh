#!/bin/sh
# Edge lists, as people save them.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

ab='a>b:2 b>c:3'

# Separators, padding and quotes
reads commas "$ab" 'source,target,weight\na,b,2\nb,c,3\n'
reads tabs "$ab" 'a\tb\t2\nb\tc\t3\n'
reads semicolons "$ab" 'a;b;2\nb;c;3\n'
reads bars "$ab" 'a|b|2\nb|c|3\n'
reads "runs of spaces" "$ab" '  a   b\t2 \nb c    3\n'
reads "a sep= line" "$ab" 'sep=:\na:b:2\nb:c:3\n'
reads --separator "$ab" 'a/b/2\nb/c/3\n' '--separator /'
reads padding "$ab" 'pre , post , n\na  , b\302\240,  2\n\302\240b, c,3 \n'
reads "names with spaces" 'left a>left b:2' 'left a,left b,2\n'
reads quotes 'a,1>b%22:2 b%22>c:3' '"from","to","n"\n"a,1", "b""","2"\n"b""",c,3\n'
reads "a quoted note over two lines" "$ab" 'pre,post,n,note\na,b,2,"x\ny"\nb,c,3,\n'
reads "a trailing separator" "$ab" 'a,b,2,\nb,c,3,\n,,,\n'
reads "a header with spaces over tabs" "$ab" 'pre post synapses\na\tb\t2\nb\tc\t3\n'
refuses "an open quote" 'file:2: a quote opens here' 'a,b,2\n"b,c,3\nc,d,4\n'
refuses "two open quotes" 'holds a line break' 'a,b,2\n"b,c,3\nc",d,4\n'

# Line ends and encodings
reads "CR LF" "$ab" 'a,b,2\r\nb,c,3\r\n'
reads "CR alone" "$ab" 'a,b,2\rb,c,3'
reads "empty rows" "$ab" '\n\na,b,2\n  \n,,\nb,c,3\n\n'
reads "a byte-order mark" "$ab" '\357\273\277source,target,weight\na,b,2\nb,c,3\n'
for encoding in UTF-16 UTF-16LE UTF-16BE UTF-32; do
    prints "$encoding" 'é>b:2' "printf 'é,b,2\r\n' | iconv -f UTF-8 -t $encoding | so-read --clip none | edges"
done
reads Windows-1252 'é>b€:2' '\351,b\200,2\n'
notes "Windows-1252 is noted" 'from line 2 on, as Windows-1252' 'a,b,1\n\351,b,2\n'
reads "one stray byte in UTF-8" 'é>b:2 b>é:3' 'é,b,2\nb,\351,3\n'
refuses "another code page" 'file:1: the text is in neither UTF-8 nor Windows-1252' '\355\345\360\342,b,2\n'
reads --encoding 'нерв>b:2' '\355\345\360\342,b,2\n' '--encoding cp1251'
refuses "an unknown encoding" "encoding 'klingon' is unknown" 'a,b\n' '--encoding klingon'
refuses "a zero byte" 'file:2: there is a zero byte' 'a,b,2\nb,c\0,3\n'
awk 'BEGIN { for (i = 0; i < 30000; i++) printf "né%d,€%d,1\r\n", i, i }' >long
prints "characters and line ends across blocks" '30000 60000' \
    "iconv -f UTF-8 -t UTF-16 long >long16 && so-read --label x long16 | sed 1,2d >a &&
     so-read --label x long | sed 1,2d | cmp - a && echo \$(grep -c '^edge.né.*€' a) \$(grep -c ^node a)"

# Numbers
reads "decimal commas" 'a>b:1.5 b>c:1.234' 'a;b;1,5\nb;c;1,234\n'
reads "decimal commas in quotes" 'a>b:1.5' 'a,b,"1,5"\n'
reads "decimal commas between spaces" 'a>b:1.5 b>c:2.5' 'a b 1,5\nb c 2,5\n'
reads "thousands beside decimals" 'a>b:1234 b>c:0.5' 'a;b;1.234\nb;c;0,5\n'
refuses "a comma that may be either" "file:1: the comma in the weight '1,234'" 'a;b;1,234\nb;c;3\n'
reads "--decimal point" 'a>b:1234' 'a;b;1,234\n' '--decimal point'
reads "--decimal comma" 'a>b:1.234' 'a;b;1,234\n' '--decimal comma'
refuses "both marks" "file:2: the weight '2.5' does not fit" 'a;b;1,5\nb;c;2.5\n'
refuses "unquoted decimal commas" 'file:3: the row has 4 cells' 'pre,post,n\na,b,1\nb,c,2,5\n'
refuses "the same with no header" 'file:3: the row has 3 cells' 'a,b,1,5\nb,c,2,5\nc,d,3\n'
reads "exponents and a typeset minus" 'a>b:200 b>c:-3' 'a,b,2E+02\nb,c,−3\n'
refuses "a weight that is no number" "file:3: the weight 'many' is not a finite" 'a,b,1\nb,c,2\nc,d,many\n'
refuses "NaN in the first row" "file:1: the weight 'NaN'" 'a,b,NaN\nc,d,2\ne,f,3\n'
refuses "an empty weight" 'file:2: the weight is missing' 'pre,post,n\na,b,\n'
reads "zero makes no edge" 'b>c:3' 'a,b,0\nb,c,3\n'
reads "no weights" 'a>b:1 b>c:1' 'a,b\nb,c\n'

# Names
reads "64-bit ids" '720575940621039145>720575940621039146:5' \
    'pre_root_id,post_root_id,neuropil,syn_count,nt_type\n720575940621039145,720575940621039146,AL,5,ACH\n'
reads "short and long names together" 'a>abcdefghijklmnopqrstuvwxyz01:1 abcdefghijklmnopqrstuvwxyz0>a:2' \
    'a,abcdefghijklmnopqrstuvwxyz01,1\nabcdefghijklmnopqrstuvwxyz0,a,2\n'
reads "numbers are names" '007>7:2' '007,7,2\n'
notes "near names" "'AVAL' and 'aval' are two nodes" 'AVAL,b\naval,b\n'
refuses "an id that a spreadsheet rounded" 'lost digits' 'pre,post\n7.20576E+17,7.20577E+17\n'
reads "names that look like markup" '<a>>%3Db:1 %231>&:1' '<a>,=b\n#1,&\n'
refuses "a failed look-up" "file:2: #N/A is a spreadsheet's error" 'a,b\n#N/A,b\n'
notes "R's missing name" 'NA is a node' 'a,NA\n'
refuses "a missing name" 'file:2: the target is missing' 'pre,post,n\na,,2\n'

# Headers and what stands around them
for header in 'Source,Target,Weight' 'PRE,POST,SYNAPSES' 'from,to,count' 'origin,target,Number of Connections' \
    'Neuron 1,Neuron 2,Nbr' 'bodyId_pre,bodyId_post,weight (n)' '# source,target,weight' 'left,right,size'; do
    reads "the header $header" "$ab" "$header"'\na,b,2\nb,c,3\n'
done
reads "columns in any order" 'a>b:2c' 'type,note,weight,post,pre\nchemical,x,2,b,a\n'
reads "a title" "$ab" 'Edges from worm to fly\nExported,2024-01-01\n\npre,post,n\na,b,2\nb,c,3\n'
reads "a title and no header" "$ab" 'My worm\na,b,2\nb,c,3\n'
reads "a title over spaces" "$ab" 'Edges from worm to fly\npre post n\na b 2\nb c 3\n'
reads "group names" "$ab" 'Pre,Post,\nsource,target,weight\na,b,2\nb,c,3\n'
reads comments "$ab" '# from here to there\n%% too\na b 2\n# more\nb c 3\n'
reads totals "$ab" 'pre,post,n\na,b,2\nb,c,3\nTotal,,5\n'
reads "totals and no header" 'a>b:2c b>c:3c' 'a;b;Send;2;x\nb;c;Send;3;y\nTotal;;;5\n'
reads "a code fence" "$ab" '\140\140\140csv\na,b,2\nb,c,3\n\140\140\140\n'
reads "files joined by cat" 'a>b:1 b>c:1' 'pre,post\na,b\n\357\273\277pre,post\nb,c\n'
reads "R's write.csv" "$ab" '"","from","to","weight"\n"1","a","b",2\n"2","b","c",3\n'
reads "R's write.table" "$ab" '"from" "to" "weight"\n"1" "a" "b" 2\n"2" "b" "c" 3\n'
reads "R's unnamed columns" "$ab" '"","V1","V2","V3"\n"1","a","b",2\n"2","b","c",3\n'
reads "R's unnamed pairs" 'a>b:1 b>c:1' '"","V1","V2"\n"1","a","b"\n"2","b","c"\n'
reads "an index from pandas" '5>6:2 6>7:3' ',u,v,size\n0,5,6,2\n1,6,7,3\n'
reads "an index, and numbers for headings" "$ab" ',0,1,2\n0,a,b,2\n1,b,c,3\n'
reads "numbers for headings" "$ab" '0,1,2\na,b,2\nb,c,3\n'
notes "an unknown weight is not guessed" "ignored 'size'; no weight column" 'pre,post,size\na,b,2\n'
refuses "half a header" 'no column has a known heading for the target' 'source,weight\na,2\n'
refuses "a third column of text" 'not clear what the columns hold' 'a b strong\nb c weak\n'
refuses "a header alone" 'a header but no edges' 'source,target\n'
refuses "one column" 'needs a source and a target' 'a\nb\n'

# --columns
reads "by heading" 'b>a:7' 'x,y,weight,size\na,b,2,7\n' '--columns y,x,size'
reads "by number" 'a>b:1 b>c:1' 'a pp b\nb pp c\n' '--columns 1,3'
reads "by role" 'a>b:7' 'pre,post,weight,size\na,b,2,7\n' '--columns weight=size'
reads "by number, under a header" 'a>b:7' 'x,y,p,q\na,b,2,7\n' '--columns 1,2,4'
reads "roles in the file's order" 'b>a:2c' 'S,2,a,b\n' '--columns type,weight,target,source'
reads none 'a>b:1' 'a,b,2,odd\n' '--columns weight=none'
refuses "a column that is not there" "no column 'size' to be the weight" 'pre,post\na,b\n' '--columns weight=size'
exits "a role that is not one" 2 'ROLE=COLUMN' 'so-read --columns colour=3 file'

# Types and directions
reads "type names" 'a>b:1c a>b:2c a>b:3c a>b:4c a>a:5e b>b:6e c>c:7e' \
    'a,b,chemical,1\na,b,Send,2\na,b,S,3\na,b,Sp,4\na,a,Electrical,5\nb,b,GapJunction,6\nc,c,EJ,7\n'
wormatlas='Neuron 1,Neuron 2,Type,Nbr\na,b,S,2\nb,a,R,2\nb,a,Rp,1\nb,a,Receive,1\nb,NMJ,NMJ,4\n'
reads "mirror and NMJ rows" 'a>b:2c' "$wormatlas"
notes "they are counted" '2 nodes, 1 edge;' "$wormatlas"
notes "by kind" 'skipped 3 mirror rows (R, Rp, Receive); skipped 1 NMJ row' "$wormatlas"
reads "inhibitory rows" 'a>b:2c b>c:-3c' 'pre,post,n,type\na,b,2,excitatory\nb,c,3,inhibitory\n'
refuses "a misspelt type" "file:2: the type 'chemcial'" 'pre,post,type\na,b,chemcial\nb,c,chemical\n'
notes "types of another kind" "ignored its types, such as 'ad'" 'pre,post,type\na,b,ad\nb,c,aa\n'
reads "a weight for each type" 'a>b:2c a>b:3e b>a:3e b>c:1c' 'pre,post,chemical,electrical\na,b,2,3\nb,c,1,\n'
reads "Gephi's table" 'a>b:2 b>a:2 b>c:3' 'Source,Target,Type,Id,Weight\na,b,Undirected,0,2\nb,c,Directed,1,3\n'
reads "gap junctions listed once" 'a>b:1e b>a:1e a>a:2e' 'a,b,1,EJ\na,a,2,EJ\n'
half='a,b,1,EJ\nb,a,2,EJ\na,c,3,EJ\na,d,4,EJ\n'
reads "half with a reverse stay as listed" 'a>b:1e b>a:2e a>c:3e a>d:4e' "$half"
notes "fewer than half are mirrored" '10 edges' "$half"'a,e,5,EJ\n'
reads "--gaps listed" 'a>b:1e' 'a,b,1,EJ\n' '--gaps listed'
notes "--gaps mirror" '8 edges' "$half" '--gaps mirror'
reads --undirected 'a>b:2 b>a:2 c>c:3 a>d:1e d>a:1e' 'pre,post,n,type\na,b,2\nc,c,3\na,d,1,EJ\n' --undirected
notes "pairs both ways" 'read it with --directed' 'a,b\nb,a\n' --undirected
reads --transpose 'b>a:2 c>b:3' 'a,b,2\nb,c,3\n' --transpose

# gzip, other kinds of file, and limits
printf 'a,b,2\n' | gzip >one.gz
printf 'b,c,3\n' | gzip | cat one.gz - >two.gz
prints "gzip in two members, on a pipe" "$ab" 'so-read --clip none - <two.gz | edges'
exits "gzip cut short" 1 'cut short' 'head -c 20 one.gz | so-read'
refuses "an empty file" 'it is empty' ''
refuses "a web page" 'a web page' '\n<!DOCTYPE html>\n<html></html>\n'
exits "a folder" 1 'Is a directory' 'so-read .'
refuses "a long name" 'over 4096 bytes long' 'a,%04097d\n'
exits "a long line" 1 'stdin:1: the line is over 64 MiB long' "yes abcdefgh | tr -d '\n' | so-read"
exits "too little memory" 1 'fill the 1 MiB of memory' 'yes a,b | SELFOPT_MEMORY=1 so-read'
finish
