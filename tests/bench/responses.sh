# shellcheck shell=bash
# so-stimulate beside SciPy's bicgstab and navis's TraversalModel, on one thread, and all pairs of
# the worm. PYTHON names the interpreter that has them, and NODES the size of the brain (140000).
# shellcheck source=timing.sh
. "$SOURCE/tests/bench/timing.sh"
export OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1 NAVIS_HEADLESS=true TQDM_DISABLE=1
python=${PYTHON:-python3}

has() {
    "$python" -c "import $1" 2>/dev/null || { echo "SKIP: $python cannot import $1" && false; }
}

baseline() {
    "$python" "$SOURCE/tests/bench/responses.py" "$@"
}

# typical COMMAND: its median time.
typical() {
    local times=() i
    for ((i = 0; i < ${REPEATS:-3}; i++)); do times+=("$(seconds "$1")"); done
    median "${times[@]}"
}

# report NAME OUR_SECONDS THEIR_SECONDS
report() {
    awk -v name="$1" -v a="$2" -v b="$3" \
        'BEGIN { printf "%-56s %8.3f s against %8.3f s  %7.1f times\n", name, a, b, b / a }'
}

edge_list() {
    printf 'source\ttarget\tweight\ttype\n'
    awk -F '\t' -v OFS='\t' -v unit="$1" '$1 == "edge" { print $2, $3, sprintf("%.0f", $4 * unit), $5 }'
}

so-read --quiet --clip none jarrell -o worm
so-inhibit --quiet --policy predicted worm -o signed
for model in influence conductance; do
    echo "all pairs of the worm, $model: $(typical "so-stimulate --pairs --model $model --threads 1 signed") s"
done
echo "100 rewired worms, from wiring to scores: $(seconds 'so-rewire --replicates 100 worm |
    so-stimulate --pairs | so-validate --quiet') s"

# Our time is the whole command's, and theirs only that of the model.
if has navis; then
    traverse='so-stimulate --model traversal --nodes ALML,ALMR,AVM --trials 5000 --threads 1 worm'
    edge_list 1 <worm >worm.tsv
    $traverse -o ours.tsv
    theirs=$(baseline traversal worm.tsv ALML,ALMR,AVM 5000 ours.tsv)
    report 'traversal of the worm, 5,000 trials, against navis' "$(typical "$traverse")" "$theirs"
fi

# The conductance model needs counts, so the brain goes through a file of them. Only 1,000 nodes are
# reported, as groups of one, since writing nine million rows is no part of a solve.
so-generate brain --nodes "${NODES:-140000}" | so-inhibit --policy neuron --fraction 0.3 | edge_list 44 >brain.tsv
so-read --quiet --clip none brain.tsv -o brain
awk -F '\t' 'BEGIN { print "node\tgroup" } $1 == "node" && n++ < 1000 { print $2 "\t" $2 }' brain >some.tsv
stimuli=$(sed -n '2,65s/\t.*//p' some.tsv | paste -s -d , -)
for model in influence conductance; do
    drive=(so-stimulate --quiet --model "$model" --groups some.tsv --column group --each brain)
    whole=$(typical "${drive[*]} --threads 1 --nodes $stimuli")
    first=$(typical "${drive[*]} --threads 1 --nodes $(cut -d , -f 1-8 <<<"$stimuli")")
    solves=$(awk -v whole="$whole" -v first="$first" 'BEGIN { print (whole - first) * 64 / 56 }')
    echo "brain, $model, 64 stimuli: $whole s with reading the network, $(typical "${drive[*]} --nodes $stimuli") s" \
        "on all cores, $(peak_mebibytes "${drive[@]}" --nodes "$stimuli" -o ours.tsv) MiB"
    if has 'scipy, pandas'; then
        theirs=$(baseline "$model" brain.tsv "$stimuli" ours.tsv)
        report '  its solves (64 stimuli less 8, scaled), against SciPy' "$solves" "$theirs"
    fi
done
