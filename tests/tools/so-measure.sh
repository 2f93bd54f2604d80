# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet jarrell -o worm.net

header() {
    so-measure "$1" worm.net | grep '^network' | cut -f "1-$2"
}
prints 'the first columns' \
    'network replicate density reciprocity clustering transitivity assortativity efficiency largest_strong
network replicate node in_partners out_partners betweenness pagerank clustering core participation
network replicate triad count
network replicate degree nodes coefficient' \
    'header network 9; header nodes 10; header triads 4; header rich-club 5'

# The values of the worm are those of networkx.
prints 'the worm as a whole' '0.06265955 0.6222222 0.338507 0.2670121 -0.02058168 0.443846 279 0' \
    'so-measure network worm.net | rows | cut -f 3-10 | xargs printf "%.7g\n" | xargs'
prints 'its symmetry' 0.4253631 \
    'so-read --quiet --clip none jarrell | so-measure network | columns symmetry | xargs printf "%.7g\n"'
prints 'AVAL' '90 57 6001.426 0.0228913 0.1434756 16' \
    'so-measure nodes worm.net | grep AVAL | cut -f 4-9 | xargs printf "%.7g\n" | xargs'
prints 'its triads' '030T 1200 030C 76 120U 1323 300 1533' \
    'so-measure triads worm.net | columns triad count | grep -E "^(030.|120U|300)" | xargs'
prints 'its rich club' '0.09696691 0.1799564' \
    'so-measure rich-club worm.net | columns coefficient | sed -n "11p; 21p" |
         xargs printf "%.7g\n" | xargs'
prints 'a triad keeps its zeros, and a large count its digits' '003 166666166667000000' \
    'so-generate sparse --nodes 1000000 --degree 1e-9 | so-measure triads | columns triad count |
         head -n 1'
prints 'a type goes into the label' 'jarrell/type=electrical 279' \
    'so-measure nodes --type electrical worm.net | columns network | uniq -c | awk "{ print \$2, \$1 }"'
exits 'a type that is absent' 0 'warning: sparse has no chemical edges' \
    'so-generate sparse | so-measure network --type chemical'
exits 'a null model that does not suit the rich club' 0 'warning: jarrell/rewire may not have' \
    'so-rewire worm.net | so-measure rich-club'
prints 'and two that do' 0 '{ so-rewire --partners worm.net; so-generate sparse | so-rewire; } |
    so-measure rich-club 2>&1 | awk "/warning/ { n++ } END { print n + 0 }"'
prints 'equal degrees have no assortativity, and equal roles no z score' 'NA NA' \
    'so-generate modular --nodes 35 --between 0.1 -o even.net
     { so-measure network even.net | columns assortativity
       so-measure nodes even.net | columns within_cluster_z | uniq; } | xargs'

scaled() {
    awk -F '\t' -v OFS='\t' -v power="$1" '$1 == "edge" { $4 = $4 "e" power } 1' worm.net |
        so-cluster sohn | so-measure nodes | grep AVAL | cut -f 4-11
}
prints 'the units of the weights do not matter' 1 '{ scaled 0; scaled 308; scaled -300; } | uniq | wc -l'

prints 'a network overlaps itself wholly' '279 4860 1 1 1 1 1' \
    'so-cluster sohn worm.net worm.net | so-measure overlap | rows | cut -f 5-11'
prints 'unrelated signs show only in the signed correlation' '1 1' \
    'so-inhibit --fraction 0.5 --replicates 2 worm.net | so-measure overlap |
         columns weight_correlation signed_correlation | awk "{ print \$1, \$2 * \$2 < 0.04 }"'
so-hopfield --rate 1e-9 --cycles 1,10,1 --save all.net -o trace.tsv worm.net
so-hopfield --rate 1e-9 --cycles 1,10,1 --save existing.net --save-edges existing -o trace.tsv worm.net
exits 'a network saved with all pairs is close to any' 0 'learned=1e-09 joins most pairs' \
    'so-measure overlap worm.net all.net'
