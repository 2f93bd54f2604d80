#!/bin/sh
# Edge lists whose layout must be guessed. Each is read rightly, refused, or read with a warning.
# shellcheck source=tests/tools/reading.sh
. "$SOURCE/tests/tools/reading.sh"

ring='a>b:7 b>c:3 c>a:5'
rows='\na,b,7\nb,c,3\nc,a,5\n'
backwards='\nb,a,7\nc,b,3\na,c,5\n'
numbered='5001>5002:7 5002>5003:3 5003>5001:5'

# Headings that are known word by word
trusts "Neo4j's headings" "$numbered" \
    ':START_ID(Body-ID),weightHR:int,weight:int,weightHP:int,:END_ID(Body-ID),roiInfo:string
5001,9,7,6,5002,{}\n5002,4,3,2,5003,{}\n5003,6,5,5,5001,{}\n'
trusts "the postsynaptic partner first" 'AVBL>AVAL:3 DA01>AVBL:4' \
    'postsynaptic_partner,presynaptic_partner,N\nAVAL,AVBL,3\nAVBL,DA01,4\n'
for header in 'target_area,source_area,FLN' 'Receiving region,Sending region,size' 'end,start,n' \
    'postSynapticCellID,preSynapticCellID,numSynapses' 'downstream_id,upstream_id,contacts' \
    'To ROI,From ROI,fiber_count' 'type_post,type_pre,weight' 'post,pre,0' 'dst_idx,src_idx,w' \
    'neuron,upstream_partner,synapses' 'Region B,Region A,value' '# post pre weight' \
    'postneuronid,preneuronid,n' 'dendrite_id,axon_id,n'; do
    trusts "the header $header" "$ring" "$header$backwards"
done
for header in 'Presynaptic_ID,Postsynaptic_ID,Connectivity' 'pre,post,number_of_fibers' \
    'Var1,Var2,Freq' 'level_0,level_1,0' ',,0' 'row,col,data' 'neuron,partner,weight' 'x,y,weight' \
    'source,neighbour,weight' 'sending neuron,muscle,n' 'roi1,roi2,r' 'i,j,x' 'X0,X1,X2'; do
    trusts "the header $header" "$ring" "$header$rows"
done
trusts "a name beats a place" "$ring" 'post_x,pre_x,post_area,pre_area,n\n1,2,b,a,7\n2,1,c,b,3\n3,3,a,c,5\n'
warns "two pairs of ends" "assumed that edges run from 'pre_type' to 'post_type'" \
    'pre_side,post_side,pre_type,post_type\nL,L,a,b\nL,R,b,c\nR,L,c,a\n'
warns "names for one end and ids for the other" "no name is in both 'source' and 'target_id'" \
    'source,source_id,target_id\na,1,2\nb,2,1\n'
warns "a heading twice" "two columns have one heading" 'pre,post,weight,weight\na,b,1,2\n'
trusts "a header of unknown words alone" 'a>b:1 b>c:1' 'gene1,gene2\na,b\nb,c\n'
trusts "names that differ in a digit" 'gene1>gene2:1 gene3>gene4:1' 'gene1,gene2\ngene3,gene4\n'
warns "a first row that stands alone" 'may be that it is a header' 'left,right\na,b\nb,c\nc,a\n'
warns "a first row that gives the size" 'the numbers of nodes and edges' \
    '4 4 5\n1 2 3\n2 3 1\n3 4 1\n4 1 2\n1 3 2\n'

# Rows that run both ways
refuses "neuPrint's prepost" "'prepost' says which way each row runs" \
    '"","bodyid","partner","prepost","weight"\n"1",5001,5002,0,7\n"2",5001,5003,1,3\n"3",5001,5004,1,2\n'
refuses "CATMAID's relation" "'relation' says which way" \
    'skid,partner,relation,n\n1,2,presynaptic_to,3\n1,3,postsynaptic_to,4\n'
