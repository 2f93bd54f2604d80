#!/bin/bash
# Parquet and Feather files that pyarrow writes, held against the same tables in CSV.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

if ! grep -q 'HAVE_ARROW 1' "$BUILD/config.h"; then
    skip 'Parquet and Feather are read' 'this build has no Arrow'
    finish
    exit
elif ! find_python 'pandas, pyarrow'; then
    skip 'Parquet and Feather are read' 'python3 lacks pandas or pyarrow'
    finish
    exit
fi
passes 'pyarrow writes the files' '"$python" "$SOURCE/tests/formats/columnar.py"'

# network ARGUMENT...: the stream without the name of its file.
network() {
    so-read --quiet --clip none --label fly "$@" | grep -v '^#'
}

network fly.csv >expected
prints 'neighbouring 64-bit ids are different nodes' 60 'network fly-zstd.parquet | grep -c "^node.7205759406"'
for file in fly-*; do
    passes "$file gives the network of the CSV" "network $file | cmp - expected"
done
passes 'so does a pipe' 'network <(cat fly-snappy.parquet) | cmp - expected'
passes 'and a packed file' 'gzip -1 <fly-lz4.feather >packed.gz && network packed.gz | cmp - expected'
agree 'columns may be chosen' 'network --columns 2,pre_pt_root_id,gaba_avg fly.csv' \
    'network --columns 2,pre_pt_root_id,gaba_avg fly-snappy.parquet'
agree 'ids of every length keep their digits' 'network lengths.csv' 'network lengths.parquet'
agree 'an index that pandas stores as a range is a column' \
    'network --columns pre,post_pt_root_id chain.csv' 'network --columns pre,post_pt_root_id chain.parquet'
exits 'the note names the format' 0 'Feather' 'so-read fly-lz4.feather'

# gives NAME EDGES FILE
gives() {
    prints "$1" "$2" "so-read --clip none $3 | edges"
}
gives 'a float keeps the digits that it was given' 'a>b:0.1 b>c:100000' single.parquet
gives 'half floats' 'a>b:0.5 b>c:-2' half.parquet
gives 'decimals' 'a>b:1.25 b>c:-3' decimal.parquet
gives 'truth values' 'a>b:1 b>a:1' truth.parquet
gives 'categories' 'a>b:2 b>c:3' categories.feather
gives 'a whole float names the same node as an integer' '100000>2:1 2>100000:1' whole.parquet
gives 'the largest and the smallest id' '18446744073709551615>-9223372036854775808:1' extremes.parquet
gives 'unfamiliar headings are not an edge' 'a>b:1 b>c:1' unfamiliar.parquet
gives 'names are trimmed, and bytes that are not text are spelled' 'a>é:1 \xff\x00>a:1' bytes.parquet
gives "pandas' index of row numbers is not data" 'a>b:2 b>c:3' filtered.parquet
gives "pandas' index names the rows of a matrix" 'a>b:2 b>a:3' matrix.parquet

exits 'a null weight is refused by its row' 1 'null-weight.parquet:2: the weight is missing' \
    'so-read null-weight.parquet'
exits 'and so is NaN' 1 'nan-weight.parquet:2: the weight is missing' 'so-read nan-weight.parquet'
exits 'and a null end' 1 'null-end.parquet:2: the source is missing' 'so-read null-end.parquet'
exits 'an id that was stored as a float is refused' 1 'lost digits' 'so-read rounded.parquet'
exits 'a table without rows is refused' 1 'no-rows.parquet' 'so-read no-rows.parquet'
exits 'and one without columns' 1 'it has no columns' 'so-read no-columns.parquet'

so-read --quiet small.parquet >small.net
for file in cells.parquet range.parquet cells.feather; do
    agree "$file is a node table" 'so-cluster cells.csv small.net | nodes' "so-cluster $file small.net | nodes"
done

for file in small.parquet small.feather fly-stream.arrows; do
    exits "a cut $file is refused" 1 'file is damaged or cut short' "head -c 3000 $file >short && so-read short"
done
exits 'so is a stream that is cut after a whole batch' 1 'no end mark' \
    'head -c $(($(wc -c <fly-stream.arrows) - 8)) fly-stream.arrows >short && so-read short'

# survives_damage FILE: with a byte changed at any of 20 places, it is read or refused in one line.
# It prints how many were refused, and how many gave another network.
survives_damage() {
    local size refused=0 misread=0
    size=$(wc -c <"$1") && network "$1" >sound || return
    for ((at = 8; at < size; at += size / 20)); do
        cp "$1" damaged && printf '\367' | dd of=damaged bs=1 seek=$at conv=notrunc 2>/dev/null
        network damaged >got 2>message
        case $? in
        0) cmp -s got sound || misread=$((misread + 1)) ;;
        1) [ "$(grep -vc warning: message)" = 1 ] && refused=$((refused + 1)) || return ;;
        *) return 1 ;;
        esac
    done
    echo "$refused $misread"
}
passes 'damage to a Parquet file with checksums never changes the network' \
    'survives_damage small.parquet | grep -Ex "[1-9][0-9]* 0"'
passes 'damage to a Feather file is no crash' 'survives_damage small.feather | grep "^[1-9]"'

finish
