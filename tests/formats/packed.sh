#!/bin/sh
# What may stand around a file: compression, archives and encodings.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

printf 'pre,post,n\na,b,2\nb,c,3\n' >net.csv
printf 'x,y,7\n' >other.csv
net='a>b:2 b>c:3'

# damage FILE: a copy with two bytes changed in the middle.
damage() {
    half=$(($(wc -c <"$1") / 2))
    head -c "$half" "$1" && printf '\125\252' && tail -c +$((half + 3)) "$1"
}

awk 'BEGIN { for (i = 0; i < 20000; i++) printf "n%d,n%d,%d\n", i % 997, i * i % 991, i + 1 }' >long.csv
so-read --quiet long.csv | edges >long.edges
for packer in gzip bzip2 xz zstd; do
    if ! command -v $packer >/dev/null; then
        skip $packer "it is not installed"
        continue
    fi
    $packer -c long.csv >long.$packer
    passes "$packer, over many blocks" "so-read long.$packer | edges | cmp - long.edges"
    prints "$packer in two parts, on a pipe" "$net x>y:7" \
        "{ $packer -c net.csv && $packer -c other.csv; } | so-read --clip none | edges"
    prints "tar in $packer" "$net" "tar cf - net.csv | $packer -c | so-read --clip none | edges"
    exits "$packer cut short" 1 'cut short' "head -c 9000 long.$packer | so-read"
    exits "$packer without its last byte" 1 'cut short' "head -c $(($(wc -c <long.$packer) - 1)) long.$packer | so-read"
    exits "$packer with a wrong byte" 1 'so-read: stdin' "damage long.$packer | so-read"
done
prints "gzip padded with zeros" "$net" \
    '{ gzip <net.csv && head -c 70000 /dev/zero; } | so-read --clip none | edges'
exits "gzip followed by anything else" 1 'damaged' '{ gzip <net.csv && echo more; } | so-read'
exits "gzip twice" 1 'packed twice' 'gzip <net.csv | gzip | so-read'

if command -v bzip2 >/dev/null; then
    head -c 1000000 /dev/zero | tr '\0' '\n' | bzip2 >lines
    exits "lines without end" 1 'lines; if that is meant' 'cat $(yes lines | command head -n 3000) | quickly so-read'
    head -c 1000000 /dev/zero | tr '\0' a | bzip2 >line
    exits "a line that unpacks without end" 1 'is over 64' 'cat $(yes line | command head -n 3000) | quickly so-read'
fi

mkdir folder && cp net.csv other.csv folder && echo About it >README && : >folder/._net.csv
tar cf one.tar README folder/net.csv folder/._net.csv && tar cf two.tar folder
prints "documents and hidden files do not count" "$net" 'so-read --clip none one.tar | edges'
exits "the note names the member" 0 'one.tar: folder/net.csv: 3 nodes' 'so-read one.tar'
prints "the label has no extension" 'one#1' 'gzip <one.tar >one.tar.gz && so-read one.tar.gz | labels'
exits "several files are listed" 1 "holds 2 files; choose one with --sheet NAME: 'folder/" 'so-read two.tar'
prints "a member by its path" "$net" 'so-read --clip none --sheet folder/net.csv two.tar | edges'
prints "or by its name" 'x>y:7' 'so-read --clip none --sheet other.csv two.tar | edges'
exits "a member that is not there" 1 "'lost.csv' does not single out a file" 'so-read --sheet lost.csv two.tar'
prints "two members, as synapses and gap junctions" 'a>b:2c b>c:3c x>y:7e y>x:7e' \
    'so-read --clip none --sheet net.csv --gap-sheet other.csv two.tar | edges'
prints "an archive in an archive" 'x>y:7' \
    'tar cf - two.tar one.tar | so-read --clip none --sheet two.tar/other.csv | edges'
exits "archives without end" 1 'nested over 4 deep' \
    'cp one.tar 0.tar && for i in 1 2 3 4; do tar cf $i.tar $((i - 1)).tar; done && so-read 4.tar'
exits "tar cut short" 1 'damaged or cut short' 'tar cf - long.csv | head -c 9000 | so-read'
prints "a list of nodes in an archive" 'b c' 'printf "b\nc\n" >list && tar cf list.tar list && so-read --keep list.tar net.csv | nodes'

if command -v zip >/dev/null; then
    zip -q long.zip long.csv && zip -q0 stored.zip long.csv && zip -qP secret locked.zip net.csv
    passes zip 'so-read - <long.zip | edges | cmp - long.edges'
    prints "gzip in zip" "$net" 'gzip <net.csv >net.gz && zip -q gz.zip net.gz && so-read --clip none gz.zip | edges'
    exits "zip cut short" 1 'damaged or cut short' 'head -c 9000 long.zip | so-read'
    exits "a digit changed in zip" 1 'damaged' 'sed s/,19999/,19998/ stored.zip | so-read'
    exits "zip with a password" 1 'has a password' 'so-read locked.zip'
else
    skip zip "it is not installed"
fi

reads "iconv gives up its last letter" 'a>b:1' 'a,b' '--encoding WINDOWS-1258'

if command -v ldd >/dev/null; then
    prints_nothing "no tool loads the libraries of rare formats at its start" \
        'for tool in "$BUILD"/bin/so-*; do "$BUILD/libtool" --mode=execute ldd "$tool" 2>/dev/null; done >loaded
        grep -q libc loaded && ! grep -E "lib(archive|matio|hdf5|freexl|jansson)" loaded'
else
    skip "libraries at the start" "there is no ldd"
fi
finish
