# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet jarrell | so-cluster sohn -o worm.net
printf 'pre,post,type\na,b,chemical\nb,c,chemical\nb,c,chemical\nb,a,electrical\nc,a,chemical\n' |
    so-read --quiet - -o small.net

counts() {
    for policy; do so-inhibit --policy "$policy" worm.net; done | so-info |
        columns scope network inhibitory | sed -n 's/^all.//p'
}
prints 'each policy on the worm' 'jarrell/inhibit=none 0
jarrell/inhibit=uniform:0.3 1676
jarrell/inhibit=inter:0.3 1676
jarrell/inhibit=intra:0.3 1676
jarrell/inhibit=transmitter 243
jarrell/inhibit=predicted 420' 'counts none uniform inter intra transmitter predicted'

# negative FIELDS: those fields of the negative edges.
negative() {
    awk -F '\t' '$1 == "edge" && $4 < 0' | cut -f "$1"
}
prints 'of the 33 GABA nodes, 30 have chemical edges to send' 30 \
    'so-inhibit --policy transmitter worm.net | negative 2 | sort -u | wc -l'
prints '--spare-gaps' '1676 chemical' \
    'so-inhibit --spare-gaps worm.net | negative 5 | uniq -c | xargs'
prints 'replicates are numbered on, and differ' '1 2 3 4 4' '
    so-inhibit --replicates 2 worm.net | so-inhibit --replicates 2 -o four.net &&
    { grep ^network four.net | cut -f 3; so-ground four.net | columns energy | sort -u | wc -l; } | xargs'
passes 'signs do not depend on what else is in the stream' '
    so-inhibit worm.net | negative 2-5 >alone && [ -s alone ] &&
    so-generate sr | cat - worm.net | so-inhibit | negative 2-5 | tail -n 1676 | cmp - alone'

exits 'an impossible fraction' 1 'the largest possible --fraction is 0.3929' \
    'so-inhibit --policy inter --fraction 0.4 worm.net'
passes 'that fraction is possible' 'so-inhibit --policy inter --fraction 0.3929 worm.net'
prints 'a failure leaves the output as it was' old \
    'echo old >kept; so-inhibit --policy neuron --fraction 0.7 -o kept worm.net; [ $? = 1 ] && cat kept'
exits 'inter without clusters' 1 'give it some with so-cluster' 'so-inhibit --policy inter small.net'
exits 'a fraction for a table' 2 'takes no --fraction' \
    'so-inhibit --policy predicted --fraction 0.1 worm.net'
exits 'a table for a fraction' 2 'takes no --table' 'so-inhibit --table x worm.net'

by() {
    so-inhibit --policy "$@" small.net
}
printf 'neuron,nt_type\nB,gaba\nc,GLUT\nghost,GABA\n' >cells.csv
prints "a user's transmitters" 'b c b c' 'by transmitter --table cells.csv | negative 2,3 | xargs'
prints 'more that inhibit' 'b c b c c a' \
    'by transmitter --table cells.csv --inhibitory GABA,glut | negative 2,3 | xargs'
exits 'a name that matches no node' 0 ghost 'by transmitter --table cells.csv'
exits 'a node with no row' 0 'no row covers 1 of the chemical edges' 'by transmitter --table cells.csv'
exits 'a misspelt transmitter' 1 "no node has the transmitter 'Glu'" \
    'by transmitter --table cells.csv --inhibitory GABA,Glu'
exits "the worm's table on another animal" 1 'give a --table for this animal' 'by transmitter'

printf 'pre,post,sign\nb,c,-\nb,a,-\na,b,complex\nc,a,-0.5\nc,ghost,+\n' >signs.csv
prints "a user's signs" 'b c b c c a' 'by predicted --table signs.csv | negative 2,3 | xargs'
exits 'a target that matches no node' 0 ghost 'by predicted --table signs.csv'
exits 'what is not a sign' 1 "bad.csv:7: 'maybe' is not a sign" \
    'echo a,c,maybe | cat signs.csv - >bad.csv; by predicted --table bad.csv'
exits 'rows that disagree' 1 'both.csv:7: an earlier row' \
    'echo b,c,+ | cat signs.csv - >both.csv; by predicted --table both.csv'

so-inhibit --quiet --policy predicted worm.net -o signed.net
agree 'keep changes nothing' 'grep -v "^#" signed.net' 'so-inhibit --policy keep signed.net | grep -v "^#"'
agree 'flips after a policy are flips of its result' \
    'so-inhibit --policy predicted --flip 0.1 worm.net | grep -v "^#"' \
    'so-inhibit --policy keep --flip 0.1 signed.net | grep -v "^#"'
prints 'at 0 none flips, and at 1 every chemical sign does' \
    'jarrell/inhibit=predicted/flip=0 420 jarrell/inhibit=predicted/flip=1 3083' '
    for chance in 0 1; do so-inhibit --policy keep --flip $chance signed.net; done | so-info |
    columns scope network inhibitory | sed -n "s/^all.//p" | xargs'
exits 'flips that would follow new signs' 0 'give --policy keep' 'so-inhibit --flip 0.1 signed.net'

# draws: how many different draws of signs a stream records.
draws() {
    tr '\t' '\n' | awk '/^inhibit:/ { seen[$0] } END { for (id in seen) count++; print count + 0 }'
}
prints 'only a real draw is recorded' '3 3 0 0 0 0' '{
    so-inhibit --replicates 3 worm.net | draws
    so-inhibit --policy predicted --flip 0.1 --replicates 3 worm.net | draws
    so-inhibit --policy predicted --flip 0 --replicates 3 worm.net | draws
    so-inhibit --fraction 0 --replicates 3 worm.net | draws
    so-inhibit --fraction 1 --replicates 3 worm.net | draws
    so-inhibit --replicates 3 worm.net | so-inhibit --policy transmitter | draws; } | xargs'

exits 'a table that covers little of the male' 0 'warning: fenyves-signs covers only 19%' \
    'so-read --quiet --neurons cook-male | so-inhibit --quiet --policy predicted'
exits 'and so do the transmitters' 0 'warning: fenyves-transmitters covers only 62%' \
    'so-read --quiet --neurons cook-male | so-inhibit --quiet --policy transmitter'
prints_nothing 'no such warning for hermaphrodites, or for a list of what inhibits' '
    so-read --quiet jarrell varshney white cook-herm-2020 witvliet1 witvliet8 -o herms.net &&
    printf "node,transmitter\nRIS,GABA\n" >gaba.csv && {
    so-inhibit --quiet --policy predicted herms.net && so-inhibit --quiet --policy transmitter herms.net &&
    so-inhibit --quiet --policy transmitter --table gaba.csv worm.net; } 2>&1 >/dev/null'
finish
