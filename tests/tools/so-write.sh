#!/bin/sh
# so-write, and the programs that must open what it writes.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

printf '%s\n' '#selfopt-network	1' 'network	x&y	3' 'node	<a> & %22b%22	1	p' 'node	%3Dc%09d\	2	p' \
    'node	%23é	2	p' 'node	alone	3' 'edge	<a> & %22b%22	%3Dc%09d\	0.30000000000000004	chemical' \
    'edge	<a> & %22b%22	%3Dc%09d\	-1e-09	electrical' 'edge	%23é	%23é	12	untyped' '#end' >odd
grep -v '^#' odd >records

for format in edges graphml gexf gml pajek; do
    passes "$format reads back unchanged" \
        "so-write --format $format -o odd.$format odd && so-read odd.$format | grep -v '^#' | cmp - records"
done
prints "the columns of edges" '%23é %23é 12 untyped x&y 3' \
    'so-write odd | columns source target weight type network replicate | tail -n 1'
prints "the table of nodes" '%23é 2 p 1 1 12 12
alone 3 NA 0 0 0 0' 'so-write --format nodes odd |
    columns node cluster parent in_degree out_degree in_strength out_strength | tail -n 2'
prints "a matrix" 'source a b
a 0 1.5
b -1 0' "printf 'a,b,1\na,b,0.5\nb,a,-1\n' | so-read --clip none | so-write --format matrix | grep -v '^#'"
exits "it sums parallel edges, and says so" 0 'parallel edges were summed (1)' 'so-write --format matrix -o odd.matrix odd'
prints "it keeps names and clusters" "$(nodes <odd)" 'so-read odd.matrix | nodes'
exits "it has a limit" 1 'the most is 20000 nodes' 'seq 10001 | sed "s/.*/a&,b&/" | so-read | so-write --format matrix'
prints "the extension chooses" '*Arcs' 'so-write -o odd.NET odd && grep ^.Arcs odd.NET'
exits "a name that ends in .net is Pajek, with a note" 0 "x.net will hold Pajek's format, not a network stream" 'so-write -o x.net odd'
exits "and the next tool says what happened" 1 'Pajek, which so-write exports' 'so-write x.net'
# cuts_that_read FILE: the lengths at which it is not refused. Its last byte is only a line feed.
cuts_that_read() {
    for length in $(seq "$(sed '/^.Vertices/q' "$1" | wc -c)" 3 $(($(wc -c <"$1") - 2))); do
        if head -c "$length" "$1" | so-read >/dev/null 2>&1; then echo "$length"; fi
    done
}
prints_nothing "Pajek that is cut anywhere is refused" 'so-read odd.pajek >whole && cuts_that_read odd.pajek'
exits "at the end of a line too" 1 'cut short, with 2 of its 3 arcs' 'sed \$d odd.pajek | so-read'
passes "Pajek without the count of arcs still reads" "grep -v selfoptArcs odd.pajek | so-read | grep -v '^#' | cmp - records"
printf 'a b,a_b\na/b,é\n' | so-read --quiet >spaced
prints "GraphML ids are name tokens, and distinct" 'a_b.1 a_b a_b.3 é' \
    'so-write --format graphml spaced | sed -n "s/.*<node id=.\([^\"]*\).*/\1/p" | xargs'
pulls() {
    so-read --quiet --clip none | so-write --format dot | sed -n 's/.*\[weight=\([^,]*\), selfoptWeight="\([^"]*\).*/\1=\2/p' | xargs
}
prints "DOT's weights are whole and above 0" '50=0.25 100=-0.5 1=0.0001' "printf 'a,b,0.25\nb,c,-0.5\nc,a,0.0001\n' | pulls"
prints "small counts stay as they are" '3=3 7=-7' "printf 'a,b,3\nb,c,-7\n' | pulls"
prints "commands are passed on" 3 'so-read white | so-write | so-read | grep -c ^#command'

so-read --quiet witvliet1 witvliet2 >two
prints "edges holds several networks" 'witvliet1#1 witvliet2#1' 'so-write two | so-read | labels'
exits "a graph file holds one" 1 'holds 2 networks, but a gml file holds one' 'so-write --format gml two'
prints --pick 'witvliet2#1' 'so-write --format gml --pick 2 two | so-read | labels'
exits "past the last" 1 'there is no network 3' 'so-write --pick 3 two'
exits "a cut stream" 1 'cut short' 'head -n 50 two | so-write --format graphml'
exits "a cut table" 1 'cut short' 'so-write two | head -n 50 | so-read'
exits "a table of nodes is no network" 1 'holds no network' 'so-write --format nodes two | so-read'
exits "XML holds no control character" 1 'cannot hold it' 'sed s/alone/%01/ odd | so-write --format gexf'
exits "raw CSV" 1 'pipe it through so-read' 'echo a,b | so-write'
[ ! -w /dev/full ] || exits "a full disk" 1 'No space left' 'so-write two >/dev/full'

if command -v dot >/dev/null; then
    prints "Graphviz draws the names as text" '&lt;a&gt; &amp; &quot;b&quot;
=c d\
#é
alone' "so-write --format dot odd | dot -Tsvg | sed -n 's/^<text[^>]*>\(.*\)<.text>/\1/p'"
    prints "gv2gml gives the true weights back" 'a>b:0.25 b>c:-0.5' \
        "printf 'a,b,0.25\nb,c,-0.5\n' | so-read --clip none | so-write --format dot | gv2gml | so-read --clip none | edges"
else
    skip "Graphviz draws the names as text" "there is no dot"
fi

if find_python 'igraph, networkx, pandas'; then
    passes "networkx, python-igraph and pandas open the files, and so-read opens theirs" \
        '"$python" "$SOURCE/tests/tools/other-tools.py"'
else
    skip "networkx, python-igraph and pandas open the files" "python3 lacks one of them"
fi
finish
