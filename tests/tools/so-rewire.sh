# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet jarrell | so-cluster sohn -o worm.net

ends() {
    awk -F '\t' '$1 == "edge" { print "out", $2, $5; print "in", $3, $5; print $4, $5 }' | sort
}
agree 'the worm keeps its degrees, weights and types' 'ends <worm.net' 'so-rewire worm.net | ends'
prints 'and loses its modularity' 'jarrell/rewire 1' 'so-rewire worm.net | so-info |
    columns network modularity | awk "NR == 1 { print \$1, \$2 < 0.05 }"'
prints 'within clusters, each keeps its edges' "$(so-info worm.net | columns edges inter | xargs)" \
    'so-rewire --within-clusters worm.net | so-info | columns edges inter | xargs'
prints 'replicates differ' 3 \
    'so-rewire --replicates 3 worm.net | so-info | columns modularity | grep -v NA | sort -u | wc -l'
prints 'and each is known as a draw' 3 \
    'so-rewire --replicates 3 worm.net | so-measure network | grep -o "rewire:.*" | sort -u | wc -l'
prints 'a complete network cannot move, which is said once' 1 \
    'so-generate sr | so-rewire --replicates 3 2>&1 >/dev/null | grep -c "warning: sr: none of the edges moved"'
exits 'no clusters to stay within' 1 '--within-clusters needs clusters' \
    'so-generate sparse | so-rewire --within-clusters'

nodes() {
    so-measure nodes | columns "$@"
}
passes '--partners keeps what the rich club and the triads depend on' \
    'nodes in_partners out_partners partners <worm.net >partners &&
     so-rewire --partners worm.net | nodes in_partners out_partners partners | cmp - partners'
agree '--strengths keeps the degrees, weights and types too' 'ends <worm.net' \
    'so-rewire --strengths worm.net | ends'
correlates() {
    nodes "$1" <worm.net >original
    so-rewire --strengths worm.net | nodes "$1" | paste original - | awk '
        { x += $1; y += $2; xx += $1 * $1; yy += $2 * $2; xy += $1 * $2 }
        END { print ((NR * xy - x * y) / sqrt((NR * xx - x * x) * (NR * yy - y * y)) > 0.9999) }'
}
prints "and the worm's strengths closely" '1 1' \
    '{ correlates in_strength; correlates out_strength; } | xargs'
prints 'but not its wiring' 1 'so-rewire --strengths worm.net | cat worm.net - |
    so-measure overlap | columns edge_jaccard | awk "{ print \$1 < 0.1 }"'
exits 'it says how close it came' 0 'at worst, strengths are off by 0.' \
    'so-rewire --strengths --replicates 2 worm.net'
exits 'equal strengths have no correlation' 0 'at NA (in)' \
    'so-generate modular --nodes 20 | so-rewire --strengths'
exits 'a network with no edges has its strengths already' 0 'off by 0%' \
    'grep -v ^edge worm.net | so-rewire --strengths'
prints 'the label names the null model' 'jarrell/rewire=within-clusters+partners+strengths' \
    'so-rewire --strengths --partners --within-clusters worm.net | grep ^network | cut -f 2'
exits '--swaps counts those made' 0 'made 0 swaps' 'so-generate sr | so-rewire --swaps 1'

# A ring of 40 in which one weight is the argument, and the others are 0.3.
ring() {
    awk -v odd="$1" 'BEGIN { print "#selfopt-network\t1\nnetwork\tring\t1"
        for (n = 0; n < 40; n++) print "node\t" n
        for (n = 0; n < 40; n++) {
            print "edge\t" n "\t" (n + 1) % 40 "\t" (n ? 0.3 : odd) "\tuntyped"
            print "edge\t" (n + 1) % 40 "\t" n "\t0.3\tuntyped" }
        print "#end" }'
}
prints 'rounding does not make a network directed' 1 \
    'ring 0.30000000000000004 | so-rewire | so-measure network | columns reciprocity'
exits 'a larger difference does, with a warning' 0 'nearly symmetric, but 2 of its 80' 'ring 0.31 | so-rewire'
prints 'whose remedy works' 1 'ring 0.31 | so-rewire --partners | so-measure network | columns reciprocity'
prints_nothing 'a directed network draws no warning' \
    'so-generate sparse | so-inhibit | so-rewire -o null.net 2>&1'
exits 'edges of weight 0 are no partners to so-measure' 0 'edges of weight 0' 'ring 0 | so-rewire --partners'

printf 'pre,post,weight\na,b,4\na,b,4\nb,a,2\nb,c,-4\nc,c,3\nc,d,1\nd,c,-1\n' |
    so-read --quiet --clip none -o small.net
edges() {
    so-rewire --symmetrise "$1" small.net | grep ^edge | cut -f 2-4 | xargs
}
prints '--symmetrise moves half of F' 'a b 6.5 b a 3.5 b c -3 c b -1 c c 3 c d 0.5 d c -0.5' 'edges 0.5'
prints 'opposite signs may cancel' 'a b 5 b a 5 b c -2 c b -2 c c 3' 'edges 1'
so-inhibit --policy neuron worm.net -o signed.net
prints 'the worm becomes symmetric' '1 1' \
    'so-rewire --symmetrise 1 signed.net | so-measure network | columns reciprocity symmetry'
agree 'and keeps its rate' 'so-info signed.net | columns rate | head -n 1' \
    'so-rewire --symmetrise 1 signed.net | so-info | columns rate | head -n 1'
so-hopfield --rate 0.001 --cycles 1,9,1 --save learned.net --keep-original -o trace.tsv signed.net
fingerprint() {
    so-rewire --symmetrise 0.5 "$1" | so-info | grep ^#fingerprint | cut -f 4
}
agree 'original weights are symmetrised too' 'fingerprint signed.net' 'fingerprint learned.net'
exits 'and dropped by swaps' 0 'they are dropped' 'so-rewire learned.net'
exits 'plain swaps undo the symmetry' 0 'loses the symmetry' 'so-rewire --symmetrise 1 worm.net | so-rewire'
exits '--symmetrise has no replicates' 2 'so --replicates means nothing' \
    'so-rewire --symmetrise 1 --replicates 2 worm.net'
finish
