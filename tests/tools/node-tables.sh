# shellcheck shell=sh
# Tables about nodes as people have them, for so-cluster, so-inhibit and so-read --keep.
# shellcheck source=../tap.sh
. "$SOURCE/tests/tap.sh"

# save TEXT: writes the file `table`, with printf's escapes.
save() {
    printf '%b' "$1" >table
}
printf 'pre,post\n71,72\n72,73\n73,71\n' | so-read --quiet - -o ids.net
printf 'pre,post\n1,2\n2,3\n3,1\n' | so-read --quiet - -o numbered.net
printf 'source,target\nAVAL,AVBL\nAVBL,DA01\nDA01,RIML\nRIML,AVAL\nAVAL,DA01\n' >worm.csv
so-read --quiet worm.csv -o worm.net

# Each of these takes the arguments of its tool.
clusters() {
    so-cluster table "$@" >out.net && awk -F '\t' '$1 == "node" { print $3 }' out.net | xargs
}
negative() {
    so-inhibit --table table --policy "$@" >out.net &&
        awk -F '\t' '$1 == "edge" && $4 < 0 { print $2 ">" $3 }' out.net | xargs
}
kept() {
    so-read "$@" table worm.csv >out.net && awk -F '\t' '$1 == "node" { print $2 }' out.net | xargs
}

# Choosing the column.
save 'root_id,flow,super_class,side\n71,in,optic,left\n72,in,optic,right\n73,out,central,left\n'
prints 'a column by its heading' 'optic optic central' 'clusters --column super_class ids.net'
prints 'in another spelling' 'optic optic central' 'clusters --column "Super Class" ids.net'
prints 'or by its number' 'left right left' 'clusters --column 4 ids.net'
exits 'with no choice, the columns are listed' 1 '--column NAME from root_id, flow, super_class, side' \
    'clusters ids.net'
exits 'so they are for a wrong choice' 1 "table:1: it has no column 'colour'; its columns are root_id," \
    'clusters --column colour ids.net'
exits 'a column of no table' 2 '--column needs a PARTITION' 'so-cluster --column side --shuffle ids.net'
save 'node,module,size\n71,a,1\n72,a,2\n73,b,3\n'
exits 'the column that was used is named' 0 "took the clusters from column 'module'" 'clusters ids.net'
save 'root_id,group,nt_type\n71,ME,ACH\n72,LO,ACH\n73,ME,GABA\n'
exits "'group' among other kinds draws a warning" 0 "warning: table: took the clusters from column 'group'" \
    'clusters --quiet ids.net'
save 'node,cluster,parent,side\n71,a,p,l\n72,b,p,r\n73,c,q,l\n'
prints 'another column has no parents' 'l r l' 'clusters --column side ids.net'
save 'node,cluster\nAVAL,head\nAVBL,Head\nDA01,motor\nRIML,motor\n'
exits 'clusters that differ in letter case' 0 "warning: table:3: 'head' and 'Head' are two clusters" \
    'clusters --quiet worm.net'

# Finding the names.
save 'id,pt_root_id,cluster\n1,71,BC\n2,72,P\n3,73,P\n'
prints 'the names are in the column that matches the nodes' 'BC P P' 'clusters ids.net'
save 'id,pt_root_id,cluster\n71,901,BC\n72,902,P\n73,903,P\n'
prints 'whichever that is' 'BC P P' 'clusters ids.net'
save ',name,kind\n73,KC 1,KC\n72,KC 2,KC\n71,PN 1,PN\n'
prints "even pandas' index" 'PN KC KC' 'clusters --column kind ids.net'
save 'Id,Label,cluster\n1,3,a\n2,1,b\n3,2,c\n'
exits 'two columns that match' 0 'two columns name nodes' 'clusters --quiet numbered.net'
save 'node,cluster\nAVA,command\nAVB,command\nDA,motor\nRIM,ring\nDA1,first\n'
prints "a node's own row comes before its class's" 'command command first ring' 'clusters worm.net'
save 'class,node,cluster\nx,71,a\n,72,a\ny,73,b\nSee the methods.\n'
prints 'a footnote is no node' 'a a b' 'clusters ids.net'
exits 'and draws a warning' 0 'warning: table:5: skipped this row' 'clusters --quiet ids.net'
save '71,long name,x,p\n72,other name,x,p\n73,third name,y,p\n'
exits 'many columns and no header' 0 'warning: table: no heading is familiar, so column 2' 'clusters --quiet ids.net'

# Tables with no names.
save 'vis\nvis\nmot\n'
prints 'line i is node i' 'vis vis mot' 'clusters numbered.net'
printf 'pre,post\n3,1\n1,2\n' | so-read --quiet - -o unordered.net
prints 'by its number, not its place in the stream' 'mot vis vis' 'clusters unordered.net'
exits 'nodes with names draw a warning' 0 'warning: table: it names no nodes' 'clusters --quiet ids.net'
exits 'a line too few' 1 'one column and 3 rows, but worm has 4 nodes' 'clusters worm.net'
save '2\n2\n1\n'
prints 'numbers are labels too' '2 2 1' 'clusters numbered.net'
save ',transmitter\n0,GABA\n1,ACh\n2,ACh\n'
prints "pandas' index counts from 0, and a matrix's nodes from 1" '1>2' 'negative transmitter numbered.net'
save 'node,transmitter\n0,ACh\n1,GABA\n2,ACh\n'
exits 'names that do so are refused' 1 'numbers its nodes from 0' 'negative transmitter numbered.net'

