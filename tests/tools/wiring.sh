# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet --clip none jarrell -o counts.net
so-read --quiet jarrell -o worm.net

prints 'the columns' 'network replicate source target type weight count input_share output_share
network replicate rank source target steps strength sign path' \
    '{ so-measure edges counts.net; so-measure paths --from ASH --to DA counts.net; } | grep ^network'
prints "AVA's largest chemical inputs" 'AVD 167 PHB 154 SAA 139' \
    'so-collapse --column class counts.net | so-measure edges --type chemical --to AVA |
         columns source count | sort -k 2,2nr | head -n 3 | xargs'
prints 'the counts sum to all the synapses' 28441 \
    'so-measure edges counts.net | columns count | awk "{ sum += \$1 } END { print sum }"'
prints 'the strongest paths from ASH to DA' 'ASHR>AVDL>DA03 0.00804769 ASHR>AVDL>DA04 0.00617613' \
    'so-measure paths --from ASH --to DA --top 2 counts.net | columns path strength |
         xargs printf "%s %.6g\n" | xargs'

agree "counts are in the file's units, whatever the weights" \
    'so-measure edges --from ASH counts.net | columns source target count' \
    'so-measure edges --from ASH worm.net | columns source target count'
prints_nothing 'and small ones draw no warning' 'so-measure edges --from ASH worm.net -o out.tsv 2>&1'
exits 'clipped counts do' 0 'warning: jarrell: counts were clipped at 44' 'so-measure edges worm.net'
exits 'in a sum too' 0 'counts were clipped at 44' 'so-collapse worm.net | so-measure edges'
prints 'a network without units has no counts' NA 'so-generate sparse | so-measure edges | columns count | uniq'
exits 'opposite signs in one row' 0 'opposite signs' 'so-inhibit counts.net | so-collapse | so-measure edges'
exits 'a name that matches nothing' 1 AVAX 'so-measure edges --to AVAX worm.net'
exits 'no such edge' 0 'has no such edge' 'so-measure edges --from DA01 --to ASH worm.net'
exits 'no such path' 0 'no path from ASH to DA01 within that many --steps' \
    'so-measure paths --from ASH --to DA01 --steps 1 worm.net'
exits 'paths need both ends' 2 'need both --from and --to' 'so-measure paths --from ASH worm.net'
exits '--top is for paths' 2 'for paths alone' 'so-measure edges --top 3 worm.net'
exits '--phase is for states' 2 'needs --states' 'so-measure edges --phase after worm.net'
prints 'a stream of no networks has a header' 1 \
    'printf "#selfopt-network\t1\n#end\n" | so-measure edges | grep -vc "^#"'

prints 'other units are no change' 0 \
    'so-measure edges --from ASH --reference counts.net worm.net | columns change | uniq'
exits 'but a clip is' 0 'seem to have grown' 'so-measure edges --reference worm.net counts.net'
prints 'the edges of a lost node are lost' '0 1' \
    'so-select --drop ASHL counts.net | so-measure edges --from ASH --reference counts.net |
         grep "^[^#].*	1	ASHL	" | cut -f 6,10 | awk "{ print \$1, \$2 < 0 }" | uniq'
exits 'a reference with other names' 1 'no node of the same name' \
    'so-generate sparse | so-measure edges --reference worm.net'

so-inhibit --replicates 2 worm.net -o signed.net
so-inhibit --seed 2 worm.net -o other.net
so-hopfield --rate 1e-6 --runs 2 --cycles 2,1,2 --save learned.net --save-edges existing \
    --states states.tsv -o trace.tsv signed.net
prints 'each run is measured from the network that it learned from' '1 2 3 4' \
    'so-measure edges --reference signed.net learned.net | columns replicate change |
         awk "\$2 * \$2 > 1e-10 { print \"far\" } { print \$1 }" | uniq | xargs'
exits 'another reference draws a warning' 0 'was not learned from the reference' \
    'so-measure edges --reference other.net learned.net'
exits 'two that fit equally are refused' 1 'no single one of the 2 networks' \
    'cat other.net worm.net | so-measure edges --reference - counts.net'
exits "another network's states are refused" 1 'no state in states.tsv comes from' \
    'so-measure edges --states states.tsv other.net'
exits 'the states of two rates are not mixed in silence' 0 'are counted together' \
    'so-hopfield --rate 0,1e-5 --cycles 1,1,1 --states rates.tsv -o trace.tsv worm.net &&
     so-measure edges --states rates.tsv worm.net'
exits 'a phase with no states' 1 'has no states in that --phase' \
    'grep -v "	learning	" states.tsv | so-measure edges --states - --phase learning signed.net'

prints 'so-compare takes the edges' 'AVDL DA03 chemical' \
    'so-inhibit --replicates 9 counts.net | so-measure edges --from AVDL --to DA03 counts.net - |
         so-compare --against inhibit --y count | columns source target type'
prints 'and the paths' '1 2' \
    'so-rewire --replicates 19 counts.net | so-measure paths --from ASH --to DA --top 2 counts.net - |
         so-compare --against rewire --y strength | columns rank | xargs'

if find_python networkx; then
    passes 'edges and paths agree with their definitions' '"$python" "$SOURCE/tests/tools/wiring.py"'
else
    skip 'edges and paths agree with their definitions' 'python3 lacks networkx'
fi

prints 'a lesion that removed an end gives no rows' 'jarrell/lesion=none' \
    'so-lesion --nodes AVA worm.net | so-measure paths --quiet --from ASHL --to AVAL --top 1 | columns network'
prints 'nor does an animal that lacks a cell' 'witvliet8' \
    'so-read --quiet witvliet1 witvliet8 | so-measure edges --quiet --from HSN | columns network | uniq'
exits 'which draws a warning until one has had it' 0 "warning: witvliet1 has no 'HSN'" \
    'so-read --quiet witvliet1 | so-measure edges --from HSN'
exits 'a merged class still has no single cells' 1 'did you mean' 'so-collapse counts.net | so-measure edges --to AVAL'
finish