refuses "a direction with no header" 'column 3 says which way' 'a\tb\tinput\t3\na\tc\toutput\t4\n'
refuses "a direction for a type" "'Type' says which way" 'Neuron 1,Neuron 2,Type\na,b,in\na,c,out\n'
refuses "a flag" "'is_upstream' says which way" 'neuron,partner,is_upstream\na,b,True\na,c,False\n'
refuses "the same in a square of numbers" "'io' says which way" 'query,partner,io,n\n1,2,0,3\n1,3,1,2\n1,4,1,2\n1,5,0,1\n'
warns "a direction beside a source" "may be that 'direction' says which way" 'source,target,direction\na,b,in\na,c,out\n'
trusts "Receive rows" 'KA>KB:2c KA>KC:3c KB>KC:1c' 'KA\tKB\tSend_joint\tW1\t2\nKB\tKA\tReceive_joint\tW1\t2
KA\tKC\tSend_joint\tW1\t3\nKC\tKA\tReceive_joint\tW1\t3\nKB\tKC\tSend\tW1\t1\nKC\tKB\tReceive\tW1\t1\n'
trusts "in another letter case" 'a>b:2c' 'a,b,Send,2\nB,A,Receive,2\n'
warns "a Receive row that repeats nothing" 'file:2: this Receive row was skipped' \
    'a,b,Send,2\nc,a,Receive,1\n'

# Tables of nodes
refuses "Gephi's nodes" "a table of nodes, since 'Id' names each once" \
    'Id;Label;type;outline_width;Cluster\n0;701;ellipse;1;0\n1;702;ellipse;1;1\n2;703;ellipse;1;1\n'
for table in 'name,class\na,x\nb,x\nc,y' 'id,cluster\n0,0\n1,1\n2,1\n3,0' 'node,x,y\na,1.5,2\nb,3,4\nc,1,1' \
    'id,region,lobe\n1,a,x\n2,b,x\n3,c,y' 'root_id,soma_depth\n71,200\n72,300\n73,310' \
    ',neuron,degree\n0,a,2\n1,b,1\n2,c,1' 'Id,Label\n1,1\n2,2\n3,3'; do
    refuses "the nodes ${table%%\\*}" 'a table of nodes' "$table"
done
warns "nodes with no header" 'no name is in both column 1 and column 2' 'a,x\nb,x\nc,y\n'
warns "nodes and the numbers of their clusters" 'each node has one row' '0 1\n1 0\n2 0\n3 1\n4 1\n5 0\n'
warns "positions" 'there are fractions in column 1' '0.5,1\n1,2.5\n1,0.5\n3,3\n'
refuses "a node that is a sink" 'a table of nodes' 'name,sink,class\na,True,x\nb,False,x\nc,True,y\n'
trusts "each node with its parent" '2>1:1 3>1:1 4>2:1' 'id,parent\n2,1\n3,1\n4,2\n'
trusts "neurons and muscles" 'a>x:2 b>x:1 c>y:3' 'neuron,muscle,n\na,x,2\nb,x,1\nc,y,3\n'

# Indexes, and columns out of their usual order
reads "numbers for headings, over numbers" '10>11:3 11>12:4 12>10:5 12>11:5' \
    '0,1,2\n10,11,3\n11,12,4\n12,10,5\n12,11,5\n'
