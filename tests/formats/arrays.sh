#!/bin/sh
# NumPy's and MATLAB's files, as NumPy, SciPy and h5py write them.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

if ! find_python 'h5py, scipy'; then
    skip "NumPy and MATLAB" "python3 lacks h5py or scipy"
    finish
    exit
fi
"$python" "$SOURCE/tests/formats/write-arrays.py" || exit 99

# network ARGUMENT...: what so-read reads, without the label.
network() {
    so-read --clip none "$@" >stream && grep -E '^(node|edge)' stream
}

# gives NAME EDGES ARGUMENTS
gives() {
    prints "$1" "$2" "network $3 >records && edges <records"
}

# stops NAME MESSAGE ARGUMENTS
stops() {
    exits "$1" 1 "$2" "quickly so-read $3"
}

# same_as_text PATTERN: each such file is read as the same matrix in CSV is.
same_as_text() {
    for file in same/$1 named/$1; do
        [ ! -f "$file" ] || passes "$file" "network $file | cmp - ${file%/*}.records"
    done
}

# always_stops FILE STEP: the file is refused wherever it is cut.
always_stops() {
    for length in $(seq 140 "$2" $(($(wc -c <"$1") - 1))); do
        head -c "$length" "$1" | so-read
        [ $? = 1 ] || return
    done
    return 0
}

network --quiet same.csv >same.records
network --quiet named.csv >named.records
prints "the network in CSV" '6 6 11' \
    '{ grep -c ^node same.records; grep -c ^node named.records; grep -c ^edge same.records; } | xargs'

same_as_text '*.np[yz]'
same_as_text '*.mtx'
passes "NumPy in gzip, on a pipe" 'gzip <same/csr.npz | network | cmp - same.records'
passes "NumPy in an archive" 'tar cf - same.csv same/f8.npy | network --sheet f8.npy | cmp - same.records'
passes "names from NumPy" 'network --names names.npy same/f8.npy | cmp - named.records'
gives "rows and columns in different orders" 'a>b:2 b>a:3' sides.npz
gives "truth values" '1>2:1 2>1:1' truth.npy
gives --transpose '2>1:2 1>2:3' '--transpose --sheet chemical two.npz'
stops "several matrices are listed" "--sheet NAME: 'chemical' (2 by 2), 'gaps' (2 by 2)" two.npz
gives "a matrix by number" '1>2:1 2>1:1' '--sheet 2 two.npz'
gives "two matrices joined" '1>2:2c 2>1:3c 1>2:1e 2>1:1e' '--sheet chemical --gap-sheet gaps two.npz'
gives "The Virtual Brain's arrays have targets in rows" '2>1:2 1>2:3' '--sheet weights brain.npz'
stops "a matrix that is not there" "no matrix 'W', only 'chemical'" '--sheet W two.npz'
stops "a square is not chosen over other data" "holds 2 matrices" rival.npz
stops "nor over a square that cannot be read" "holds 2 matrices" complex-rival.npz
exits "what is left out is noted" 0 "names from 'labels'; ignored 'side'" 'so-read named/labels.npz'
stops "a stack" 'a stack of 3 matrices, each 2 by 2' stack.npy
gives "one layer" '1>2:4 2>1:6' '--sheet 2 stack.npy'
gives "every layer" '1>2:2 2>1:3 1>2:4 2>1:6 1>2:6 2>1:9' '--sheet all stack.npy'
stops "a layer too many" 'a stack of 3' '--sheet 4 stack.npy'
stops "pairs need a word" 'give --format edges' pairs.npy
gives "pairs, with an exact id" '7>8:1 8>9:1 9>7:1 720575940600000001>7:1' '--format edges pairs.npy'
gives "pairs in columns, and weights" '1>2:5 2>3:6 3>4:7 4>1:8' '--format edges edge-index.npz'
gives "records" 'a>b:4' records.npy
gives "a vector for each column" '1>2:0.5 2>3:4' columns.npz
stops "a pickle" 'pickled Python objects, which selfopt never opens' pickle.npy
passes "it stays shut" 'so-read pickle.npy; [ $? = 1 ] && [ ! -e unpickled ]'
exits "pickled names" 0 "warning: pickled-names.npz: the nodes are numbered" 'so-read --quiet pickled-names.npz'
stops "complex numbers" 'complex numbers' complex.npy
stops "an infinite weight" 'row 1, column 2 is infinite' infinite.npy
stops "a vector" 'no matrix, but 3 values' vector.npy
stops "a huge shape" 'half of the memory' huge.npy
stops "a shape that overflows" 'half of the memory' overflowing.npy
stops "a shape without its data" 'is cut short' short.npy
stops "an index outside" 'do not make a sparse matrix' outside.npz
stops "rows that end before they start" 'do not make a sparse matrix' backwards.npz
stops "too many nodes" 'over 10000000 nodes' vast.npz
stops "a zip archive that claims to be huge" 'unpack to 2 GiB' bomb.zip
stops "4 GB of zeros in bzip2" 'zero byte' bomb.bz2
passes ".npy cut short" 'always_stops same/f8.npy 55'
passes ".npz cut short" 'always_stops same/csr.npz 222'

if ! grep -q 'define HAVE_MATIO 1' "$BUILD/config.h"; then
    stops "MATLAB without matio" 'built without matio' same/dense-7.mat
    skip MATLAB "selfopt was built without matio"
    finish
    exit
fi
same_as_text '*.mat'
mkdir temporary
passes "MATLAB in gzip, on a pipe, leaves no file behind" \
    'gzip <same/sparse-7.3.mat | (export TMPDIR=temporary && network) | cmp - same.records && rmdir temporary'
passes "names from MATLAB" 'network --names names.mat same.csv | cmp - named.records'
gives "sparse truth values" '1>2:1 2>1:1' truth.mat
gives "MATLAB stacks along the last axis" '1>2:6 2>1:9' '--sheet sc/3 stack.mat'
gives "a table in cells" 'a>b:4' table.mat
stops "an array of structures" "'s(1).W' (2 by 2), 's(2).W' (2 by 2)" subjects.mat
gives "each with its own names" 'c>d:4 d>c:6' "--sheet 's(2).W' subjects.mat"
stops "an object" "adjacency(G, 'weighted')" object.mat
gives "a matrix beside an object" '1>2:2 2>1:3' beside-object.mat
stops "a shape larger than its data" damaged larger.mat
stops "a huge shape in MATLAB" damaged huge.mat
stops "a wrong checksum" damaged checksum.mat
exits "a variable that claims to be huge" 1 'over half of the memory' 'SELFOPT_MEMORY=1000 so-read bomb.mat'
stops "a huge shape in 7.3" 'more than fits in the memory' huge-7.3.mat
stops "7.3 opens no other file" damaged link-7.3.mat
passes "version 4 cut short" 'always_stops same/dense-4.mat 50'
passes "version 6 cut short" 'always_stops same/sparse-6.mat 50'
passes "version 7 cut short" 'always_stops named/cells.mat 45'
passes "version 7.3 cut short" 'always_stops same/dense-7.3.mat 1500'
finish
