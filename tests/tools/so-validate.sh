# shellcheck shell=bash
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet --clip none jarrell -o worm

scores() {
    so-validate "$@" | columns pairs responders auroc auroc_matched rho |
        awk '{ printf "%d %d %.4f %.3f %.4f\n", $1, $2, $3, $4, $5 }'
}
prints 'the wiring against the atlas' '18205 927 0.5562 0.537 0.0976' 'scores worm'
prints 'influence' '18205 927 0.5940 0.545 0.1051' 'so-stimulate --pairs worm | scores'
prints 'conductance' '18205 927 0.5643 0.530 0.0772' \
    'so-inhibit --policy predicted worm | so-stimulate --pairs --model conductance | scores'
prints 'through gap junctions alone' '18205 927 0.6209 0.568 0.1591' \
    'so-select --type electrical worm | so-stimulate --pairs --model conductance | scores'
prints 'the baselines' '0.739644 0.654548' 'so-validate worm | columns auroc_nearness auroc_trials'
prints 'the atlas, read as a network, has all its pairs' '23901 1150 1 9119 357 1' \
    "for data in randi randi-unc31; do
        cut -f 1-3 '$SOURCE'/data/\$data.tsv | sed 1s/response/weight/ | so-read --clip none |
            so-validate --data \$data | columns pairs responders rho
    done | xargs"
agree 'nodes that were not driven are not scored' \
    "so-stimulate --pairs worm | so-validate --by pair | columns source target predicted | grep ^AVA" \
    'so-stimulate --pairs --nodes AVA worm | so-validate --by pair | columns source target predicted'
exits 'a note counts the cells' 0 'has 186 of the 207 cells in randi, and 18205 of its 23901 pairs' 'so-validate worm'
prints 'once for a stream' 1 'so-rewire --replicates 2 worm | so-validate worm - 2>&1 >/dev/null | wc -l'
prints_nothing 'and is no warning' 'so-validate --quiet worm 2>&1 >/dev/null'
exits 'few cells are warned of' 0 'warning: jarrell/clip=none/collapse=class has only' 'so-collapse worm | so-validate'
exits 'none is an error' 1 'has none of the pairs in randi' 'so-generate modular | so-validate'
prints 'the real worm ranks above its rewirings' 0.1 'so-rewire --replicates 19 worm | so-stimulate --pairs worm - |
    so-validate | so-compare --against rewire --y auroc | columns p'

if find_python 'numpy, scipy'; then
    passes 'the scores and curves agree with SciPy, and find nothing in noise or, when matched, in nearness' \
        "$python '$SOURCE/tests/tools/responses.py' scores nothing nearness_alone"
else
    skip 'the scores agree with SciPy' 'NumPy or SciPy is missing'
fi

prints 'the weights of rewired worms score 0.51' 0.51 'so-rewire --replicates 20 worm | so-validate |
    columns auroc | awk "{ sum += \$1 } END { printf \"%.2f\", sum / NR }"'

printf 'source,target,weight\na,b,3\nb,c,-2\nc,a,0.1\nc,a,0.2\nb,a,0.3\n' | so-read --quiet --clip none --label net -o net
# pairs TABLE OPTION...: what is read from a table, which is a format for printf.
pairs() {
    # shellcheck disable=SC2059
    printf "$1" >data.csv
    so-validate --data data.csv --by pair "${@:2}" net | columns source target measured responds | xargs
}
both='a b 0.5 1 b c -0.1 0'
prints 'a q says which pairs respond' "$both" "pairs 'source,target,response,q\na,b,0.5,0.01\nb,c,-0.1,0.05\n'"
prints 'or a flag' "$both" "pairs 'Stimulated,Recorded,dF/F,Responds\na,b,0.5,yes\nb,c,-0.1,FALSE\n'"
prints 'or a threshold' "$both" "pairs 'target,source,response\nb,a,0.5\nc,b,-0.1\n' --threshold 0.1"
prints 'or else a response that is not 0' 'a b 1 1 b c 0 0' "pairs 'pre,post,result\na,b,1\nb,c,0\n'"
prints 'a flag may be all there is' 'a b 1 1 b c 0 0' "pairs 'from,to,responds\na,b,y\nb,c,n\n'"
prints "a spreadsheet's export" "$both" \
    "pairs '\357\273\277My experiment;;;\r\nSource;Target;Response;p value\r\nA;B;0,5;0,01\r\n;;;\r\nb;c;-0,1;0,6\r\n'"