warns "the same, where 0 and 1 are nodes" 'assumed that it is an edge' '0,1,2\n1,2,4\n2,0,5\n2,1,5\n'
warns "headings from 1" 'may be that it is a header' '1,2,3\n10,11,3\n11,12,4\n12,10,5\n12,11,5\n'
trusts "an edge from 0 to 1" '0>1:1 0>2:1 1>2:1' '0 1\n0 2\n1 2\n'
trusts "an index and no header" "$ring" '0,a,b,7\n1,b,c,3\n2,c,a,5\n'
trusts "an index with gaps" "$ring" '4,a,b,7\n9,b,c,3\n11,c,a,5\n'
trusts "an index before ids" "$numbered" '0,5001,5002,7\n1,5002,5003,3\n2,5003,5001,5\n' '--format edges'
trusts "an index, under numbers" '10>11:3 11>12:4 12>10:5 12>11:5' ',0,1,2\n0,10,11,3\n1,11,12,4\n2,12,10,5\n3,12,11,5\n'
trusts "two indexes" "$ring" ',Unnamed: 0,u,v,w\n0,0,a,b,7\n1,1,b,c,3\n2,2,c,a,5\n'
trusts "the id of each edge" "$ring" 'id,p,q,size\n1,a,b,7\n2,b,c,3\n3,c,a,5\n'
warns "an index among small numbers" 'may be that edges run from column 2 to column 3' '0,0,1\n1,0,2\n2,1,2\n3,2,0\n4,2,1\n'
warns "the same with weights" 'assumed that edges run from column 2 to column 3' \
    '0 0 1 23\n1 1 2 25\n2 2 3 1\n3 3 0 23\n4 3 2 8\n5 1 0 4\n'
trusts "the weight first" "$ring" '7,a,b\n3,b,c\n5,c,a\n'
trusts "the weight in the middle" "$ring" 'a 7 b\nb 3 c\nc 5 a\n'
trusts "a fraction first" '1>2:0.5 2>3:0.25 3>1:2 1>3:1' '0.5 1 2\n0.25 2 3\n2 3 1\n1 1 3\n'
reads "a transmitter between the ends" "$ring" 'a,Glu,b,7\nb,ACh,c,3\nc,Glu,a,5\n'
reads "the animal first" "$ring" 'W1,a,b,7\nW1,b,c,3\nW1,c,a,5\n'

# Several networks in one table
two='source,target,weight,type,network,replicate\nKA,KB,1,chemical,x,1\nKB,KC,-1,chemical,x,1
KA,KB,-1,chemical,x,2\nKB,KC,1,chemical,x,2\n'
trusts "two replicates" 'KA>KB:1c KB>KC:-1c KA>KB:-1c KB>KC:1c' "$two"
prints "are two networks" 'x#1 x#2' 'so-read file | labels'
prints "in any order of rows" 'x#2 x#1 KA>KB:-1c KB>KC:1c KA>KB:1c KB>KC:-1c' \
    "{ sed 1q file && sed 1d file | sort; } | so-read >both && echo \$(labels <both) \$(edges <both)"
warns "two animals" "file:3: 'dataset' changes from '1' to '2'" 'pre,post,n,dataset\na,b,2,1\na,b,3,2\n'
trusts "one animal" 'a>b:2 b>c:3' 'pre,post,n,dataset\na,b,2,1\nb,c,3,1\n'

# Directions
konect='1 2 4\n2 3 5\n1 3 6\n3 4 2\n'
trusts "KONECT's sym" '1>2:4 2>1:4 2>3:5 3>2:5 1>3:6 3>1:6 3>4:2 4>3:2' "%% sym posweighted\n%% 4 4 4\n$konect"
trusts "KONECT's asym" '1>2:4 2>3:5 1>3:6 3>4:2' "%% asym posweighted\n$konect"
trusts "KONECT's times" '1>2:4 2>3:5 1>3:1' '%%asym positive\n1 2 4 1000\n2 3 5 1001\n1 3 1 1002\n'
trusts "KONECT's bip" 'L1>R1:1 R1>L1:1 L1>R2:1 R2>L1:1' '%% bip unweighted\n1 1\n1 2\n'
warns "a comment that says undirected" 'both ways (--undirected)' '# Undirected graph: x\n1\t2\n2\t3\n'
trusts "a pair listed both ways among gap junctions" \
    'KA>KB:2e KB>KA:2e KB>KC:1e KC>KB:1e KC>KD:3e KD>KC:3e KD>KE:1e KE>KD:1e KE>KA:4e KA>KE:4e' \
    'source,target,weight,type\nKA,KB,2,electrical\nKB,KA,2,electrical\nKB,KC,1,electrical
