# shellcheck shell=sh
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

so-read --quiet jarrell | so-cluster sohn | so-inhibit --policy inter -o worm.net
printf 'pre,post,weight,type\na,b,1,chemical\nb,c,-0.5,chemical\nc,d,0.25,electrical\n' >small.csv
so-read --quiet --clip none small.csv -o small.net

# sizes: what each network adds to its label, its replicate, and its number of nodes.
sizes() {
    awk -F '\t' 'function show() { if (label) print label, replicate, nodes }
        $1 == "network" { show(); label = $2; replicate = $3; nodes = 0
                          label = substr(label, match(label, /(lesion|scale)=/)) }
        $1 == "node" { nodes++ }
        END { show() }'
}

# part END: the nodes and edges of the networks whose labels end so.
part() {
    awk -F '\t' -v end="$1" '$1 == "network" { wanted = substr($2, length($2) - length(end) + 1) == end }
        wanted && ($1 == "node" || $1 == "edge")'
}

prints 'the control comes first, and replicates are kept' 'lesion=none 1 279
lesion=AVAL+AVAR 1 277
lesion=none 2 279
lesion=AVAL+AVAR 2 277' 'so-inhibit --replicates 2 worm.net | so-lesion --nodes AVAL,AVAR | sizes'
passes 'the control is the intact network' '
    part 0.3 <worm.net >intact && [ -s intact ] && so-lesion --nodes AVA worm.net | part =none | cmp - intact'
passes 'a lesion is the intact network without the lines that name its nodes' '
    grep -Ev "	AVA[LR](	|$)" intact >expected && so-lesion --nodes AVA worm.net | part =AVA | cmp - expected'
prints 'classes, loose spellings and joined names' 'lesion=none 1 279
lesion=VB 1 268
lesion=va1 1 278
lesion=AVA+RIAL 1 276' 'so-lesion --each --nodes VB,va1 --nodes AVA+RIAL worm.net | sizes'
prints 'each node' 'lesion=none 1 4 lesion=a 1 3 lesion=b 1 3 lesion=c 1 3 lesion=d 1 3' \
    'so-lesion --each small.net | sizes | xargs'
finish