# Transmitters by node.
save 'Root ID,Predicted NT type,Super Class\n71,GABA,optic\n72,ACH,optic\n73,ACH,central\n'
prints "Codex's headings" '71>72' 'negative transmitter ids.net'
save 'node,transmitter,notes\n71,GABA,"one\n(Abe; Bo; Cy)\ntwo\n(Di; Ed; Flo)\n(Gus; Hal; Ivy)"
72,ACh,"three\n(Jo; Kit; Lu)\n(Mo; Ned; Oz)"\n73,ACh,"four\n(Pat; Quin; Ro)"\n'
prints 'notes of several lines' '71>72' 'negative transmitter ids.net'
save 'node,transmitter\nAVAL,"GABA, ACh"\nAVBL,GABA\nRIML,GABAergic\nDA01,ACh\n'
prints 'co-transmitters' 'AVAL>AVBL AVBL>DA01 RIML>AVAL AVAL>DA01' 'negative transmitter worm.net'
save 'node,transmitter\n71,GABA\n72,GABA (uptake)\n73,non-GABA\n'
exits 'near matches' 0 "warning: table: took 'GABA (uptake)', 'non-GABA' as excitatory" \
    'negative transmitter --quiet ids.net'
save 'bodyId,pre,post,top_nt,known_nt\n71,72,73,gaba,ach\n72,5,6,ach,gaba\n73,7,8,ach,\n'
prints "neuPrint's counts of synapses are not ends of edges" '71>72' 'negative transmitter ids.net'
prints 'another column of transmitters' '72>73' 'negative transmitter --column known_nt ids.net'

# Signs.
save 'source,target,sign\naval,AVBL,-\nAVAL,DA01,+\n'
prints 'two spellings of one source' 'AVAL>AVBL' 'negative predicted worm.net'
save 'id,kind,sign\n71,x,1\n72,x,-1\n73,y,1\n'
prints 'a sign for each node' '72>73' 'negative predicted ids.net'
save 'neuron,partner,sign\nAVAL,DA01,-\nAVBL,DA01,+\n'
prints 'a sign for each neuron and partner' 'AVAL>DA01' 'negative predicted worm.net'
save ',neuron,partner,weight\n0,AVAL,DA01,-2\n1,AVBL,DA01,3\n'
prints "the same after pandas' index" 'AVAL>DA01' 'negative predicted worm.net'
save 'neuron,x,y,sign\nAVAL,DA01,1,-\nAVAL,AVBL,2,-\n'
exits 'edges with no headings for their ends' 1 "needs the columns 'source' and 'target'" \
    'negative predicted worm.net'

# Transmitters by edge, in FlyWire's layout: a row for each pair and neuropil.
save 'pre_root_id,post_root_id,neuropil,syn_count,nt_type
71,72,ME,9,GABA\n71,72,LO,5,ACH\n71,72,AL,7,ACH\n72,73,ME,6,GLUT\n73,71,ME,8,GABA\n73,71,LO,20,\n'
weights() {
    awk -F '\t' '$1 == "edge" { print $4 }' | xargs
}
flywire() {
    so-read --clip none "$@" table | so-inhibit --policy transmitter --table table | weights
}
prints 'each row signs its own edge' '-9 5 7 6 -8 20' flywire
prints 'also when the weakest are dropped' '-9 7 6 -8 20' 'flywire --min-weight 6'
prints 'a merged edge goes by its synapses, and a blank has no vote' '21 6 -28' 'flywire --merge'
for policy in transmitter predicted; do
    prints "glutamate too, under $policy" '-9 5 7 -6 -8 20' \
        "so-read --clip none table | so-inhibit --policy $policy --table table --inhibitory GABA,GLUT | weights"
done
save 'presynaptic_partner,postsynaptic_partner,score,call\n71,72,0.9,ACh\n72,73,0.8,GABA\n'
exits 'no column of transmitters' 1 'choose one with --column NAME' 'negative transmitter ids.net'
prints 'until one is chosen' '72>73' 'negative transmitter --column call ids.net'

# Lists.
save 'AVAL, AVBL\nDA01\n'
prints 'several names on each line' RIML 'kept --drop'
save 'AVAL, AVBL\nDA01, RIML\n'
prints 'all of which count' 'AVAL AVBL DA01 RIML' 'kept --keep'
save 'AVAL, head\nDA01, tail\n'
prints 'a name and a remark' 'AVAL DA01' 'kept --keep'
save 'AVA\nDA\n'
prints 'classes' 'AVAL DA01' 'kept --keep'
save 'node,keep\nAVAL,TRUE\nAVBL,FALSE\nDA01,TRUE\n'
exits 'flags are not read, and a warning says so' 0 "warning: table: every row counts, whatever column 'keep'" \
    'kept --quiet --keep'
finish
