#!/bin/sh
# JSON, as NemaNode, networkx, D3, Cytoscape and pandas write it.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

if echo '{}' | so-read 2>&1 | grep -q 'without Jansson'; then
    skip JSON 'selfopt was built without Jansson'
    finish
    exit
fi

reads "NemaNode's download" 'a>b:3c b>c:2e c>b:2e' \
    '[{"pre":"a","post":"b","type":"chemical","synapses":3},{"pre":"b","post":"c","type":"electrical","synapses":2}]'
reads "its source files have an item for each synapse" 'a>b:3c b>c:1e c>b:1e' \
    '[{"ids":[7,8,9],"post":"b","post_tid":[1,2,3],"pre":"a","syn":[1,1,2],"typ":0},
      {"post":"c","pre":"b","syn":[1],"typ":2},{"post":"b","pre":"c","syn":[1],"typ":2}]'
refuses "a code that it does not use" '"typ" is 1' '[{"post":"c","pre":"b","syn":[1],"typ":1}]'
datasets='[{"pre":"a","post":"b","type":"chemical","annotations":[],"synapses":{"adult":9}},
    {"pre":"b","post":"a","type":"chemical","synapses":{"L1":2,"adult":4}}]'
refuses "its server's several datasets" "file:2: it has the synapses of several datasets, such as 'adult' and 'L1'" "$datasets"
reads "one can be chosen" 'b>a:2c' "$datasets" '--columns weight=L1'
refuses "but must be there" "no dataset 'L2'" "$datasets" '--columns weight=L2'
reads "one alone needs no choice" 'a>b:9c' '[{"pre":"a","post":"b","type":"chemical","synapses":{"adult":9}}]'

# node_link DIRECTED KEY
node_link() {
    printf '{"directed": %s, "multigraph": true, "graph": {"name": "g"}, "nodes": [{"id": "a", "x": NaN}, {"id": "b"}, {"id": "NaN"}],
        "%s": [{"weight": 0.30000000000000004, "source": "b", "target": "a", "key": 0}]}' "$1" "$2"
}
reads "networkx's links" 'b>a:0.30000000000000004' "$(node_link true links)"
prints "a lone node stays, and Python's NaN is passed over" 'a b NaN' 'so-read file | nodes'
reads "its edges, undirected" 'b>a:0.30000000000000004 a>b:0.30000000000000004' "$(node_link false edges)"
reads "long ids stay exact" '720575940621039145>1:1' \
    '{"directed":true,"nodes":[{"id":1},{"id":720575940621039145}],"links":[{"source":720575940621039145,"target":1}]}'
reads "nodes that are tuples" '[0,1]>[0,1]:1' '{"directed":true,"nodes":[{"id":[0, 1]}],"links":[{"source":[0,1],"target":[0,1]}]}'
d3='{"links":[{"source":1,"target":0,"value":5}],"nodes":[{"name":"a","cluster":1},{"name":"b","cluster":2}]}'
reads "D3 refers to nodes by their places" 'b>a:5' "$d3"
prints "clusters" 'a/1 b/2' 'so-read file | nodes'
notes "a direction that is not stated" 'warning: file: it does not say whether it is directed' "$d3" --quiet
numbered='{"directed":true,"nodes":[{"id":"1"},{"id":"2"}],"links":[{"source":1,"target":%s}]}'
# shellcheck disable=SC2059
numbered() { printf "$numbered" "$1"; }
reads "ends that cannot be places are ids" '1>2:1' "$(numbered 2)"
reads "and those that can are places" '2>1:1' "$(numbered 0)"
notes "with a warning, if the ids are numbers too" 'warning: file: the ends of its edges are taken as places' "$(numbered 0)" --quiet
reads "Cytoscape's" 'x>b:2' '{"data":[],"directed":true,"elements":{"nodes":[{"data":{"id":"a","name":"x"}},{"data":{"id":"b"}}],
    "edges":[{"data":{"source":"a","target":"b","weight":2}}]}}'
reads "pandas' records, with keys of the user's" 'a>b:4' '[{"i":"a","j":"b","size":4}]' '--columns i,j,size'
notes "numbers that go unused" "may be that 'size' is the weight" '[{"source":"a","target":"b","size":4,"key":0}]' --quiet

refuses "a list of nodes" 'no key here names the source' '[{"name":"a","typ":"i"}]'
refuses "a matrix" 'must be an object' '[[0,1],[1,0]]'
refuses "another layout" 'no list called "links"' '{"nodes":[{"id":"a"}],"adjacency":[[]]}'
refuses "a missing end" 'file:2: the edge has no target' '[{"pre":"a","post":"b"},\n{"pre":"a","post":null}]'
refuses "an edge to nowhere" "an edge ends at 'c'" '{"nodes":[{"id":"a"}],"links":[{"source":"a","target":"c"}]}'
refuses "a place past the last node" 'an edge ends at 1' '{"nodes":[{"id":"a"}],"links":[{"source":0,"target":1}]}'
refuses "a weight that is NaN" "the weight 'NaN'" '[{"pre":"a","post":"b","weight":NaN}]'
refuses "or infinite" "the weight '-Inf'" '[{"pre":"a","post":"b","weight":-Infinity}]'
refuses "nothing in it" 'its list of edges is empty' '[]'
refuses "a comment" 'file:1: the JSON is malformed' '// mine\n[{"pre":"a","post":"b"}]'
refuses "a weight that is a list" "the weight '[3,4]'" '[{"pre":"a","post":"b","weight":[3,4]}]'
refuses "two lists of edges" 'a second list of edges' '{"links":[],"edges":[]}'
refuses "a fault has its line" 'file:3: the JSON is malformed' '[{"pre":"a","post":"b"},\n{"pre":"a",\n"post" "b"}]'
refuses "cut between edges" 'cut short' '[{"pre":"a","post":"b"}'
refuses "cut inside one" 'cut short' '[{"pre":"a","post":"b'
refuses "an edge a line" 'text after the end' '{"pre":"a","post":"b"}\n{"pre":"b","post":"a"}\n'
refuses "deep nesting" 'malformed' "[$(yes '[' | command head -n 3000)]"
finish
