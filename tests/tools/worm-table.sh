# shellcheck shell=sh
# The built-in table `worm`, and Cook's corrected connectomes.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# groups CONNECTOME COLUMN: each group's size and name.
groups() {
    so-read --neurons "$1" | so-cluster worm --column "$2" | awk -F '\t' '$1 == "node" { print $3 }' |
        sort | uniq -c | awk '{ print $1, $2 }'
}
for connectome in cook-herm cook-herm-2020; do
    prints "the 302 neurons of $connectome fall into 118 classes" '302 118' \
        "groups $connectome class | awk '{ neurons += \$1 } END { print neurons, NR }'"
done
prints 'classes of one, two, four, six and many' '2 AVA 1 AVL 4 CEP 6 IL1 11 VB' \
    'groups cook-herm class | grep -E " (AVA|AVL|CEP|IL1|VB)$" | xargs'
prints 'every neuron has one of three roles' '91 inter 126 motor 85 sensory' 'groups cook-herm role | xargs'
prints 'the eight dopaminergic neurons' 'ADEL ADER CEPDL CEPDR CEPVL CEPVR PDEL PDER' \
    "so-read jarrell | so-cluster worm --column transmitter | awk '\$3 == \"DA\" { print \$2 }' | sort | xargs"
for connectome in jarrell varshney white witvliet1 witvliet8 cook-male cook-male-2020; do
    passes "every neuron of $connectome has a class" \
        "so-read --neurons $connectome >neurons && so-cluster worm --column class neurons"
done
prints "the male's own neurons have classes" '4 CEM 9 CP 18 RnA' 'groups cook-male class | grep -E " (CEM|CP|RnA)$" | xargs'
prints 'a pair is a name without its side, and AVL and PQR have no side' '1 AVL 1 PQR 2 R1A 2 RME 1 RMED 2 SMDD' \
    'groups cook-male pair | grep -E " (AVL|PQR|R1A|RMED?|SMDD)$" | xargs'
prints 'the mirror of a mirror is the cell itself, in the same pair' '395 395' \
    "awk -F '\t' 'NR > 1 { pair[\$1] = \$6; mirror[\$1] = \$7 }
        END { for (n in pair) good += mirror[mirror[n]] == n && pair[mirror[n]] == pair[n]; print NR - 1, good }' \
        '$SOURCE/data/worm.tsv'"
prints 'the corrected tables are credited' 2 \
    'so-read --list | grep -c "^cook-.*-2020.*Cook et al. 2019.*corrected July 2020"'
finish
