# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet jarrell | so-cluster sohn -o worm.net

prints 'the first columns' \
    'network replicate scope nodes edges inhibitory inter mean_out_degree mean_path unreachable rate' \
    'so-info worm.net | grep ^network | cut -f 1-11'

table_1() {
    columns scope nodes edges mean_path unreachable | xargs printf '%s %d %d %.4f %d\n'
}
prints 'Table 1 of Morales and Froese' 'all 279 5588 2.5003 0
11 57 665 2.1726 0
12 79 1107 2.0909 0
13 14 115 1.5275 0
21 74 1109 2.0579 219
22 55 396 3.0842 0
1 150 2704 2.2344 0
2 129 1980 2.3439 0' 'so-info worm.net | table_1'
prints 'its edges between clusters, gap junctions and loops' '2196 2085 44' \
    'so-info worm.net | columns inter electrical loops | head -n 1'

rates_are_near() {
    columns rate | awk -v printed="$*" 'BEGIN { count = split(printed, rate, " ") }
        $1 / rate[NR] < 0.97 || $1 / rate[NR] > 1.03 { far = 1 }
        END { exit far || NR != count }'
}
passes 'its rates, within 3%' \
    'so-info worm.net | rates_are_near 1e-5 8.43e-5 5e-5 5e-4 5e-5 1.416e-4 2.07e-5 2.83e-5'

printf '#selfopt-network\t1\nnetwork\tnone\t1\nnetwork\tone\t1\nnode\ta\n#end\n' >empty.net
prints 'what is not defined is NA' 'none NA NA 0 NA
one 0 NA 0 NA' 'so-info empty.net | columns network mean_out_degree mean_path unreachable modularity'
prints 'a stream of no networks has a header' 1 \
    'printf "#selfopt-network\t1\n#end\n" | so-info | grep -vc "^#"'

so-generate sparse --nodes 10001 --degree 1 -o large.net
prints 'a large network is sampled, unless --exact' '1 0' \
    '{ so-info large.net | columns sampled; so-info --exact large.net | columns sampled; } | xargs'
exits 'a cut stream' 1 'cut short' 'head -n 500 worm.net | so-info'

# long_line START BYTES: a stream whose third line is START and then that many bytes.
long_line() {
    printf '#selfopt-network\t1\nnetwork\tx\t1\n%b' "$1"
    head -c "$2" /dev/zero | tr '\0' x
    printf '\n#end\n'
}
exits 'a line past its limit' 1 ':3: the line is over 64 MiB' 'long_line "#" 67108864 | so-info'
exits 'a name past its limit' 1 'is over the limit of 4096 bytes' \
    'long_line "node\t" 1000000 | so-info'
exits 'a long field leaves room for the cause' 1 'is not a record' 'long_line "" 5000 | so-info'
finish
