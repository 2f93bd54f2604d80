# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet jarrell | so-cluster sohn -o worm.net

ends() {
    awk -F '\t' '$1 == "edge" { print "out", $2, $5; print "in", $3, $5; print $4, $5 }' | sort
}
passes 'the worm keeps its degrees, weights and types' \
    'ends <worm.net >before && so-rewire worm.net | ends | cmp - before'
prints 'and loses its modularity' 'jarrell/rewire 1' 'so-rewire worm.net | so-info |
    columns network modularity | awk "NR == 1 { print \$1, \$2 < 0.05 }"'
prints 'within clusters, each keeps its edges' "$(so-info worm.net | columns edges inter | xargs)" \
    'so-rewire --within-clusters worm.net | so-info | columns edges inter | xargs'
prints 'replicates differ' 3 \
    'so-rewire --replicates 3 worm.net | so-info | columns modularity | grep -v NA | sort -u | wc -l'
exits 'a complete network cannot move' 0 'only 0% of the edges moved' 'so-generate sr | so-rewire'
exits 'no clusters to stay within' 1 '--within-clusters needs clusters' \
    'so-generate sparse | so-rewire --within-clusters'
finish
