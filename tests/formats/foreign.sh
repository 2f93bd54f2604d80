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
else
    skip "a pickle" "python3 lacks pandas"
fi

if grep -q 'HAVE_ARROW 1' "$BUILD/config.h"; then
    skip "Parquet and Feather are converted" "this build reads them"
elif find_python 'pandas, pyarrow'; then
    python3 -c "import pandas; t = $table; t.to_parquet('t.parquet'); t.to_feather('t.feather')"
    prints Parquet 'a>b:2 b>c:3' 'converted t.parquet'
    prints Feather 'a>b:2 b>c:3' 'converted t.feather'
else
    skip "Parquet and Feather are converted" "python3 lacks pyarrow"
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
        -e 'saveRDS(m, "m.rds"); save(m, file = "m.RData")'
    prints "R's .rds" 'a>b:2 b>a:3' 'converted m.rds'
    prints "R's .RData" 'a>b:2 b>a:3' 'converted m.RData'
else
    skip "R's files" "there is no Rscript"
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
