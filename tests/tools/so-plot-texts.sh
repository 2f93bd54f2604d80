#!/bin/bash
# What figures say and how large they are, read from their SVG.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# texts ARGUMENT...: the lines of text in the figure, in the order in which they are drawn.
texts() {
    so-plot "$@" --dpi 30 -o texts.svg && sed -n 's/^<text[^>]*>\(.*\)<\/text>$/\1/p' texts.svg
}

# says PATTERN ARGUMENT...: those lines that match the pattern whole, on one line.
says() {
    pattern=$1
    shift
    texts "$@" >lines && { grep -Ex -- "$pattern" lines || :; } | paste -s -d ' ' -
}

# millimetres: the width of the last of those figures.
millimetres() {
    sed -n 's/^<svg.* width="\([0-9.]*\)pt".*/\1/p' texts.svg | awk '{ printf "%.0f\n", $1 * 25.4 / 72 }'
}

# table KIND HEADER ROW...: spaces stand for tabs.
table() {
    kind=$1
    shift
    printf '%s\n' "#selfopt-$kind 1" "$@" '#end' | tr ' ' '\t'
}

so-generate sm --nodes 6 >net
so-hopfield --cycles 20,20,20 --rate 0,0.01 --states states --save learned -o trace net
so-summary --effect -o effect trace

# A line is a word of the figure, and how to draw it.
while read -r word command; do
    passes "$command: takes colours, a font and other words, and drops its subtitle" \
        "texts $command --colours '#123456,#123456' --font serif --rename '$word=<N&w>' \
            --no-subtitle --width 85 >lines &&
         grep -F '&lt;N&amp;w&gt;' lines && ! grep -e $word -e ^sm lines &&
         grep -q 'font-family=.*, serif, ' texts.svg &&
         { grep -q '7.05[0-9]*%, *20.39' texts.svg || [ '${command%% *}' = matrix ]; }"
    prints "$command: is as wide as asked" 85 millimetres
done <<'END'
Cycle trace trace
Energy histogram trace
Learning sweep effect
Change rank --y energy_change effect
Basin attractors trace
n3 states states
Weight matrix net learned
n3 network net
END
prints 'a legend can be left out' 'Cycle Cycle' 'says "Cycle|learning phase" trace --no-legend trace'
prints 'ranges set the ticks' '0 5 10 15 20 −100 −50 0 50 100' \
    'says "[−0-9]+" trace --where rate=0 --x-range 0:20 --y-range -100:100 --panel-size 50:22 trace'
prints 'a tick of one axis can be renamed' 'start 0' \
    'says "0|start" trace --where rate=0 --y-range -9:9 --rename x:0=start trace'
exits 'a renaming that matches nothing is a warning' 0 "warning: --rename matches nothing with 'a=b'" \
    'texts trace --rename a=b trace'
exits 'so is a font that is missing' 0 "warning: the font 'Nonesuch' is not installed" \
    'texts trace --font Nonesuch trace'
for font in serif monospace Georgia 'DejaVu Sans Condensed'; do
    if match=$(fc-match -f '%{postscriptname}' "$font" 2>/dev/null) && [ "$(uname)" = Linux ]; then
        prints "the font $font is the one that fontconfig gives" "$match" \
            "so-plot network --font '$font' --no-legend --format pdf net 2>notes |
                sed -n 's|.*/BaseFont /[A-Z]*+||p' | sort -u"
    else
        skip "the font $font is the one that fontconfig gives" 'no fontconfig'
    fi
done
if [ -n "$(fc-list 'DejaVu Sans Condensed' 2>/dev/null)" ]; then
    prints_nothing 'and an installed one is not called missing' \
        'so-plot network --font "DejaVu Sans Condensed" -o font.svg net 2>&1'
else
    skip 'and an installed one is not called missing' 'no condensed font'
