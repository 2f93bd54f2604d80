# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet jarrell | so-cluster sohn -o worm.net
so-inhibit --replicates 3 worm.net -o signed.net

prints 'the optimum of modular, and of its modules' 'network replicate scope energy exact
modular/nodes=10 1 all -50.5 1
modular/nodes=10 1 1 -25 1
modular/nodes=10 1 2 -25 1' 'so-generate modular --nodes 10 | so-ground --monitor | grep -v "^#"'
prints 'the worm without inhibition satisfies every edge' '-637.318181818 1' \
    'so-ground worm.net | columns energy exact'
prints 'with inhibition it is not exact' '0 0 0' 'so-ground signed.net | columns exact | xargs'
prints '30 nodes are exact at any effort' 1 \
    'so-generate random --nodes 30 | so-ground --effort 1e-9 | columns exact'
passes 'another seed finds the same energies' \
    'so-ground signed.net | rows >first && so-ground --seed 2 signed.net | rows | cmp - first'

so-generate sparse --nodes 500 --replicates 40 -o many.net
passes 'threads and kernels change nothing' '
    so-ground --effort 0.02 --threads 1 many.net >one.tsv &&
    SELFOPT_KERNEL=portable so-ground --effort 0.02 --threads 3 many.net | cmp - one.tsv'
prints 'no run goes below the ground, in any scope' 0 '
    so-ground --monitor -o ground.tsv signed.net &&
    so-hopfield --monitor --cycles 100,0,100 signed.net | so-summary --effect --ground ground.tsv |
    columns below_ground | uniq'
exits 'weights that overflow' 1 'too large to add' 'so-generate weak --between 1e308 | so-ground'
exits 'a cut stream' 1 'cut short' 'head -n 7000 signed.net | so-ground'
finish
