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
for connectome in jarrell varshney white witvliet1 witvliet8; do
    passes "every neuron of $connectome has a class" \
        "so-read --neurons $connectome >neurons && so-cluster worm --column class neurons"
done
prints 'the corrected tables are credited' 2 \
    'so-read --list | grep -c "^cook-.*-2020.*Cook et al. 2019.*corrected July 2020"'
finish
