"""Writes the Parquet and Feather files that columnar.sh reads, and CSV files of the same tables."""

import decimal

import numpy
import pandas
import pyarrow
import pyarrow.feather
import pyarrow.parquet

random = numpy.random.default_rng(1)


def write(name, **columns):
    pyarrow.parquet.write_table(pyarrow.table(columns), f"{name}.parquet")


# Neighbouring ids, which a double cannot tell apart, in rows enough for several blocks.
rows = 100_000
ids = 720575940600000000 + numpy.arange(60)
fly = pandas.DataFrame(
    {
        "gaba_avg": random.random(rows),
        "post_pt_root_id": random.choice(ids, rows),
        "neuropil": pandas.Categorical(random.choice(["ME_L", "LO_R", None], rows)),
        "pre_pt_root_id": random.choice(ids, rows).astype("uint64"),
        "syn_count": random.integers(1, 99, rows).astype("int16"),
    }
)
fly.to_csv("fly.csv", index=False)
table = pyarrow.Table.from_pandas(fly)
for codec in ("none", "snappy", "gzip", "zstd", "lz4", "brotli"):
    pyarrow.parquet.write_table(table, f"fly-{codec}.parquet", compression=codec)
pyarrow.parquet.write_table(table, "fly-groups.parquet", row_group_size=997)
points = pyarrow.array([{"x": i, "y": [i, i]} for i in range(rows)])
pyarrow.parquet.write_table(
    table.add_column(0, "position", points), "fly-nested.parquet"
)
for codec in ("uncompressed", "lz4", "zstd"):
    pyarrow.feather.write_feather(table, f"fly-{codec}.feather", compression=codec)
pyarrow.feather.write_feather(table, "fly-chunks.feather", chunksize=100)
with pyarrow.ipc.new_stream("fly-stream.arrows", table.schema) as stream:
    stream.write_table(table, max_chunksize=30_000)

small = table.slice(0, 300)
pyarrow.parquet.write_table(
    small, "small.parquet", compression="none", write_page_checksum=True
)
pyarrow.feather.write_feather(small, "small.feather")

ends = {"pre": ["a", "b"], "post": ["b", "c"]}
write("single", **ends, weight=pyarrow.array([0.1, 1e5], pyarrow.float32()))
write("half", **ends, weight=numpy.array([0.5, -2], "float16"))
write("decimal", **ends, weight=[decimal.Decimal("1.250"), decimal.Decimal("-3.0")])
write("truth", node=["a", "b"], a=[False, True], b=[True, False])
write("null-weight", **ends, weight=[1, None])
write("nan-weight", **ends, weight=[1, float("nan")])
write("null-end", pre=["a", None], post=["b", "c"], weight=[1, 2])
write("rounded", pre=ids[:2].astype(float), post=ids[2:4])
write("whole", pre=[100000.0, 2.0], post=[2, 100000])
write("extremes", pre=numpy.array([2**64 - 1], "uint64"), post=[-(2**63)])
# Ids of every length, and those on each side of the powers of ten.
lengths = [int(random.integers(2**63)) >> shift for shift in range(63)]
lengths += [10**power + step for power in range(19) for step in (-1, 0)]
write("lengths", pre=lengths, post=lengths[::-1])
pandas.DataFrame({"pre": lengths, "post": lengths[::-1]}).to_csv(
    "lengths.csv", index=False
)
write("unfamiliar", left=["a", "b"], right=["b", "c"])
write(
    "bytes",
    pre=[b"a", b"\xff\0"],
    post=pyarrow.array([" é ", "a"], pyarrow.large_string()),
)
write(
    "no-rows",
    pre=pyarrow.array([], pyarrow.string()),
    post=pyarrow.array([], pyarrow.string()),
)
write("no-columns")
pandas.DataFrame({**ends, "weight": [2, 3]}, dtype="category").to_feather(
    "categories.feather"
)
pandas.DataFrame({**ends, "weight": [2, 3]}, index=[7, 3]).to_parquet(
    "filtered.parquet"
)
pandas.DataFrame([[0, 2], [3, 0]], index=["a", "b"], columns=["a", "b"]).to_parquet(
    "matrix.parquet"
)

cells = pandas.DataFrame(
    {"root_id": ids, "cluster": pandas.Categorical(["KC", "PN", "MBON"] * 20)}
)
cells.to_csv("cells.csv", index=False)
cells.to_feather("cells.feather")
cells.sort_values("cluster").set_index("root_id").to_parquet("cells.parquet")
evenly_spaced = pandas.RangeIndex(ids[0], ids[-1] + 1, name="root_id")
cells[["cluster"]].set_index(evenly_spaced).to_parquet("range.parquet")
chain = fly[["gaba_avg", "post_pt_root_id"]].set_index(
    pandas.RangeIndex(5, 5 + 3 * rows, 3, name="pre")
)
chain.to_csv("chain.csv")
chain.to_parquet("chain.parquet")
