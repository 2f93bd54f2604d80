# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet jarrell -o plain.net
so-cluster sohn plain.net -o worm.net
printf 'pre,post\nVA01,b\nb,c\nc,d\n' | so-read --quiet - -o chain.net

wholes() {
    so-info | columns scope "$@" | sed -n 's/^all.//p'
}
prints 'a partition leaves the label' jarrell 'wholes network <worm.net'
prints 'all is the clusters and their parents' 'jarrell/cluster=11 57 665
jarrell/cluster=12 79 1107
jarrell/cluster=13 14 115
jarrell/cluster=21 74 1109
jarrell/cluster=22 55 396
jarrell/cluster=1 150 2704
jarrell/cluster=2 129 1980' 'so-cluster sohn --isolate all <plain.net | wholes network nodes edges'
prints 'a list keeps its order, and a stream needs no partition' 'all 21 22 all 13' \
    'so-cluster --isolate 2,13,2 worm.net | so-info | columns scope | xargs'
prints 'a plus sign joins clusters, and a column chooses nodes' 'jarrell/cluster=11+13 71
jarrell/cluster=2+13 143
jarrell/cluster=role=motor 115' 'so-cluster --isolate 11+13,2+13,role=motor worm.net | wholes network nodes'
exits 'a node is no cluster' 1 "no cluster 'AVAL'" 'so-cluster --isolate 11+AVAL worm.net'
exits 'an unknown cluster' 1 "no cluster '14'; choose from 11, 12, 13, 21, 22, 1, 2, or all" \
    'so-cluster --isolate 11,14 worm.net'
exits 'isolating without clusters' 1 '--isolate needs clusters' 'so-cluster --isolate all plain.net'

printf 'Cluster;Node\nx;va1\nx;B\n"y,z";c\n"y,z";d\nx;ghost\n' >own.csv
prints "a user's partition, with loose names" 'all 4 x 2 y,z 2' \
    'so-cluster own.csv chain.net | so-info | columns scope nodes | xargs'
exits 'a name that matches no node is reported' 0 ghost 'so-cluster own.csv chain.net'
prints 'a cluster with a comma can be isolated' 2 \
    'so-cluster own.csv --isolate y,z chain.net | wholes nodes'
printf 'node,cluster\nVA01,x\nc,y\nd,y\nb,\n' >short.csv
exits 'a node with no cluster' 1 "no cluster for 'b'" 'so-cluster short.csv chain.net'
exits 'and the remedy' 1 '--drop-unlisted' 'so-cluster short.csv chain.net'
prints 'which drops it' 'all 3 1 x 1 0 y 2 1' \
    'so-cluster short.csv --drop-unlisted chain.net | so-info | columns scope nodes edges | xargs'
exits 'a partition of something else' 1 'lists no node of jarrell' \
    'printf "node,cluster\nq,x\n" >other.csv; so-cluster other.csv --drop-unlisted plain.net'
printf 'node,cluster\nVA01,x\nb,x\nc,x\nd,x\nb,y\n' >twice.csv
exits 'a node in two clusters' 1 "twice.csv:6: an earlier row gives 'b' another" \
    'so-cluster twice.csv chain.net'
exits 'a missing partition' 1 'shon' 'so-cluster shon plain.net'

prints 'a shuffle keeps the sizes' "$(so-info worm.net | columns scope nodes | xargs)" \
    'so-cluster --shuffle worm.net | so-info | columns scope nodes | xargs'
prints 'its replicates differ' 3 \
    'so-cluster --shuffle --replicates 3 worm.net | wholes modularity | sort -u | wc -l'

for method in leiden infomap; do
    exits "$method recovers the modules of modular" 0 '20 clusters' \
        "so-generate modular | so-cluster --detect $method"
    exits 'and says that they agree' 0 'adjusted Rand index 1 and normalised mutual information 1' \
        "so-generate modular | so-cluster --detect $method"
    passes "$method is seeded" \
        "so-cluster --detect $method plain.net >a.net && [ -s a.net ] && so-cluster --detect $method plain.net | cmp - a.net"
done
exits 'infomap finds the modules of a large network too' 0 '12 clusters, modularity 0.9167' \
    'so-generate modular --nodes 1680 --module-size 140 --between 0 | so-cluster --detect infomap'
exits 'and none in a random one' 0 '1 cluster, modularity 0' \
    'so-generate sparse --nodes 400 --degree 12 | so-cluster --detect infomap'
prints 'detection extends the label' jarrell/detect=leiden/resolution=2/keep-pairs \
    'so-cluster --detect leiden --resolution 2 --keep-pairs plain.net | wholes network'

has_split_pair() {
    awk -F '\t' '$1 == "node" { cluster[$2] = $3 }
        END { for (name in cluster) {
                  partner = name
                  if (sub(/L$/, "R", partner) && partner in cluster && cluster[partner] != cluster[name])
                      found = 1
              }
              print found + 0 }'
}
prints 'partners are split, unless they are kept' '1 0 0' '{
    so-cluster --detect leiden --resolution 3 plain.net | has_split_pair
    so-cluster --detect leiden --resolution 3 --keep-pairs plain.net | has_split_pair
    so-cluster --detect infomap --keep-pairs plain.net | has_split_pair; } | xargs'
exits 'no partners to keep' 1 'leave out --keep-pairs' \
    'so-cluster --detect leiden --keep-pairs chain.net'
exits 'no edges to detect from' 1 'no edges' \
    'so-generate random --nodes 1 | so-cluster --detect infomap'

printf '%s\n' 0,.5,.5,-.8,-.8,-.8 .5,0,.5,-.8,-.8,-.8 .5,.5,0,-.8,-.8,-.8 \
    -.8,-.8,-.8,0,.5,.5 -.8,-.8,-.8,.5,0,.5 -.8,-.8,-.8,.5,.5,0 | so-read --quiet - -o opposed.net
exits 'anticorrelation is not passed over in silence' 0 '18 negative weights were taken as positive' \
    'so-cluster --quiet --detect leiden opposed.net'
prints '--signed parts the opposed groups, with no warning' '1 1 1 2 2 2' \
    'so-cluster --quiet --detect leiden --signed opposed.net 2>&1 | grep -E "^node|warning" | cut -f 3 | xargs'
exits '--signed needs leiden' 2 '--signed needs --detect leiden' \
    'so-cluster --detect infomap --signed opposed.net'
printf 'node,cluster\nVA01,1\nb,1.0\nc,2\nd,2\n' >floats.csv
exits '1 and 1.0' 0 "'1' and '1.0' are two clusters" 'so-cluster --quiet floats.csv chain.net'

exits 'nothing to do' 2 'give a partition' 'so-cluster worm.net'
exits 'infomap has no resolution' 2 '--resolution needs --detect leiden' \
    'so-cluster --detect infomap --resolution 2 worm.net'
finish