fi
exits 'a range must ascend' 2 'LOW below HIGH' 'so-plot trace --x-range 2:1 trace'
exits 'a colour must be known' 2 'firebrick' 'so-plot trace --colours redd trace'
exits 'a log axis has no negative end' 1 'logarithmic' 'so-plot attractors --y-range -1:1 trace'
prints 'traces can share a panel, with a key each' 'Cycle rate 0 rate 0.01' \
    'says "[A-Z]|Cycle|rate.*" trace --overlay trace'
passes 'a PNG knows its size in print' 'so-plot sweep --dpi 50 -o size.png effect && grep -aq pHYs size.png'
if [ -n "$(fc-list :lang=he 2>/dev/null)" ]; then
    prints 'another script finds a font' 'שלום' \
        'says "ש.*" trace --font "Liberation Mono,Bitstream Charter" --title שלום trace 2>&1 |
            grep -v "is not installed"'
else
    skip 'another script finds a font' 'no font for Hebrew'
fi
exits 'a character in no font is a warning' 0 'warning: no installed font' \
    "texts trace --title \"\$(printf '\\363\\240\\277\\260\\360\\277\\277\\260')\" trace"

long=a_very_long_name_that_leaves_no_room
for i in $(seq 27); do
    sed "s|^sm|sm/$long$((i % 3))/part=$i/$long$((i % 2))|" trace | grep -v '^#[fr]'
done >many
prints '27 panels keep what tells them apart' 27 \
    'texts trace --where rate=0 many | grep -o "part [0-9]*" | sort -u | wc -l | tr -d " "'
prints 'and fit 180 mm' 180 millimetres
passes 'a chosen panel size is kept, though the figure is wider' \
    'texts trace --panel-size 120:40 --columns 2 trace && [ "$(millimetres)" -gt 240 ]'
table effect 'network energy_change' "${long}1$long 1" "${long}2$long 2" >ticks
prints 'long ticks keep their middle' 'room1a room2a' \
    'texts sweep --width 85 ticks | tr -d "\n" | grep -o "room[12]a" | paste -s -d " " -'

table effect 'network rate energy_change' w1\ 8e-5\ 1 w2\ 7e-5\ 1 w3\ 6e-5\ 2 w4\ 5e-5\ 2 \
    w5\ 4e-5\ 3 w6\ 3e-5\ 3 w7\ 2e-5\ 4 w8\ 1e-5\ 4 >growth
prints 'a rate that follows the network is not the x axis' 'Network w1 w2 w3 w4 w5 w6 w7 w8' \
    'says "Network|.*rate.*|w." sweep growth'
prints 'unless it is asked for' 'Learning rate' 'says "Learning rate" sweep --x rate growth'
table effect 'network energy_change' 'w/lesion=none 9' 'w/scale=electrical:0 1' \
    'w/scale=electrical:0.5 2' 'w/scale=electrical:2 3' >scaled
prints 'factors are numbers, and the control is the reference' '1.5 reference: lesion none' \
    'says "1.5|reference.*" sweep scaled'

# Condition i has the effect -i, and a low q from 116 on.
{
    echo network measure mean reference_mean difference difference_low difference_high q reference
    seq 118 | awk '{ print "w/lesion=C" $1, "gap_closed", 0, 0, -$1, -$1 - 1, 1 - $1,
        $1 < 116 ? 0.5 : 0.01, "w/lesion=none" }'
} | { IFS= && table compare "$(cat)"; } >screen
prints 'a screen of 118 classes has every name, strongest first' "$(seq -f C%g 118 -1 1)" \
    'texts rank screen 2>&1 | grep -e ^C -e so-plot'
passes 'and fits a page' 'so-plot rank -o screen.svg screen 2>notes && [ ! -s notes ]'
prints 'the top of it names its reference' \
    'C118 C117 the strongest 2 of 118 reference: lesion none' \
    'says "C.*|the.*|ref.*" rank --top 2 screen'