KC,KD,3,electrical\nKD,KE,1,electrical\nKE,KA,4,electrical\n'
warns "the same with two weights" 'the other way with another weight' \
    'a,b,1,EJ\nb,a,2,EJ\na,c,3,EJ\na,d,4,EJ\na,e,5,EJ\n'

# Weights and types
warns "numbers that were not used" "may be that 'size' is the weight" "pre,post,size$rows"
trusts "unless the user says so" 'a>b:1 b>c:1 c>a:1' "pre,post,size$rows" '--columns weight=none'
trusts "ids and places are no weights" 'a>b:1' 'id,pre,post,x,y,pre_size\n9,a,b,3,4,5\n'
warns "text after ends that share names" 'column 3 holds text' 'a,b,flp-1\nb,c,flp-2\nc,a,flp-1\n'
trusts "remarks on a few rows" 'a>b:1 b>c:1 c>a:1' 'node_l,node_r,note\na,b\nb,c,odd\nc,a\n'
warns "a distance" "assumed that 'distance' is the weight" "u,v,distance$rows"
for heading in layer Section cluster; do
    warns "numbers under $heading" 'may be that there are no weights' "u,v,$heading$rows"
done
warns "a time" 'may be that there are no weights' 'a b 1082040961\nb c 1082155839\n'
warns "two columns of numbers" 'may be that column 4 is the weight' 'a b 1 7\nb c 2 3\n'
warns "signs that were not used" "the signs in 'sign' were not used" 'pre,post,n,sign\na,b,2,-1\nb,c,3,1\n'
trusts "C and E" 'KA>KB:2c KB>KC:1e KC>KB:1e' 'pre,post,synapse_type,weight\nKA,KB,C,2\nKB,KC,E,1\nKC,KB,E,1\n'
trusts "G before S, with no header" 'a>b:1e b>a:1e b>c:2c' 'a,b,G,1\nb,c,S,2\n'
warns "E and I" "the type 'I' was ignored" 'pre,post,type\na,b,E\nb,c,I\n'
trusts "types under another heading" 'a>b:1c b>c:1e c>b:1e' 'pre,post,modality\na,b,chemical\nb,c,gap junction\n'
refuses "two types in one cell" "the type 'electrical/chemical'" 'pre,post,type\na,b,chemical\nb,c,electrical/chemical\n'
warns "margins" "the weights of 'All' add up" 'pre,post,n\na,b,2\nb,a,3\na,All,2\nb,All,3\n'
warns "a last row of sums" "the weights of '6' add up" '1,2,7\n2,3,3\n3,1,5\n6,6,15\n'
trusts "regions called PRE and POST" 'SUB>PRE:1 PRE>POST:1 POST>SUB:1' 'SUB,PRE\nPRE,POST\nPOST,SUB\n'
trusts "a region called SUM" 'SUM>a:2 a>b:3 b>SUM:4' 'SUM,a,2\na,b,3\nb,SUM,4\n'

# Damaged names
warns "ids that a spreadsheet rounded" 'look rounded' 'pre_root_id,post_root_id,syn_count
720575940621039000,720575940633012000,3\n720575940633012000,720575940621039000,4
720575940611111000,720575940621039000,4\n'
warns "ids that were floats" 'look rounded' 'pre,post\n720575940621039104,720575940633011968\n'
warns "one column of them" 'look rounded' 'pre,post\n720575940621039145,720575940633012000
720575940633012311,720575940621039000\n'
trusts "one round id" '720575940621039000>720575940621039001:1 720575940621039002>720575940621039003:1 720575940621039004>720575940621039005:1' \
    'pre,post\n720575940621039000,720575940621039001\n720575940621039002,720575940621039003
