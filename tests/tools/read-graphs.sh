#!/bin/sh
# GraphML, GEXF, NeuroML, GML, Pajek and SIF.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

# is_quiet NAME TEXT [OPTIONS]: it reads with no warning.
is_quiet() {
    save "$2"
    prints_nothing "$1" "so-read --quiet ${3-} file 2>&1 >/dev/null"
}

# graphml KEYS GRAPH [EDGEDEFAULT]
graphml() {
    printf '<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">%s\n' "$1"
    printf '<graph edgedefault="%s">%s</graph></graphml>\n' "${3:-directed}" "$2"
}
ab='<node id="a"/><node id="b"/>'
weight='<key id="d0" for="edge" attr.name="weight" attr.type="double"><default>7</default></key>'
name='<key id="n" for="node" attr.name="name"/>'
edge='<edge source="a" target="b"/>'

reads "GraphML: key defaults" 'a>b:7 b>a:2' \
    "$(graphml "$weight" "$ab$edge"'<edge source="b" target="a"><data key="d0"> 2 </data></edge>')"
reads "a missing weight is 1, and edges may come first" 'a>b:1' "$(graphml '' "$edge$ab")"
reads "per-edge direction" 'b>a:1 a>b:1 b>a:1 a>a:1' "$(graphml '' "$ab"'<edge source="b" target="a"/>
    <edge source="b" target="a" directed="true"/><edge source="a" target="a"/>' undirected)"
reads "--directed keeps the ends" 'b>a:1' "$(graphml '' "$ab"'<edge source="b" target="a"/>' undirected)" --directed
notes "an undirected file with pairs both ways" '--directed' \
    "$(graphml '' "$ab$edge"'<edge source="b" target="a"/>' undirected)"
reads "igraph's names, and a weight for each type" 'x>b:2c x>b:3e b>x:3e' "$(graphml "$name"'
    <key id="c" for="edge" attr.name="chemical_weight"/><key id="e" for="edge" attr.name="electrical_weight"/>' \
    '<node id="a"><data key="n">x</data></node><node id="b"/>
    <edge source="a" target="b"><data key="c">2</data><data key="e">3</data></edge>')"
reads "networkx's two keys of one name" 'a>b:2 a>b:0.5' "$(graphml \
    '<key id="i" for="edge" attr.name="weight"/><key id="d" for="edge" attr.name="weight"/>' \
    "$ab"'<edge source="a" target="b"><data key="i">2</data></edge>
    <edge source="a" target="b"><data key="d">0.5</data></edge>')"
reads "Gephi's labels" 'x & y>b:2' "$(graphml \
    '<key attr.name="label" for="node" id="label"/><key attr.name="weight" for="edge" id="weight"/>' \
    '<node id="a"><data key="label">x &amp; y</data></node><node id="b"/>
    <edge source="a" target="b"><data key="weight">2.0</data></edge>')"
reads "Cytoscape's names" 'x>b:1' "$(graphml '<key id="SUID" for="all" attr.name="SUID"/>
    <key id="shared name" for="node" attr.name="shared name"/><key id="i" for="edge" attr.name="interaction"/>' \
    '<node id="a"><data key="SUID">7</data><data key="shared name"><![CDATA[x]]></data></node><node id="b"/>
    <edge source="a" target="b"><data key="i">interacts with</data></edge>')"
