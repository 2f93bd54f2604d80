#!/bin/sh
# The Virtual Brain's connectivity. Its archives are zip; tar serves as well, and is always there.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

mkdir brain
printf '0 2.5e0 0\n0 0 3\n4 0 0\n' >brain/weights.txt
printf '0 10 0\n0 0 20\n30 0 0\n' >brain/tract_lengths.txt
printf 'rA1 -9.8 -47 3\n "Area,_24a"\t1 2 3 None\nleft V1 0 0 0\n' >brain/centres.txt
net='Area,_24a>rA1:2.5 left V1>Area,_24a:3 rA1>left V1:4'

# brain OPTION...: reads the folder as an archive.
brain() {
    tar cf - brain | so-read --clip none "$@" >stream && edges <stream
}

prints "rows are targets, and the centres name them" "$net" brain
prints "the lengths of the tracts" 'Area,_24a>rA1:10 left V1>Area,_24a:20 rA1>left V1:30' \
    'brain --sheet tract_lengths.txt'
prints "other names" 'b>a:2.5 c>b:3 a>c:4' 'echo a,b,c >names && brain --names names'
exits "a member that is no matrix" 1 'neither weights nor tract lengths' 'brain --sheet centres.txt'
if command -v zip >/dev/null && command -v bzip2 >/dev/null; then
    prints "zip, with members in bzip2" "$net" \
        'bzip2 -k brain/*.txt && zip -qjm brain.zip brain/*.bz2 && so-read --clip none brain.zip | edges'
else
    skip "zip, with members in bzip2" "one is not installed"
fi

mkdir other && printf '0 1\n2 0\n' >other/weights.txt && printf 'x 0 0 0\ny 0 0 0\n' >other/centres.txt
exits "two brains" 1 'choose one with --sheet' 'tar cf - brain other | so-read'
prints "each has its own centres" 'y>x:1 x>y:2' \
    'tar cf - brain other | so-read --clip none --sheet other/weights.txt | edges'

cp other/centres.txt brain
exits "too few centres" 1 'names 2 regions, but the matrix has 3' brain
printf '0 1\n2\n' >brain/weights.txt
exits "a short row" 1 'brain/weights.txt:2: the row has 1 weights' brain
printf '0 1\n' >brain/weights.txt
exits "a lost row" 1 '2 columns, but fewer rows' brain
printf '0 1\n2 x\n' >brain/weights.txt
exits "a word" 1 "brain/weights.txt:2: the weight 'x'" brain
finish
