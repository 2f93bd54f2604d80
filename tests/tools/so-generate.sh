# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

sizes() {
    for kind; do so-generate "$kind"; done | so-info | columns scope network nodes edges |
        sed -n 's/^all.//p'
}
prints 'the default sizes' 'spatial 100 9900
modular 100 10000
random 100 9900
signed-modular 100 9900
sparse 100 800
weak 100 10000
block 100 10000
sr 30 900
ar 30 900
sm 30 900
am 30 900
brain 1000 20000' 'sizes spatial modular random signed-modular sparse weak block sr ar sm am brain'

prints 'the label has what was set, in one order' 'network modular/nodes=100/between=0.02 1' \
    'so-generate modular --between 2e-2 --nodes 100 | grep ^network'
prints 'replicates of sparse share a rate' '7.0378e-05' \
    'so-generate sparse --degree 7.94 --replicates 5 | so-info | columns rate | uniq |
         xargs printf "%.4e\n"'
prints 'modules are clusters' 'all 1 2 3' \
    'so-generate sm --nodes 9 | so-inhibit --policy inter | so-info | columns scope | xargs'

weights() {
    so-generate sr --nodes 1 "$@" | grep ^edge
}
agree 'a replicate does not depend on how many follow' weights 'weights --replicates 3 | head -n 1'
prints 'replicates and seeds differ' 4 '{ weights --replicates 3; weights --seed 2; } | sort -u | wc -l'

prints 'each replicate is a draw of its own, unless the kind draws nothing' '2 0' \
    'for kind in sparse modular; do so-generate $kind --replicates 2 | so-info |
         awk "/^#fingerprint.*generate:/ && !seen[\$NF]++ { n++ } END { print n + 0 }"; done | xargs'

exits 'no kind' 2 'name one kind' 'so-generate'
exits 'an unknown kind' 2 "unknown kind 'ring'; choose spatial," 'so-generate ring'
exits 'a stray parameter' 2 '--degree means nothing for modular' 'so-generate modular --degree 3'
exits 'too large for memory' 1 'needs 29.1 TiB of memory' 'so-generate random --nodes 1000000'
prints 'sparse needs memory for its edges alone' 200000 \
    'SELFOPT_MEMORY=32 so-generate sparse --nodes 100000 --degree 2 | grep -c ^edge'
finish