yed=$(graphml '<key for="node" id="d6" yfiles.type="nodegraphics"/>' '<node id="g"><graph id="g:"><node id="a">
    <data key="d6"><y:ShapeNode xmlns:y="y"><y:Fill color="#FFF"/><y:NodeLabel>x<y:LabelModel/></y:NodeLabel>
    <y:NodeLabel>second</y:NodeLabel></y:ShapeNode></data></node></graph></node><node id="b"/>'"$edge")
reads "yEd's labels, in a nested graph" 'x>b:1' "$yed"
prints "a group is no node" 'x b' 'so-read file | nodes'
reads "nodes that share a name" 'x:a>x:b:1' "$(graphml "$name" \
    '<node id="a"><data key="n">x</data></node><node id="b"><data key="n">x</data></node>'"$edge")"
reads "--columns picks attributes" 'a>b:4' "$(graphml "$weight$name"'<key id="s" for="edge" attr.name="size"/>' \
    '<node id="a"><data key="n">x</data></node><node id="b"/><edge source="a" target="b"><data key="s">4</data></edge>')" \
    '--columns weight=size,name=none'
numbers='<key id="f" for="edge" attr.name="%s" attr.type="double"/><key id="l" for="edge" attr.name="fiber_length_mean" attr.type="double"/>'
# shellcheck disable=SC2059
numbers() { graphml "$(printf "$numbers" "$1")" "$ab"'<edge source="a" target="b"><data key="l">9</data><data key="f">2.5</data></edge>' undirected; }
reads "a count of fibres is a weight" 'a>b:2.5 b>a:2.5' "$(numbers number_of_fibers)"
notes "numbers that go unused while every weight is 1" "warning: file: all edges weigh the same; assumed that there are no weights (--columns weight=none), but it may be that 'FA'" \
    "$(numbers FA)" --quiet
is_quiet "weight=none confirms that" "$(numbers FA)" '--columns weight=none'
notes "an edge without the weight that others have" 'warning: file:4: this edge has no weight' \
    "$(graphml '<key id="w" for="edge" attr.name="weight"/>' "$ab"'<edge source="a" target="b"><data key="w">2</data></edge>
    <edge source="b" target="a"/>')"
graphml '' "$ab</graph><graph>$ab" >two.graphml
prints "two graphs" 'two#1 two/graph=2#1' 'so-read two.graphml | labels'
latin='<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph><node id="\271"/><edge source="\271" target="\271"/></graph></graphml>'
reads "a declared encoding" 'š>š:1' "$latin"
prints "UTF-16" 'a>b:1' "graphml '' '$ab$edge' | iconv -t UTF-16 | so-read | edges"
refuses "an edge to nowhere" "file:3: an edge ends at 'a'" "$(graphml '' '<node id="b"/>'"$edge")"
refuses "an id twice" "a second node has the id 'a'" "$(graphml '' "$ab$ab")"
refuses "an undeclared key" "declares 'w'" "$(graphml '' '<node id="a"><data key="w">1</data></node>')"
refuses "a hyperedge" '<hyperedge> cannot be read' "$(graphml '' "$ab<hyperedge/>")"
refuses "XML cut short" 'the XML is malformed' '<graphml><graph><node id="a"/>'
refuses "text after the end" 'the XML is malformed' "$(graphml '' "$ab$edge")<graphml/>"
refuses "other XML" 'not GraphML, GEXF or NeuroML' '<?xml version="1.0"?><svg/>'
echo secret >other
refuses "a DOCTYPE" 'DOCTYPE' '<!DOCTYPE graphml [<!ENTITY e SYSTEM "other">]><graphml><graph><node id="a">&e;</node></graph></graphml>'
refuses "deep nesting" 'nested over 128 deep' "<graphml>$(yes '<a>' | command head -n 130)$(yes '</a>' | command head -n 130)</graphml>"

gexf='<gexf xmlns="http://gexf.net/1.3"><graph%s><attributes class="edge"><attribute id="0" title="type">
    <default>chemical</default></attribute></attributes><nodes><node id="g"><nodes><node id="0" label="a"/></nodes></node>
    <node id="1" label="b"/></nodes><edges>%s</edges></graph></gexf>'
# shellcheck disable=SC2059
gexf() { printf "$gexf" "$@"; }
reads "GEXF: undirected unless it says" 'a>b:2c b>a:2c b>a:1c' \
    "$(gexf '' '<edge source="0" target="1" weight="2"/><edge source="1" target="0" type="directed"/>')"
reads "its attributes" 'a>b:1e b>a:1e b>a:1c a>b:1c' "$(gexf ' defaultedgetype="directed"' '<edge source="0" target="1">
    <attvalues><attvalue for="0" value="electrical"/></attvalues></edge><edge source="1" target="0" type="mutual"/>')"
refuses "values that change over time" 'changes over time' "$(gexf '' '<edge source="0" target="1"><attvalues>
    <attvalue for="0" value="S" end="1"/><attvalue for="0" value="EJ" start="1"/></attvalues></edge>')"
save '<gexf><graph><nodes><node id="a" pid="g"/><node id="g" pid="0"/><node id="b" pid="a"/><node id="c" pid="c"/></nodes>
    <edges><edge source="a" target="b"/></edges></graph></gexf>'
prints "a parent by pid is no node, unless it has an edge" 'a b c' 'so-read file | nodes'
counted='<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" title="count" type="long"/></attributes>
    <nodes><node id="a"/></nodes><edges><edge source="a" target="a" weight="3"><attvalues><attvalue for="0" value="7"/></attvalues></edge></edges></graph></gexf>'
notes "an attribute against the edge's own weight" "warning: file:2: the weight is taken from the attribute 'count'" "$counted"
reads "the edge's own can be chosen" 'a>a:3' "$counted" '--columns weight=weight'

neuroml='<neuroml xmlns="http://www.neuroml.org/schema/neuroml2"><include href="other"/><network id="n">
<population id="a" size="1"><instance id="0"/></population><population id="p" size="2"/>
<projection id="x" presynapticPopulation="a" postsynapticPopulation="p" synapse="exc_syn">
  <connectionWD preCellId="../a/0/cell" postCellId="../p[1]" weight="2" delay="0ms"/></projection>
<projection id="y" presynapticPopulation="p" postsynapticPopulation="a" synapse="GABA_A">
  <connection preCellId="../p[0]" postCellId="../a/0/cell"/></projection>
<electricalProjection id="e" presynapticPopulation="p" postsynapticPopulation="p">
  <electricalConnection preCell="0" postCell="1" synapse="gap"/></electricalProjection>
<continuousProjection id="c" presynapticPopulation="a" postsynapticPopulation="a">
  <continuousConnectionInstanceW preCell="../a/0/cell" postCell="../a/0/cell" postComponent="to_inh_syn" weight="3"/>
</continuousProjection></network></neuroml>'
reads "NeuroML: three kinds of projection" 'a>p[1]:2c p[0]>a:-1c p[0]>p[1]:1e p[1]>p[0]:1e a>a:-3c' "$neuroml"
notes "inhibitory synapses are noted" 'made 2 inhibitory edges negative' "$neuroml"
notes "a sign by name is a guess" "get their signs from their names: 'exc_syn' positive, 'GABA_A' negative" "$neuroml" --quiet
# synapse DEFINITION NAME
synapse() {
    printf '<neuroml>%s<network><population id="a" size="1"/><projection presynapticPopulation="a" postsynapticPopulation="a"
        synapse="%s"><connection preCellId="../a[0]" postCellId="../a[0]"/></projection></network></neuroml>' "$1" "$2"
}
reads "a low reversal potential inhibits" 'a>a:-1c' "$(synapse '<expTwoSynapse id="I" erev="-80mV"/>' I)"
is_quiet "and that is no guess" "$(synapse '<expTwoSynapse id="I" erev="-80mV"/>' I)"
reads "in volts too" 'a>a:-1c' "$(synapse '<gradedSynapse id="s" erev="-0.07 V"/>' s)"
reads "a high one excites, whatever the name" 'a>a:1c' "$(synapse '<expOneSynapse id="gaba_inh" erev="0mV"/>' gaba_inh)"
reads "a negative current inhibits" 'a>a:-1c' "$(synapse '<alphaCurrentSynapse id="s" ibase="-1nA"/>' s)"
reads "two synapses as one" 'a>a:-1c' "$(synapse '<expCondSynapse id="x" e_rev="-70"/><doubleSynapse id="s" synapse1="x" synapse2="x"/>' s)"
reads "a name that gives the target's kind second" 'a>a:1c' "$(synapse '' exc_to_inh)"
refuses "a cell that is not there" "file:4: an edge ends at 'p[5]'" "$(echo "$neuroml" | sed 's/p\[1\]/p[5]/')"
refuses "no network" 'holds no network' '<neuroml><cell id="c"/></neuroml>'
refuses "too many cells" 'over 10000000 nodes' '<neuroml><network><population id="p" size="10000001"/></network></neuroml>'
refuses "cells that the file is too short to use" 'declares 9000000 nodes' '<neuroml><network><population id="p" size="9000000"/></network></neuroml>'

nodes='node [ id 5 label "a &amp; &#233;" graphics [ x 1 ] ] node [ id 2 label 720575940621039145 ]'
reads "GML: labels stay exact" '720575940621039145>a & é:0.30000000000000004 a & é>a & é:1' \
    "Creator \"me\"\ngraph\n[ directed 1 # a remark\n$nodes edge [ source 2 target 5 value 0.30000000000000004 ] edge [ source 5 target 5 ] ]"
pair='graph [ node [ id 0 ] node [ id 1 ] edge [ source 1 target 0 type "chemical" ] edge [ source 0 target 1 weight 2 ] ]'
reads "undirected unless it says" '1>0:1c 0>1:1c 0>1:2 1>0:2' "$pair"
reads "--directed keeps its ends" '1>0:1c 0>1:2' "$pair" --directed
refuses "an unknown id" "file:2: an edge ends at '1'" 'graph [ node [ id 0 ]\nedge [ source 0 target 1 ] ]'
reads "edges before nodes, and ids of any form" 'AVAL>7:1 7>-7:1' \
    'graph [ directed 1 edge [ source "AVAL" target 007 ] edge [ source 7 target -7 ] node [ id "AVAL" ] node [ id 7 ] node [ id -7 ] ]'
reads "the best name for a weight wins, wherever it is first used" '0>0:1 0>0:3' \
    'graph [ node [ id 0 ] edge [ source 0 target 0 value 2 ] edge [ source 0 target 0 value 2 weight 3 ] ]'
notes "signs that go unused" "warning: file: the signs in 'sign' were not used" \
    'graph [ node [ id 0 ] edge [ source 0 target 0 weight 2 sign -1 ] ]' --quiet
is_quiet "unless the weights have them" 'graph [ node [ id 0 ] edge [ source 0 target 0 weight -2 sign -1 ] ]'
refuses "a node with no id" 'file:2: the node has no id' 'graph [\nnode [ label "a" ] ]'
refuses "an edge with no target" 'the edge has no target' 'graph [ node [ id 0 ] edge [ source 0 ] ]'
refuses "two weights on one edge" 'two values for its weight' 'graph [ node [ id 0 ] edge [ source 0 target 0 weight 1 weight 2 ] ]'
refuses "a weight that is no number" "file:2: the weight 'x'" 'graph [ node [ id 0 ]\nedge [ source 0 target 0 weight "x" ] ]'
refuses "GML cut short" 'cut short' 'graph [ node [ id 0 ]'
refuses "a second graph" 'file:2: a second graph' 'graph [ ]\ngraph [ ]'
refuses "deep lists" 'nested over 128 deep' "graph [ $(yes 'a [' | command head -n 130)"

reads "Pajek: arcs and edges" 'a b>2:1 2>c:2.5c c>a b:1 a b>c:1' \
    '%% remark\r\n*Network x\r\n*Vertices 3\r\n1 "a b" 0.1 0.2 ellipse own thing\r\n3 c\r\n*Arcs :1 "r"\r\n1 2\r\n2 3 2.5 l chemical\r\n*Edges\r\n3 1 c Red\r\n'
reads lists '1>2:1 1>3:1 2>3:1 3>2:1' '*vertices 3\n*arcslist\n1 2 3\n*edgeslist\n2 3\n'
reads "a matrix, and a partition" '1>2:2 2>1:-1' '*Vertices 2\n*Matrix\n0 2\n-1 0\n*Partition p\n*Vertices 2\n1\n2\n'
refuses "a vertex out of range" "file:3: '3' is not the number of a vertex" '*Vertices 2\n*Arcs\n1 3\n'
refuses "a short matrix" 'has 3 numbers, but needs 4' '*Vertices 2\n*Matrix\n0 2\n1\n'
refuses "too many vertices" 'over 10000000 nodes' '*Vertices 2000000000\n'
refuses "the wrong --format" 'starts with *Vertices' 'a,b\n' '--format pajek'
reads "a minus sign before a vertex is ignored" 'a>2:-3 2>a:1' '*Vertices 2\n-1 a\n*Arcs\n-1 -2 -3\n*Arcslist\n2 -1\n'
relations='*Vertices 3\n*Arcs :1 "excitatory"\n1 2 3\n*Arcs :2 "inhibitory"\n2 3 1\n*Arcs :3 "peptides"\n3 1 2\n2: 1 3 4\n'
reads "the name of a relation may be a type" '1>2:3c 2>3:-1c 3>1:2 1>3:-4c' "$relations"
reads "unless types are ignored" '1>2:3 2>3:1 3>1:2 1>3:4' "$relations" '--columns type=none'
notes "several relations are named" "warning: file: its 3 relations ('excitatory', 'inhibitory', 'peptides')" "$relations" --quiet
notes "times are not dropped in silence" 'warning: file:3: its edges have times' '*Vertices 2\n*Arcs\n1 2 [1-4]\n'

reads "SIF: several targets" 'KA>KB:1 KA>KC:1 KB>KC:1' 'KA\tpp\tKB\tKC\nKB\tpp\tKC\nKD\n'
prints "and a lone node" 'KA KB KC KD' 'so-read file | nodes'
reads "with spaces, and any one interaction" 'a>b:1 a>c:1 b>c:1' 'a excites b c\nb excites c'
reads "an interaction may be a type" 'a b>c:1c a b>d:1c c>d:1e d>c:1e' 'a b\tchemical\tc\td\nc\tgap junction\td\n'
reads "rows of one length are an edge list" 'a>b:3c b>c:2c' 'a chemical b 3\nb chemical c 2\n'
refuses "SIF with no target" 'file:2: a line of SIF needs a target' 'a pp b\na b\n' '--format sif'

# A second of processor time is a hundred times what these need.
{ printf 'graph [ node [ id 0 label "' && head -c 4194304 /dev/zero | tr '\0' x && echo '" ] ]'; } >long.gml
exits "a string of 4 MiB in GML is refused at once" 1 'long.gml:1: ' 'ulimit -t 2; so-read long.gml'
exits "in a file of our own too" 1 'over 4096 bytes' "sed 's/^graph ./& selfoptLabel x/' long.gml | so-read"
printf '*Vertices 10000000\n*Arcs\n1 2\n' >many.paj
exits "so are ten million vertices in three lines" 1 'many.paj:1: it declares 10000000 nodes' \
    'ulimit -t 2; SELFOPT_MEMORY=4096 so-read many.paj'
exits "and those that the memory cannot hold" 1 'of memory, but the limit is 500' 'ulimit -t 2; SELFOPT_MEMORY=500 so-read many.paj'
finish