prints "pandas' index" "$both" "pairs ',source,target,response,q\n0,a,b,0.5,0.01\n1,b,c,-0.1,0.6\n'"
prints 'no header' "$both" "pairs 'a b 0.5\nb c -0.1\n' --threshold 0.2"
prints 'missing values, unknown cells and a cell with itself are left out' "$both" \
    "pairs 'source,target,response,q\na,b,0.5,0.01\na,c,n/a,1\nc,a,1,\na,a,9,0\na,z,1,0\nb,c,-0.1,0.6\n'"
prints 'rows about one pair are averaged' "$both" \
    "pairs 'source,target,response\na,b,0.25\nb,c,-0.1\na,b,0.75\n' --threshold 0.3"
exits 'with a warning if they may be different conditions' 0 "whatever they have in column 'strain'" \
    "pairs 'source,target,response,strain\na,b,1,wt\na,b,0,mutant\n'"
exits 'but not if each has a verdict' 1 "data.csv:3: the response of 'b' to 'a' is also on line 2" \
    "pairs 'source,target,response,q\na,b,1,0.01\na,b,0,0.7\n'"
exits 'a table with no verdict is warned of' 0 'give --threshold X' "pairs 'source,target,response\na,b,0.5\nb,c,-0.1\n'"
exits 'the ends must be named' 1 "head those columns 'source' and 'target'" "pairs 'one,other,response\na,b,0.5\n'"
exits 'and the response' 1 "head it 'response'" "pairs 'source,target,early,late\na,b,0.5,1\n'"
exits 'a bad number has its line' 1 'data.csv:3:' "pairs 'source,target,response\na,b,0.5\nb,c,big\n'"
exits 'so has a bad q' 1 'data.csv:2: a p or q must lie between 0 and 1' "pairs 'source,target,response,q\na,b,0.5,5\n'"
exits 'the built-in data are listed' 1 'those are randi, randi-unc31' 'so-validate --data randy net'

printf 'source,target,response\nc,a,1\nb,a,0\n' >tie.csv
prints 'rounding breaks no tie, and baselines without data are NA' '0.5 NA NA NA' \
    'so-validate --data tie.csv net | columns auroc auroc_matched auroc_nearness auroc_trials'
exits 'a prediction that is the same for all is noted' 0 'tell no pairs apart' 'so-validate --data tie.csv net'
exits 'few responders are warned of' 0 'chance alone moves an AUROC far' 'so-validate --data tie.csv net'
prints "so-stimulate's own table is data that it predicts perfectly" '1 1' \
    'so-stimulate --each net -o own.tsv && so-stimulate --pairs net |
        so-validate --data own.tsv --threshold 0.3 | columns auroc rho'

so-read --quiet --clip none jarrell | so-rewire --replicates 2 | so-lesion --nodes AVE -o lesioned.net
exits 'scores on different pairs are not compared in silence' 0 'so even noise would differ' \
    'so-validate --quiet lesioned.net | so-compare --against lesion=none --y auroc'
prints 'without the lesioned cells, the pairs and their baseline are the same' 0 '
    so-select --quiet --drop AVE lesioned.net | so-validate --quiet |
        so-compare --quiet --against lesion=none --y auroc_nearness 2>&1 | columns difference'
exits 'merged classes are told why few cells match' 0 'do not merge those' \
    'so-read --quiet --clip none jarrell | so-collapse | so-validate'
finish
