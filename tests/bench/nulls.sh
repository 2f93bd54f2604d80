#!/bin/bash
# Null models of the worm, against bctpy and netneurotools. PYTHON names a Python that has both, as
# after "pip install bctpy netneurotools". The peers run once, on one thread, and their times leave
# out Python's start and its imports.
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"

export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 TQDM_DISABLE=1
python=${PYTHON:-python3} nulls=${NULLS:-100}
so-read --quiet jarrell -o worm.net

has() {
    "$python" -c "import bct, $1" 2>/dev/null ||
        { echo "Skipped: $python lacks $1. Install it, or set PYTHON." && false; }
}

peer() {
    "$python" "$SOURCE/tests/bench/null-peers.py" "$@"
}

# report NAME PEER_SECONDS OUR_COMMAND
report() {
    local ours=() i
    for ((i = 0; i < ${REPEATS:-5}; i++)); do
        ours+=("$(seconds "$3")")
    done
    awk -v name="$1" -v a="$2" -v b="$(median "${ours[@]}")" \
        'BEGIN { printf "%-48s %9.3f s against %9.3f s  %7.0f times\n", name, b, a, a / b }'
}

# swaps_made TRIED: in each of our null models, on average.
swaps_made() {
    so-rewire --partners --swaps "$1" --replicates "$nulls" worm.net 2>&1 >/dev/null |
        awk '$2 == "made" { print $3 }'
}

if has bct; then
    read -r time their_swaps < <(peer rich-club worm.net "$nulls")
    for ((tried = 10; $(swaps_made $tried) < their_swaps; tried++)); do :; done
    report "rich club against $nulls null models, bctpy" "$time" \
        "so-rewire --quiet --partners --swaps $tried --replicates $nulls worm.net |
         so-measure rich-club worm.net - | so-compare --quiet --against rewire --y coefficient"
    echo "    swaps made in each: $(swaps_made $tried) against $their_swaps"
fi

if has netneurotools.networks; then
    read -r time their_fit < <(peer strengths worm.net)
    report 'a null model with the strengths, netneurotools' "$time" \
        'so-rewire --quiet --strengths worm.net -o null.net'
    echo "    correlation and error: $(peer fit worm.net null.net) against $their_fit"
fi
