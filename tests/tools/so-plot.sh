#!/bin/bash
# The command line. so-plot-texts.sh reads the texts of figures, and tests/unit/figure their pixels.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-generate sm --nodes 6 --replicates 2 >net
so-hopfield --cycles 20,20,20 --rate 0,0.01 --monitor --states states --save learned -o trace net
so-summary --effect --also histogram=counts -o effect trace

while read -r format command; do
    passes "$command: $format, the same bytes twice" \
        "so-plot $command --dpi 50 -o out.$format && grep -aiq $format out.$format &&
         so-plot $command --dpi 50 --format $format | cmp - out.$format"
done <<'END'
png trace trace
pdf histogram --measure satisfied trace
svg sweep --y energy_change,beats_best effect
pdf rank --y energy_change effect
svg scatter --x energy_before --y energy_after effect
png attractors trace
svg states states trace
pdf matrix net learned
png network net
END
passes 'a PDF does not hold the time' \
    'TZ=EAST-5 so-plot network -o east.pdf net && TZ=WEST+7 so-plot network -o west.pdf net && cmp east.pdf west.pdf'
passes 'a histogram is the same from a trace and from its counts' \
    'so-plot histogram -o counts.svg counts && so-plot histogram --format svg trace | cmp - counts.svg'
passes 'the stored samples of format version 1 still open' \
    'so-plot states -o old.png "$SOURCE/tests/samples/states-1.tsv" "$SOURCE/tests/samples/trace-1.tsv"'
passes "users' text is no markup in an SVG, and bytes that are not UTF-8 are drawn" \
    'sed "s/^sm/<script>\&%FF%C3/" trace | so-plot trace --title "</svg><a>" -o text.svg &&
        ! grep -e "<script" -e "<a>" text.svg'
for value in 0 1e308 -1e308 1e-320; do
    awk -v OFS='\t' -v value=$value '$7 ~ /[13]$/ { $8 = value } $7 == 2 { $8 = -value } 1' trace >odd
    awk -v OFS='\t' -v value=$value '$1 == "edge" { $4 = value } 1' net >odd.net
    passes "scores and weights of $value are drawn" \
        'so-plot trace -o odd.svg odd && so-plot histogram -o odd.svg odd &&
         so-summary odd | so-plot sweep -o odd.svg && so-plot matrix -o odd.svg odd.net &&
         so-plot network -o odd.svg odd.net'
done

passes "a run's steps and its final states may come in two tables" \
    'so-hopfield --cycles 20,20,20 --rate 0,0.01 --states steps --states-cycle 1 -o /dev/null net &&
     so-plot states -o both.svg steps states'

exits 'a kind is needed' 2 'name a kind of plot' 'so-plot -o x.png trace.tsv'
exits 'an unknown format is refused' 2 'end the name in .png' 'so-plot trace -o x.jpg trace'
exits 'a format must agree with the name' 2 'disagrees' 'so-plot trace --format pdf -o x.png trace'
exits "another kind's option is refused" 2 '--x does not apply' 'so-plot trace --x rate trace'
exits 'a panel has a least size' 2 'from 20 to 1000' 'so-plot trace --panel-size 5 trace'
exits 'a figure has a largest size' 2 'lower --dpi' 'so-plot trace --panel-size 1000 --dpi 2400 trace'
exits 'a network is not a trace' 1 'draws a selfopt trace, but this is a selfopt network stream' \
    'so-plot trace net'
exits 'a trace is not a result' 1 'such as so-summary writes' 'so-plot sweep trace'
exits 'plain text is not a table' 1 'stdin:1: ' 'echo a,b | so-plot trace'
exits 'an unknown key is named' 1 'no row matches --where scpe=all' 'so-plot trace --where scpe=all trace'
exits 'an empty choice is an error' 1 '--where matches nothing' 'so-plot trace --where rate=0 --where rate=0.01 trace'
exits 'an empty trace is an error' 1 'holds no data' 'grep -v ^sm trace | so-plot histogram'
exits 'an unknown column is named, with those there are' 1 "no column 'gap', only network, rate" \
    'so-plot sweep --y gap effect'
exits 'an unknown x is named' 1 "--x: 'size' is no column" 'so-plot sweep --x size effect'
exits 'an unknown series is named' 1 "--series: 'size' is no column" 'so-plot sweep --series size effect'
exits 'a log axis takes no negative value' 1 'use --y-scale linear' \
    'so-plot sweep --y energy_before --y-scale log effect'
exits 'too many titles are refused' 1 "the figure's 2 panels" 'so-plot network --titles "a|b|c" net'
exits 'too many panels are refused' 1 'over 200 panels' \
    'so-generate sm --nodes 3 --replicates 201 | so-plot matrix'
exits 'the same states twice are refused' 1 'comes twice' 'so-plot states states states'
exits 'a state that is no number is refused' 1 "the state 'x' is not" 'sed "9s/1\$/x/; 9s/-x/x/" states | so-plot states'
exits 'a trace without its states is refused' 1 'give the table of states' 'so-plot states trace'
so-generate sm --nodes 6 --replicates 2 --seed 2 >twin
exits 'a change is not drawn against another network of the same label' 1 'learned from another network' \
    'so-plot matrix twin learned'
exits 'whatever its rules and tag' 1 'learned from another network' \
    'so-hopfield --cycles 4,8,4 --reward 1 --sleep 3:1 --tag x --save - -o /dev/null net | so-plot matrix twin -'
exits "nor are states beside another network's scores" 1 'the trace is of another network' \
    'so-hopfield --cycles 20,20,20 --rate 0,0.01 twin | so-plot states states -'
exits 'an old trace has no agreement' 1 'has no agreement' \
    'so-plot trace --measure agreement "$SOURCE/tests/samples/trace-1.tsv"'
exits 'an unknown baseline is named' 1 "--baseline: the table has no column 'gap'" \
    'so-plot sweep --baseline gap effect'
if (ulimit -v 100000 && so-plot --version) >/dev/null 2>&1; then
    passes 'a low limit on memory gives a figure or a clear error' \
        '(ulimit -v 100000; so-plot network -o low.svg net 2>said) || grep "^so-plot: .*memory" said'
else
    skip 'a low limit on memory gives a figure or a clear error' 'so-plot does not load under it'
fi
exits 'a missing shard is named' 1 'shard 2/2 is missing' \
    'so-hopfield --cycles 2,2,2 --shard 1/2 net | so-plot trace'
prints 'a cut trace leaves the old figure' old \
    'echo old >kept.png; sed \$d trace | so-plot trace -o kept.png; [ $? = 1 ] && cat kept.png'
for format in png svg pdf; do
    exits "a full disk is noticed: $format" 1 'No space left' \
        "so-plot trace --format $format trace >/dev/full"
done

finish