table effect 'network energy_change' 'w/lesion=AVA 3' 'w/lesion=AVA/sham=1 2' >shams
prints 'shams are ranked with their lesion' 'AVA AVA, sham 1' 'says "[A-Z]|AVA.*" rank shams'
prints 'a condition may be a bare key, its absence, or a base' 'AVA' \
    "says 'AVA.*' rank --where lesion --where '!sham' --where network=w shams"
table nodes 'network node pagerank' 'f 720575940621039145 1' 'f 720575940621039146 2' >ids
prints 'long names are text' 720575940621039145 \
    'says "72.*" rank --y pagerank --where node=720575940621039145 ids'
table effect 'network energy_change' 'w/lesion=L2|3 3' 'w/lesion=L2\|3 2' >layers
prints 'a name has its slash back' 'L2/3 L2|3' 'says "L2.*" rank layers'
printf '%s\r' 'Network, Replicate, Sex, Speed' 'w, 1, male, 2' 'w, 2, male, n/a' 'w, 1, herm, 3' >own
prints "a user's own table may have other keys, capitals, spaces and n/a" 'sex herm sex male' \
    'says ".*(male|herm)" rank --y speed own'
table edges '#keys network source target type' 'network source target type count' 'w AVD AVA chemical 9' 'w AVD AVA electrical 3' \
    'w PHB AVA chemical 5' >inputs
prints 'an edge is named by its ends and its type' \
    'AVD&gt;AVA, chemical PHB&gt;AVA, chemical AVD&gt;AVA, electrical' 'says ".*AVA.*" rank inputs'
prints 'the lowest can be chosen' 'AVD&gt;AVA, electrical the lowest 1 of 3' \
    'says ".*AVA.*|the.*" rank --bottom 1 inputs'
prints 'a cut among equals is admitted' '1 more tied for the last place' \
    'sed s/5\$/9/ inputs | says ".*tied.*" rank --top 1'
printf 'network,replicate,v\na,1,5\nb,1,4\nc,1,3\nd,1,3\ne,1,3\n' >ties.csv
prints 'but not where the range leaves them out' 'a b' 'says "[a-e]|.*tied.*" rank --y v --top 3 --y-range 1:2 ties.csv'
prints 'partners stand together however they are spelled' 'aval avar pvcl pvcr' \
    'printf "pre,post\naval,pvcl\npvcl,avar\navar,pvcr\n" | so-read --quiet | says "(ava|pvc)[lr]" network'
prints 'a bar in the name of a network stays a bar' 'a|b' \
    'printf "pre,post\nx,y\n" | so-read --quiet --label "a|b" | says "a.b" network'
prints 'a path is named by its nodes' 'AVDL&gt;AVAL&gt;DA1' \
    'printf "pre,post\nAVDL,AVAL\nAVAL,DA1\n" | so-read --quiet | so-measure paths --from AVDL --to DA1 |
        says ".*DA1|.*sign.*" rank'
prints 'a trend is drawn by its slope, with its interval' 'Slope of y bars: 95% intervals' \
    'printf "%s\n" network,replicate,y w/age=1,1,1 w/age=2,1,3 w/age=3,1,4 |
        so-compare --trend age | says "Slope.*|bars.*" rank'
prints 'one network at one rate is drawn by phase' 'Phase before learning after' \
    'so-attractors --quiet trace | says "Phase|before|learning|after" sweep --where rate=0'

so-read --quiet jarrell | so-cluster sohn >worm.net
so-rewire --replicates 2 worm.net | cat worm.net - >nulls
prints 'a rich club is drawn against degree' 'Rich-club coefficient Degree' \
    'so-measure rich-club nulls | so-compare --quiet --y coefficient --against rewire |
        says "Degree|Rich.*" sweep'
prints 'triads keep their names' '003 012 030T' \
    'so-measure triads worm.net | says "003|012|030T" sweep'
