#!/bin/bash
# The driver, in a prefix of its own with small studies.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

prefix="$PWD/a 'prefix'" studies="$PWD/a 'prefix'/share/selfopt/studies"
mkdir -p "$prefix/bin" "$studies"
cp "$BUILD/bin/so-reproduce" "$prefix/bin"
ln -s "$BUILD/bin/so-generate" "$prefix/bin/so-sibling"
ln -s "$BUILD/bin/so-info" "$prefix/bin"
ln -s "$prefix/bin/so-reproduce" driver
cat >"$studies/good.sh" <<'END'
# shellcheck shell=bash
# A study that works
so-sibling sm --nodes 6 >"$scratch/network"
so-info -o info.tsv "$scratch/network"
so-info "$scratch/network" | so-plot rank -o figure.png
echo "$seed ${replicates:-own} $full $threads"
show scope edges <info.tsv
END
printf 'echo new >info.tsv\nfalse | cat\ntouch "%s/went-on"\n' "$PWD" >"$studies/pipe.sh"
printf 'value=$(false | cat; echo 1)\n' >"$studies/inner.sh"
printf 'so-sibling --nodes 0 sm\n' >"$studies/usage.sh"
printf 'printf "a\\tb\\n" | pick c\n' >"$studies/column.sh"

prints 'it finds its studies and tools through a link, and needs no so-plot' '7 3 1 5
scope  edges
all    36
1      9
2      9

The tables are in good
There are no figures, since this selfopt was built without so-plot.' \
    'PATH=/usr/bin:/bin ./driver --seed 7 --replicates=3 good --full --threads 5'
prints 'it keeps the files and the result, and nothing else' 'info.tsv
result.txt' 'ls -A good'
printf '#!/bin/sh\ncat >/dev/null\n' >"$prefix/bin/so-plot" && chmod +x "$prefix/bin/so-plot"
prints 'with so-plot it speaks of figures' 'The tables and figures are in good' './driver good | tail -n 1'
echo 'cat "$network"' >"$studies/own.sh" && echo 'my edges' >'my file'
prints "a study gets the user's network" 'my edges' './driver own --network "my file" | head -n 1'
exits 'unless it has no use for one' 2 'good runs only on its own' './driver good --network "my file"'
exits 'which must exist' 1 'absent: no such file' './driver own --network absent'
prints 'it has defaults' "1 own 0 $(nproc)" './driver good >/dev/null && sed 1q good/result.txt'
for folder in "it's \"a\" \$(b) *" -dash a/b/c; do
    passes "it writes to $folder" './driver good -o "$folder" && [ -s "./$folder/info.tsv" ]'
done
prints 'it lists the studies' 'good          A study that works' './driver --list | grep good'

exits 'a failure inside a pipeline fails the study' 1 'pipe did not finish' './driver pipe -o good'
prints 'the study stops there, and the old files stay' 'info.tsv
result.txt
#end' '[ ! -e went-on ] && ls -A good && tail -n 1 good/info.tsv'
exits 'so does a failure in a substitution' 1 'inner did not finish' './driver inner'
passes 'a new folder is then removed' './driver inner; [ $? = 1 ] && [ ! -e inner ]'
exits "a tool's message gets through --quiet" 1 '--nodes' './driver --quiet usage'
exits 'a missing column is a failure' 1 'no column c' './driver column'
exits 'a folder that cannot be made is named' 1 'good/info.tsv/x: cannot write' \
    './driver good -o good/info.tsv/x'
exits 'a full disk is noticed' 1 'No space left' './driver good >/dev/full'
passes 'variables from outside are not used' \
    'work=good replicates=9 ./driver good -o good/info.tsv/x; [ -s good/info.tsv ]'

# The study's child holds the pipe open, so reading the pipe to its end waits for that child.
printf '{ echo started; exec sleep 100; } >"%s/alive" | cat\n' "$PWD" >"$studies/slow.sh"
mkfifo alive
# kill_study SIGNAL
kill_study() {
    ./driver slow -o "stopped-$1" &
    { read -r _ && kill -s "$1" $! && timeout 60 cat; } <alive
}
for signal in TERM KILL; do
    passes "SIG$signal ends the study's tools too" "kill_study $signal"
    passes 'and no half-made file is left' "await '[ -z \"\$(ls -A stopped-$signal)\" ]'"
done

exits 'a study is needed' 2 'name one study' ./driver
exits 'an unknown study is refused' 2 "'../studies/good' is not a study" './driver ../studies/good'
exits 'a bad count is refused' 2 "--replicates: '0' is not" './driver good --replicates 0'
exits 'a bad seed is refused' 2 "--seed: '1;2' is not" './driver good --seed "1;2"'
exits 'a value is needed' 2 '--seed needs a value' './driver good --seed'

finish
