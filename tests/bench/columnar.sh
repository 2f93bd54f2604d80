#!/bin/bash
# so-read on a table as large as a whole fly's, in Parquet and Feather against the same in CSV. The
# narrow table has only the columns of an edge. The wide one adds a neuropil and six transmitters.
# shellcheck source=tests/bench/timing.sh
. "$SOURCE/tests/bench/timing.sh"

for python in "$SOURCE/build/python/bin/python3" python3 ''; do
    if [ -z "$python" ] || "$python" -c 'import numpy, pyarrow' 2>/dev/null; then break; fi
done
if [ -z "$python" ] || ! grep -q 'HAVE_ARROW 1' "$BUILD/config.h"; then
    echo 'columnar: skipped, for want of Arrow or pyarrow; ./bootstrap --conda check installs both'
    exit
fi

# write_tables ROWS SHAPE: random edges among 170,000 nodes, in no order.
write_tables() {
    "$python" - "$@" <<'END'
import sys, numpy, pyarrow.csv, pyarrow.feather, pyarrow.parquet

rows, random = int(sys.argv[1]), numpy.random.default_rng(1)
ends = 720575940600000000 + 233 * random.integers(170000, size=(2, rows))
columns = {"pre_root_id": ends[0], "post_root_id": ends[1], "syn_count": random.geometric(0.2, rows)}
if sys.argv[2] == "wide":
    columns["neuropil"] = pyarrow.array(["ME_L", "LO_R", "GNG"]).take(random.integers(3, size=rows))
    for name in "gaba", "ach", "glut", "oct", "ser", "da":
        columns[f"{name}_avg"] = random.random(rows, "float32")
table = pyarrow.table(columns)
pyarrow.csv.write_csv(table, "table.csv", pyarrow.csv.WriteOptions(quoting_style="none"))
pyarrow.parquet.write_table(table, "table.parquet")
pyarrow.feather.write_feather(table, "table.feather")
END
}

for shape in narrow wide; do
    write_tables "${ROWS:-10000000}" $shape
    for format in parquet feather; do
        REPEATS=${REPEATS:-3} compare \
            "$shape $format, $(peak_mebibytes so-read --quiet table.$format) MiB, against CSV" \
            'so-read --quiet table.csv' "so-read --quiet table.$format"
    done
done