prints 'a circuit has the chosen nodes, and both kinds of synapse' \
    'PVCL PVCR AVM chemical synapse gap junction' \
    'says "[A-Z]+|chem.*|gap.*" network --nodes PVC,AVM worm.net'
printf '%s\n' pre,post,synapses AVAR,DA1,3 AVDL,AVAL,30 AVAL,DA1,50 >counts.csv
so-read --quiet --clip none counts.csv -o counts.net
prints 'widths have a key in synapses, partners are together, and nothing is called positive' \
    'AVAL AVAR DA1 AVDL connection 2 synapses 10 synapses 50 synapses' \
    'says ".*" network --no-subtitle counts.net'
prints 'the key says if counts were clipped' '20 synapses counts were clipped at 20' \
    'so-read --quiet --clip 20 counts.csv | says "20 .*|.*clipped.*" network --layout force'
prints 'weights that are no counts are not called synapses' 'weight 1' \
    'sed s/,3\$/,2.5/ counts.csv | so-read --quiet | says "weight 1|.*synapses" network'
prints 'signs are named where there are some' 'excitatory synapse inhibitory synapse' \
    'so-inhibit --quiet worm.net | says "(ex|in).* synapse" network --layout layers --nodes AVA,AVB'
prints 'a selector chooses the nodes' 'RIAL RIAR ADEL ADER' \
    'says "RIA.|ADE." network --quiet --nodes RIA,transmitter=DA worm.net'
exits 'layers have a most' 1 'at most 120 nodes' 'so-plot network --layout layers worm.net'
prints 'a matrix without signs has its whole bar, in synapses' '0 2 10 30 50 Synapses' \
    'says "[−0-9.]+|Synapses" matrix counts.net'
so-collapse --quiet --column class worm.net -o classes.net
prints 'a matrix of 103 classes names each twice, and says nothing' 206 \
    'texts matrix --nodes "$(awk "/^node/ { print \$2 }" classes.net | paste -s -d, -)" classes.net 2>&1 |
        grep -Ec "^[A-Z][A-Z0-9]+$|so-plot"'
exits 'a matrix says when it has no room for names' 0 'name the 279 nodes; choose some with --nodes, or give --panel-size 345' \
    'texts matrix worm.net'
prints 'and at that size it has them' 'AVAL AVAL' 'says "AVAL|so-plot.*" matrix --panel-size 345 worm.net 2>&1'
prints 'small groups keep their names' 'Phasmid Touch Phasmid Touch' \
    'says "Phasmid|Touch" matrix --column type worm.net'
exits 'a node that is not there is refused' 1 'NOSUCH' 'so-plot network --nodes NOSUCH worm.net'
so-hopfield --cycles 2,0,0 --steps 100 --states worm.states -o /dev/null worm.net
prints 'rows of states are named, and sorted by cluster' 'AIYL RIAL AVAL' \
    'says "[A-Z]{4}" states --nodes AVAL,RIAL,AIYL --groups sohn worm.states'
prints 'the clusters may be those of a network' '11 12 13 21 22' \
    'says "[12][123]" states --groups worm.net worm.states'
prints 'co-activity has its own scale' '−1 −0.5 0 0.5 1 Co-activity' \
    'so-activity --quiet --pairs --phase after states |
        says "[−0-9.]+|Co-activity" matrix --where rate=0'

so-ground -o ground --states ground.states net
prints 'a ground state is drawn' 'ground state' 'says "ground.*" states ground.states'
prints 'a trace has the ground and the all-alike level' 'ground energy all nodes alike' \
    'says "ground.*|all.*" trace --ground ground trace'
prints 'agreement is drawn' Agreement 'says Agreement trace --measure agreement --where rate=0 trace'
prints 'a pipe of runs is one panel, whose cycles count on' '100 Cycle' \
    'so-hopfield --cycles 20,20,20 --rate 0.01 --save kept --keep-original -o first net &&
     so-lesion --nodes n1 kept | so-hopfield --cycles 20,20,20 -o second &&
     says "100|Cycle" trace --where lesion!=none first second | tr " " "\n" | sort | paste -s -d " " -'