720575940621039004,720575940621039005\n'
warns "the background of a segmentation" '0 is a node' \
    'pre_pt_root_id,post_pt_root_id,size\n71,72,400\n0,72,80\n0,71,90\n'
warns "0 among long ids" '0 is a node' 'pre,post\n864691135113167769,0\n864691135113167769,864691136144674612\n'
for name in NaN None -1; do
    warns "the missing name $name" "$name is a node" "pre,post\n1,2\n2,$name\n"
done
for date in 2-Sep Mar-01 2024-09-02 9/2/2024; do
    warns "the date $date" "'$date' is a date" "pre,post\na,b\nb,$date\n"
done

# Headers of odd shapes
trusts "a blank last heading" 'KA>KB:1 KB>KC:1' 'source,target,peptide,receptor,\nKA,KB,p1,r1,G1.1\nKB,KC,p2,r2,G2.2\n'
refuses "but not over half a number" 'the row has 4 cells' 'pre,post,n,\na,b,2,\nb,c,2,5\nc,d,1,\n'
rows='Source,,Target,Connection,\nNeuron,NT,Neuron,Edge weight,Edge type\nKA,Glu,KB,6,chemical\nKB,ACh,KC,2,chemical\n'
trusts "two rows of headings" 'KA>KB:6c KB>KC:2c' "$rows"
trusts "with --columns" 'KA>KB:6c KB>KC:2c' "$rows" '--columns 1,3,4,5'
trusts "the name second in each group" 'a>b:2' 'Post,,Pre,,\nClass,Neuron,Class,Neuron,Synapses\nx,b,y,a,2\n'
trusts "a row of units" 'a>b:2' 'pre,post,weight\n,,(n)\na,b,2\n'
trusts "a row of data types" 'a>b:2' 'pre,post,weight\nstring,string,int\na,b,2\n'
trusts "a table in Markdown" 'a>b:2' '| pre | post | weight |\n|:--|---|--:|\n| a | b | 2 |\n'
refuses "a word for the first weight" "the weight 'many'" 'pre,post,n\na,b,many\nc,d,2\n'
rows='id,presynaptic,postsynaptic,id,presynaptic,postsynaptic\n1,KA,KB,7,KB,KC\n2,KA,KC,8,KC,KA\n3,KB,KC,,,\n'
refuses "two lists side by side" '(--columns 2,3), or the second does (--columns 5,6)' "$rows"
trusts "the shorter of them" 'KB>KC:1 KC>KA:1' "$rows" '--columns 5,6'
trusts "with its own weights" 'c>d:5' 'pre,post,n,,pre,post,n\na,b,2,,c,d,5\nb,c,3\n' '--columns 5,6'

# networkx
trusts "dictionaries" 'KA>KB:4 KB>KC:7 KC>KA:2' "KA KB {'weight': 4}\nKB KC {'weight': 7}\nKC KA {'weight': 2}\n"
trusts "of several keys, or none" 'a>b:1 b>c:0.5c' \
    "a,b,{}\nb,c,{'at': (1, 2), 'note': \"it's, {\", 'weight': np.float64(0.5), 'type': 'chemical'}\n"
warns "an attribute that was not used" "may be that 'size' is the weight" "a b {'size': 4}\n"
trusts "chosen" 'a>b:4' "a b {'size': 4}\n" '--columns weight=size'
refuses "a dictionary cut short" 'file:2: the row is not two names' "a b {'weight': 4}\nb c {'weight': 4"
warns "dictionaries that pandas saved" "the text in 'data' holds weights" "source,target,data\na,b,{'weight': 4}\n"
trusts "an adjacency list" '1>2:1 1>3:1 2>3:1' '#save.py x\n# GMT Mon Jan  1 00:00:00 2024\n# \n1 2 3\n2 3\n3\n'
warns "ends headed in another language" "may be that edges run from 'Quelle' to 'Ziel'" \
    'Ziel;Quelle;Gewicht\nb;a;3\nc;b;2\n'
finish
