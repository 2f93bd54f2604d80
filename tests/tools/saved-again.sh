#!/bin/bash
# Tables that were compressed, or that pandas, R or a spreadsheet saved again.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-generate sm --nodes 12 --replicates 3 | so-lesion --scale excitatory=0.5 >nets.net
so-hopfield --cycles 4,4,4 --rate 0.01 --states states.tsv -o trace.tsv nets.net
so-ground -o ground.tsv nets.net
so-summary --effect --by run -o effects.tsv trace.tsv

# Each of these saves standard input again as the program does that it is named for.
pandas_tsv() {
    grep -v '^#' | awk -F '\t' -v OFS='\t' '{ for (i = 1; i <= NF; i++) if ($i == "NA") $i = "" } 1'
}
pandas_csv() {
    pandas_tsv | awk '{ gsub("\t", ","); print (NR > 1 ? NR - 2 : "") "," $0 }'
}
r_table() {
    grep -v '^#' | awk -F '\t' '{
        for (i = 1; i <= NF; i++) if (NR == 1 || ($i != "NA" && $i != $i + 0)) $i = "\"" $i "\""
        $1 = $1; print (NR > 1 ? "\"" NR - 1 "\" " : "") $0 }'
}
r_csv2() {
    r_table | sed '1s/^/"" /; s/ /;/g; s/\(;-*[0-9]*\)\./\1,/g'
}
excel_csv() {
    printf '\357\273\277' && grep -v '^#' | tr '\t' , | awk '{ print $0 "\r" } END { print ",,,\r" }'
}

# so-compare's last column names the unit, which only the marks can tell.
while read -r file fields command; do
    eval "$command" <"$file" 2>/dev/null | rows | cut -f "$fields" >expected
    for saver in gzip pandas_tsv pandas_csv r_table r_csv2 excel_csv; do
        passes "$command: $saver" "[ -s expected ] && $saver <$file | $command | rows | cut -f $fields | cmp - expected"
    done
done <<'END'
trace.tsv 1- so-summary
ground.tsv 1- so-summary --effect --ground - trace.tsv
trace.tsv 1- so-attractors --by attractor
states.tsv 1- so-activity
effects.tsv 1-18 so-compare --against lesion=none
END

exits 'a table without marks draws a warning' 0 'warning: stdin has no selfopt marks, so its end cannot be checked' \
    'pandas_csv <trace.tsv | so-summary --quiet'
prints_nothing 'a compressed one draws none' 'gzip <trace.tsv | so-summary 2>&1 >/dev/null'
exits 'one that ends inside a row is refused' 1 'the table was cut short or edited' \
    '{ pandas_csv <trace.tsv && echo 99,sm,1; } | so-summary'
exits 'so is a cut archive' 1 'stdin' 'gzip <trace.tsv | head -c 400 | so-summary'
passes 'the repeated headers of joined tables are skipped' \
    'so-summary trace.tsv | rows >expected &&
        { grep -v scale= trace.tsv && grep -v lesion= trace.tsv; } | pandas_csv | so-summary | rows | cmp - expected'
exits 'and are refused if those differ' 1 'a table with other columns begins here' \
    '{ cat states.tsv && sed "s/step./&other/" states.tsv; } | pandas_csv | so-activity'
exits 'its kind is told from its columns' 1 'expected a selfopt trace, but this is a selfopt run-effects table' \
    'pandas_csv <effects.tsv | so-summary'
exits 'other text is refused' 1 "a header row that has the column 'network'" 'printf "a,b\n1,2\n" | so-summary'
for plot in 'trace trace.tsv' 'sweep effects.tsv' 'states --where lesion=none --where replicate=1 states.tsv'; do
    passes "so-plot takes them too: ${plot%% *}" "pandas_csv <${plot##* } | gzip | so-plot ${plot% *} -o plot.svg"
done

exits 'a Pajek file is told from a stream' 1 'it looks like Pajek' \
    'so-generate sm | so-write -o export.net && so-info export.net'
exits 'a line past the limit is refused' 1 'stdin:2: the line is over 64 MiB' \
    '{ printf "#selfopt-trace\t1\n" && tr "\0" x </dev/zero; } | so-summary'

finish