prints 'a network that carries its original is drawn beside it' 'original learned at rate 0.01 learned at rate 0.01, change' \
    'says "original|learned.*" matrix --panel-size 60 kept'
table roc '#keys network replicate predictor' \
    'network replicate predictor false_positive_rate true_positive_rate' 'w 1 model 0 0' \
    'w 1 model 0 0.5' 'w 1 model 1 1' 'w 2 model 0 0' 'w 2 model 0 0.7' 'w 2 model 1 1' \
    'w 1 trials 0 0' 'w 1 trials 1 1' >curves
prints 'a ROC curve has its area' 'mean AUROC 0.80 AUROC 0.50 model trials' \
    'says ".*AUROC.*|model|trials" roc curves'
prints 'and the same as so-validate gives, with each baseline once' \
    'AUROC 0.56 mean AUROC 0.74 mean AUROC 0.65 model nearness trials rewire, model' \
    'so-read --quiet --clip none jarrell -o whole && so-rewire whole | so-validate --quiet --by threshold whole - |
        says "AUROC 0.5[5-9]|mean AUROC.*|.*model|.*nearness|.*trials" roc'
table pairs 'network predicted measured' 'w -1 7' 'w -1e-6 7' 'w 0 7' 'w 1e-6 7' 'w 1e-5 7' 'w 2 7' >signed
prints 'predictions of both signs are logarithmic on both sides' '−10⁻² 0 10⁻²' \
    'says "0|.*10⁻²" scatter signed'
prints 'the ground is marked' 'ground energy' 'says "ground.*" attractors --ground ground trace'
so-attractors --quiet --by attractor -o basins trace
prints 'attractors are the same from their table' "$(texts attractors --ground ground trace)" \
    'texts attractors --ground ground basins'
so-generate sm --nodes 6 --seed 2 | so-ground -o other
for input in trace basins; do
    exits "the ground of another network is refused: $input" 1 'another network' \
        "so-plot attractors --ground other -o x.svg $input"
done

passes 'a table may be compressed' \
    'gzip <trace | so-plot trace -o a.svg && so-plot trace -o b.svg trace && cmp a.svg b.svg'
# resave: as R's write.csv does, with quotes and row names.
resave() {
    grep -v '^#' "$1" | awk -F '\t' -v OFS=, '{ $1 = "\"" (NR > 1 ? NR - 1 : "") "\",\"" $1 "\"" } 1'
}
while read -r kind input; do
    exits "$kind takes a table that was saved again" 0 'warning' \
        "resave $input | so-plot $kind --dpi 30 -o a.svg && so-plot $kind --dpi 30 -o b.svg $input &&
         cmp a.svg b.svg"
done <<'END'
trace trace
sweep effect
rank screen
attractors basins
states states
END

exits 'too many rows are refused at the first' 1 ':300003: a figure takes at most 300,000 rows' \
    '{ table effect "network energy_change" | sed \$d; yes "a	1"; } | so-plot sweep'

so-read --quiet --clip none jarrell -o counts.net
prints 'a key with one value is not what is ranked' 1 '
    so-lesion --edges ">AVA" --each --groups worm --column class counts.net | so-stimulate --nodes ASH --column class |
        so-plot rank --where node=AVA --top 10 --format svg | grep -c ">the strongest 10 of"'
prints 'a traversal is drawn as depths, the first reached on top' 'Depth (layers),ASH' '
    so-stimulate --model traversal --trials 50 --nodes ASH --column class counts.net | so-plot rank --top 5 --format svg |
        grep -o ">Depth (layers)<\|>ASH<" | tr -d "<>" | paste -s -d ,'
finish
