#!/bin/sh
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

sparse='%%%%MatrixMarket matrix coordinate'
dense='%%%%MatrixMarket matrix array real'
real="$sparse real general\n"

reads "entries" '1>2:0.5 3>1:-20' "$real%%a comment\n\n3 3 2\n3 1 -2e1\n 1\t2  .5\n"
prints "a node with no edge is kept" '1 2 3 4' "printf '${real}4 4 1\n1 2 1\n' | so-read | nodes"
reads "repeats add up" '1>2:5 2>1:1' "${real}2 2 3\n1 2 2\n2 1 1\n1 2 3\n"
reads "symmetric" '2>1:4 1>2:4 2>2:1' "$sparse integer symmetric\n2 2 2\n2 1 4\n2 2 1\n"
reads "skew-symmetric" '1>2:-4 2>1:4' "$sparse real skew-symmetric\n2 2 1\n2 1 4\n"
reads "a pattern, in capitals and CR LF" '1>2:1' "$sparse PATTERN General\r\n2 2 1\r\n1 2\r\n"
reads "dense, by columns" '1>2:3 2>1:2' "$dense general\n2 2\n0\n2\n3\nnan\n"
reads "dense and symmetric" '1>1:1 2>1:2 1>2:2 2>2:3' "$dense symmetric\n2 2\n1\n2\n3\n"
reads "dense and skew" '1>2:-1 1>3:-2 2>1:1 2>3:-3 3>1:2 3>2:3' "$dense skew-symmetric\n3 3\n1\n2\n3\n"

{ echo '%MatrixMarket matrix coordinate pattern symmetric' && echo 21 21 20 &&
    awk 'BEGIN { for (i = 1; i <= 20; i++) print i + 1, i }'; } >one-percent.mtx
prints "a banner with one percent sign" '21 40 0' "so-read one-percent.mtx |
    awk '{ count[\$1]++ } \$1 == \"edge\" { loops += \$2 == \$3 } END { print count[\"node\"], count[\"edge\"], loops }'"

printf 'a\nb\nx\ny\nz\n' >names
refuses "not square" 'the matrix is 2 by 3' "${real}2 3 1\n1 3 7\n"
reads "not square, with names" 'a>z:7' "${real}2 3 1\n1 3 7\n" '--names names'
reads "not square, on request" '1>3:7' "${real}2 3 1\n1 3 7\n" '--format matrix'

refuses "cut short" 'cut short, after 1 of its 2 entries' "${real}2 2 2\n1 2 3\n"
refuses "too many entries" 'file:4: there are more entries' "${real}2 2 1\n1 2 3\n2 1 3\n"
refuses "counted from 0" 'file:3: the entry is outside' "${real}2 2 1\n0 1 3\n"
refuses "no weight" 'file:3: the entry has no weight' "${real}2 2 1\n1 2\n"
refuses "a weight in a pattern" 'more numbers than the banner' "$sparse pattern general\n2 2 1\n1 2 3\n"
refuses "a weight that is no number" "file:3: the weight '0,5'" "${real}2 2 1\n1 2 0,5\n"
refuses "an infinite weight" 'is infinite' "${real}2 2 1\n1 2 inf\n"
refuses "complex numbers" 'complex numbers' "$sparse complex general\n2 2 1\n1 2 3 4\n"
refuses "an unknown banner" 'file:1: the banner' "$sparse real lopsided\n2 2 0\n"
refuses "no size" 'expected the numbers of rows' "$real"
refuses "another format" 'does not start with %%MatrixMarket' 'a,b\n' '--format matrix-market'
exits "too many nodes" 1 'nodes' "printf '${real}99999999999 99999999999 1\n1 2 3\n' | quickly so-read"
exits "more nodes than the memory holds" 1 'memory' \
    "printf '${real}9000000 9000000 1\n1 2 3\n' | SELFOPT_MEMORY=500 so-read"
exits "millions of nodes that nothing uses" 1 'too short to use them' \
    "printf '${real}2000000 2000000 1\n1 2 3\n' | quickly so-read"
exits "a huge count of entries" 1 'cut short' "printf '${real}2 2 999999999999\n1 2 3\n' | quickly so-read"
finish