exits 'and its own measures are of those pairs' 0 'that only learning joined' 'so-measure network all.net'
prints_nothing 'unless only its own edges were saved, or it always had them all' \
    'so-measure overlap worm.net existing.net -o out.tsv 2>&1
     so-generate sr -o sr.net && so-hopfield --quiet --cycles 1,11,1 --save all.net -o trace.tsv sr.net &&
         so-measure overlap sr.net all.net -o out.tsv 2>&1'
exits 'a complete graph' 0 'every pair of nodes is joined' 'so-measure nodes sr.net'
agree 'silenced edges are no paths' 'so-measure network --type chemical worm.net | rows | cut -f 3-' \
    'so-lesion --scale electrical=0 worm.net | so-measure network | rows | tail -n 1 | cut -f 3-'
agree 'in so-info either' 'grep -v electrical$ worm.net | so-info | columns mean_path unreachable' \
    'so-lesion --scale electrical=0 worm.net | so-info | columns mean_path unreachable | tail -n 1'
exits 'and a note says so' 0 'edges of weight 0' 'so-lesion --scale electrical=0 worm.net | so-measure nodes'
prints 'every pair, or each with the first' '6 3' \
    'so-generate sparse --replicates 4 -o four.net
     { so-measure overlap four.net | rows | wc -l
       so-measure overlap --with-first four.net | rows | wc -l; } | xargs'
exits 'one network has no overlap' 1 'the input has 1' 'so-measure overlap worm.net'
exits 'no kind' 2 'first say what to measure' 'so-measure worm.net'
exits '--with-first is for overlap' 2 'for overlap alone' 'so-measure nodes --with-first worm.net'
exits 'a cut stream' 1 'cut short' 'head -n 500 worm.net | so-measure nodes'
prints 'a stream of no networks has a header' 1 \
    'printf "#selfopt-network\t1\n#end\n" | so-measure triads | grep -vc "^#"'

# In each of 1,001 directed rings of 10, a node lies on 36 paths, and the sum of 1 / distance from
# it is 2.8289683. Every sample gives that mean.
awk 'BEGIN { print "#selfopt-network\t1\nnetwork\trings\t1"
    for (n = 0; n < 10010; n++) print "node\t" n
    for (n = 0; n < 10010; n++) print "edge\t" n "\t" n - n % 10 + (n + 1) % 10 "\t1\tuntyped"
    print "#end" }' >rings.net
mean_betweenness() {
    columns betweenness sampled | awk '{ sum += $1; off += $1 != 36 }
        END { printf "%.3f %d %d\n", sum / NR, (off > 0), $2 }'
}
prints 'a sample of the paths is scaled up and marked' '36.000 1 1' \
    'so-measure nodes rings.net | mean_betweenness'
prints 'unless --exact' '36.000 0 0' 'so-measure nodes --exact rings.net | mean_betweenness'
prints 'so is the efficiency' '0.00028264245 1' \
    'so-measure network rings.net | columns efficiency sampled'

if find_python 'networkx, scipy'; then
    passes 'every measure agrees with networkx' '"$python" "$SOURCE/tests/tools/measures.py"'
else
    skip 'every measure agrees with networkx' 'python3 lacks networkx or scipy'
fi

prints 'the shams of a dense network share its warning' 1 \
    'so-generate sr | so-lesion --nodes n1 --sham 3 | so-measure network 2>&1 | grep -c "pair of nodes is joined"'
exits 'an overlap of few shared nodes draws a warning' 0 'have only 2 nodes in common' '
    { printf "pre,post\na,b\nc,d\ne,f\n" | so-read --quiet; printf "pre,post\na,b\nw,x\ny,z\n" | so-read --quiet; } |
        so-measure overlap'
prints 'a node that only the reference has is not said to have no rows' "has no 'AVD'" \
    'so-select --drop AVD worm.net | so-measure edges --reference worm.net --from AVD --to AVA 2>&1 |
        grep -o "has no .*"'

finish
