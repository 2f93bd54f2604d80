#!/bin/sh
# Files that so-read refuses with a command that converts them. Each command is run as printed.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

# converted FILE: the edges that the printed command gives.
converted() {
    so-read -- "$1" 2>message && return 1
    [ "$(wc -l <message)" = 1 ] && eval "$(sed 's/.*convert it with: //' message) --clip none" >stream &&
        edges <stream
}

# The commands say python3, which must be the one that has the modules.
python3() {
    command "$python" "$@"
}

table='pandas.DataFrame({"pre": ["a", "b"], "post": ["b", "c"], "n": [2, 3]})'
if find_python pandas; then
    python3 -c "import pandas; $table.to_pickle('t.pkl')"
    exits "a pickle is not opened" 1 'can run any code when it is opened; only if you trust it' 'so-read t.pkl'
    prints "a pickle" 'a>b:2 b>c:3' 'converted t.pkl'
    python3 -c "import pandas; $table.to_pickle('t0.pkl', protocol=0)"
    prints "a pickle in text" 'a>b:2 b>c:3' 'converted t0.pkl'
else
    skip "a pickle" "python3 lacks pandas"
fi

if grep -q 'HAVE_ARROW 1' "$BUILD/config.h"; then
    skip "Parquet and Feather are converted" "this build reads them"
elif find_python 'pandas, pyarrow'; then
    python3 -c "import pandas; t = $table; t.to_parquet('t.parquet'); t.to_feather('t.feather')"
    prints Parquet 'a>b:2 b>c:3' 'converted t.parquet'
    prints Feather 'a>b:2 b>c:3' 'converted t.feather'
    python3 -c 'import pyarrow, pyarrow.feather, pyarrow.parquet
a, b = 720575940621039145, 720575940621039146
t = pyarrow.table({"pre": [a, None], "post": [b, None], "n": [2, None]})
pyarrow.parquet.write_table(t, "ids.parquet")
pyarrow.feather.write_feather(t, "ids.feather")
pyarrow.feather.write_feather(t, "ids-1.feather", version=1)
with pyarrow.ipc.new_stream("ids.arrows", t.schema) as stream:
    stream.write(t)'
    for file in ids.parquet ids.feather ids-1.feather ids.arrows; do
        prints "$file keeps its long ids beside a null" '720575940621039145>720575940621039146:2' "converted $file"
    done
else
    skip "Parquet and Feather are converted" "python3 lacks pyarrow"
fi

if find_python 'pandas, networkx'; then
    python3 -c 'import networkx, pickle
pickle.dump(networkx.DiGraph([("a", "b", {"weight": 2})]), open("g.pkl", "wb"))'
    prints "a pickled graph" 'a>b:2' 'converted g.pkl'
else
    skip "a pickled graph" "python3 lacks networkx"
fi

if find_python h5py; then
    python3 -c 'import h5py
with h5py.File("t.h5", "w") as file:
    file["brain/weights"], file["brain/labels"] = [[0, 2], [3, 0]], ["a", "b"]'
    prints HDF5 'a>b:2 b>a:3' 'converted t.h5'
else
    skip HDF5 "python3 lacks h5py"
fi

if command -v Rscript >/dev/null; then
    Rscript -e 'm <- matrix(c(0, 3, 2, 0), 2, dimnames = list(c("a", "b"), c("a", "b")))' \
        -e 'saveRDS(m, "m.rds"); save(m, file = "m.RData"); k <- 1; save(k, m, file = "two.rda")'
    prints "R's .rds" 'a>b:2 b>a:3' 'converted m.rds'
    prints "R's .RData" 'a>b:2 b>a:3' 'converted m.RData'
    exits "one of several objects is not taken by chance" 1 'it holds k, m; save one' 'converted two.rda'
else
    skip "R's files" "there is no Rscript"
fi

# shellcheck disable=SC2016
if Rscript -e 'g <- igraph::make_graph(c("a", "b", "b", "c"), directed = FALSE)' \
    -e 'igraph::E(g)$weight <- 2:3; save(g, file = "g.rda")' \
    -e 'saveRDS(Matrix::sparseMatrix(1:2, 2:1, x = 2:3, dimnames = list(c("a", "b"), c("a", "b"))), "s.rds")' \
    2>/dev/null; then
    prints "a graph of igraph's" 'a>b:2 b>a:2 b>c:3 c>b:3' 'converted g.rda'
    prints "a sparse matrix of R's" 'a>b:2 b>a:3' 'converted s.rds'
else
    skip "R's graphs and sparse matrices" "there is no Rscript with igraph"
fi

# From here python3 only shows which file it is given.
python3() {
    cmp -- "$3" hdf5 >&2 && echo a,b
}
printf '\211HDF\r\n\000' >hdf5
exits "HDF5 is known" 1 'this is an HDF5 file; convert it with: python3 -c' 'so-read hdf5'
# shellcheck disable=SC2016
for name in "it's a \"b\" \$(touch trap); c" '`touch trap` `sheet` 100% \n'\' -x "$(printf 'two\nlines')"; do
    cp -- hdf5 "$name"
    prints "an awkward name stays one word" 'a>b:1' 'converted "$name" && [ ! -e trap ]'
done
exits "a pipe has no name to give" 1 'save it as a plain FILE' 'so-read <hdf5'
finish
