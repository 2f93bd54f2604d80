#!/bin/bash
# so-read against pandas.read_csv on edge lists as large as a whole fly's. pandas is timed inside
# its process, around that one call. so-read is timed whole, and also writes the stream.
# shellcheck source=tests/bench/timing.sh
. "$SOURCE/tests/bench/timing.sh"

for python in python3 /usr/bin/python3 ''; do
    if [ -z "$python" ] || "$python" -c 'import pandas' 2>/dev/null; then break; fi
done
[ -n "$python" ] || echo "read: there is no pandas, so so-read is timed alone"

# make_list KIND ROWS: random edges among 170,000 nodes, in no order.
make_list() {
    awk -v kind="$1" -v rows="$2" 'BEGIN {
        srand(1)
        if (kind == "fly") print "pre_root_id,post_root_id,neuropil,syn_count,nt_type"
        else print "source,target,weight"
        for (i = 0; i < 170000; i++)
            name[i] = kind == "fly" ? sprintf("720575940%09d", 600000000 + 233 * i) : kind == "names" ? "n" i : i ""
        for (i = 0; i < rows; i++) {
            pair = name[int(rand() * 170000)] "," name[int(rand() * 170000)]
            count = int(1 / (0.002 + rand()) + 1)
            print kind == "fly" ? pair ",ME_L," count ",ACH" : pair "," count
        } }' >list.csv
}

pandas_seconds() {
    "$python" -c 'import pandas, time
start = time.perf_counter()
table = pandas.read_csv("list.csv")
print(time.perf_counter() - start)'
}

for rows in ${ROWS:-1000000 10000000}; do
    for kind in ${KINDS:-fly names numbers}; do
        make_list "$kind" "$rows"
        theirs=() ours=()
        for ((i = 0; i < ${REPEATS:-3}; i++)); do
            [ -z "$python" ] || theirs+=("$(pandas_seconds)")
            ours+=("$(seconds 'so-read --quiet list.csv')")
        done
        awk -v name="read $rows rows, $kind" -v a="$(median "${theirs[@]:-0}")" \
            -v b="$(median "${ours[@]}")" -v peak="$(peak_mebibytes so-read --quiet list.csv)" 'BEGIN {
            printf "%-32s %7.3f s, %4d MiB", name, b, peak
            if (a) printf ", against pandas %7.3f s  %5.2f times", a, a / b
            print "" }'
    done
done
