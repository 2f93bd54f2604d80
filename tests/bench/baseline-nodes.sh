#!/bin/bash
# so-measure nodes at a fly's size, against another build of selfopt, whose tools are in BASELINE,
# BASELINE/bin or BASELINE/build/bin. KIND is what so-generate makes, and NODES its size.
if [ -z "${BASELINE-}" ]; then
    echo 'Skipped so-measure nodes against another build: name its folder with BASELINE=DIR.'
    exit
fi
folder=$(cd "$BASELINE" && pwd) || exit
if ! other=$(PATH=$folder/build/bin:$folder/bin:$folder command -v so-measure); then
    echo "There is no so-measure in $BASELINE, nor in its bin or build/bin." >&2
    exit 1
fi

# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

kind=${KIND:-brain} nodes=${NODES:-140000}
so-generate "$kind" --nodes "$nodes" --degree 20 -o large.net
slower=$(seconds "$(printf %q "$other") nodes large.net >slower.tsv")
for threads in 1 2; do
    faster=$(seconds "so-measure nodes --threads $threads large.net >faster.tsv")
    awk -v name="so-measure nodes, $kind, $nodes, --threads $threads" -v a="$slower" -v b="$faster" \
        'BEGIN { printf "%-48s %9.3f s against %9.3f s  %7.2f times\n", name, b, a, a / b }'
    cmp -s <(grep -v '^#' slower.tsv) <(grep -v '^#' faster.tsv) || echo 'The tables differ.'
done
