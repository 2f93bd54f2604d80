/* The words that the field uses in its tables. A list has '|' between its words, the best first, so
 * two lists are joined as A "|" B. headings.h matches them. */
#ifndef SO_FORMATS_TABLE_VOCABULARY_H
#define SO_FORMATS_TABLE_VOCABULARY_H

/* Whole headings. */
#define SO_NODE_HEADINGS                                                                           \
    "node|neuron|cell|name|nodename|neuronname|cellname|classmember|id|nodeid|neuronid|cellid|"    \
    "rootid|ptrootid|bodyid|skid|skeletonid|vertex|label|nodes|neurons|cells|names"

#define SO_SOURCE_HEADINGS                                                                         \
    "source|pre|from|origin|neuron1|prerootid|preptrootid|bodyidpre|bodypre|presynaptic|src|"      \
    "sourceid|sourcenode|sourceneuron|sourcecell|sourcename|preid|idpre|preneuron|precell|"        \
    "prename|preskid|presynapticneuron|presynapticcell|presynapticid|sender|sendingcell|"          \
    "fromneuron|fromnode|fromid|fromnodeid|node1|cell1|nodea|neurona|upstream|sources"

#define SO_TARGET_HEADINGS                                                                         \
    "target|post|to|destination|neuron2|postrootid|postptrootid|bodyidpost|bodypost|postsynaptic|" \
    "dst|dest|tgt|tar|targetid|targetnode|targetneuron|targetcell|targetname|postid|idpost|"       \
    "postneuron|postcell|postname|postskid|postsynapticneuron|postsynapticcell|postsynapticid|"    \
    "receiver|receivingcell|toneuron|tonode|toid|tonodeid|node2|cell2|nodeb|neuronb|downstream|"   \
    "targets"

#define SO_WEIGHT_HEADINGS                                                                         \
    "weight|weights|edgeweight|synapses|syncount|synapsecount|nbr|numberofconnections|"            \
    "numberofsynapses|numsynapses|nsynapses|nsyn|numsyn|syn|connections|count|counts|strength|"    \
    "sections|value|number|freq|w|n"

#define SO_TYPE_HEADINGS "type|synapsetype|syntype|edgetype|connectiontype|kind|typ|interaction"

#define SO_TERM_CHEMICAL_WEIGHT                                                                    \
    "chemicalweight|chemweight|weightchemical|chemicalsynapses|chemical|chem"
#define SO_TERM_ELECTRICAL_WEIGHT                                                                  \
    "electricalweight|elecweight|gapweight|weightelectrical|gapjunctions|electrical|elec|gap|"     \
    "electricalsynapses|gapjunction"
#define SO_TERM_DISPLAY_NAME "name|label|sharedname|nodelabel|cellname|neuronname|neuron"
/* What pandas, R and Excel put over the numbers of the rows. */
#define SO_TERM_INDEX "unnamed0|unnamed01|index|rownames|rowname|rowid|rownumber"
/* What programs call an end that has no name. */
#define SO_TERM_ANONYMOUS_END                                                                      \
    "u|v|i|j|row|col|column|v1|v2|x1|x2|var1|var2|level0|level1|column1|column2|head|tail"
/* A column that tells one network from another. */
#define SO_TERM_GROUPING                                                                           \
    "dataset|datasetid|subject|subjectid|animal|animalid|specimen|individual|participant|session|" \
    "replicate|graph|graphid|sex|stage|age|condition|trial|worm|series|timepoint|network"
/* A column that says which way its row runs. */
#define SO_TERM_DIRECTION "prepost|direction|inout|ispre|ispost|isinput|isoutput|ispresynaptic|io"
#define SO_TERM_SIGN "sign|polarity|effect|ei"
#define SO_TERM_DATA_TYPE "int|long|float|double|string|boolean|str|text|character|integer|int64"

/* Words within headings. */
#define SO_TERM_CELL                                                                               \
    "node|nodes|neuron|neurons|neurone|cell|cells|vertex|body|bodyid|root|rootid|skid|skeleton|"   \
    "seg|segid|segment|unit|nodeid|neuronid|cellid"
#define SO_TERM_ID "id|ids|uid|pt|key|synaptic"
#define SO_TERM_NAME "name|label|index|idx|acronym"
#define SO_TERM_PARTNER "partner|neighbour|neighbor|other|parent|child|muscle"
#define SO_TERM_GROUP_OF_CELLS                                                                     \
    "area|areas|region|regions|roi|structure|type|types|class|classes|population|layer|group|"     \
    "instance"
/* Ids from a segmentation, in which 0 is the background. */
#define SO_TERM_SEGMENT "root|rootid|seg|segid|segment|supervoxel|body|bodyid"
#define SO_TERM_AMOUNT                                                                             \
    "weight|weights|count|counts|strength|synapses|syns|nsyn|nsyns|connections|connectivity|"      \
    "contacts|fibers|fibres|streamlines|nos|frequency|efficacy|number|num|nb"
#define SO_TERM_WEIGHT "weight|weights"
#define SO_TERM_AMOUNT_QUALIFIER                                                                   \
    "of|n|no|total|sum|raw|edge|link|connection|syn|synapse|synaptic|contact|fiber|fibre|"         \
    "streamline|tract"
/* Numbers that may be weights, but as often are not. */
#define SO_TERM_MEASURE                                                                            \
    "score|confidence|conf|distance|dist|length|delay|time|timestamp|year|p|pvalue|pval"
/* Whole headings under which numbers more often say where or what kind than how much. */
#define SO_TERM_CODE                                                                               \
    "layer|class|group|cluster|module|community|category|side|hemisphere|region|roi|neuropil|"     \
    "section|slice|colour|color|code|flag"
/* Numbers that never are weights. */
#define SO_TERM_NO_AMOUNT                                                                          \
    "id|ids|uid|key|index|idx|valid|replicate|skid|segid|bodyid|rootid|label|sign|polarity"
#define SO_TERM_PLACE "x|y|z|position|pos|coord|location"
/* What a table of nodes says of each. */
#define SO_TERM_NODE_ATTRIBUTE                                                                     \
    "x|y|z|position|pos|coord|class|type|group|cluster|module|community|category|side|hemisphere|" \
    "lobe|layer|ganglion|degree|betweenness|centrality|pagerank|size|volume|colour|color|"         \
    "transmitter|nt"
/* In a comment. */
#define SO_TERM_SYMMETRIC "undirected|symmetric|sym|unordered"

/* Labels in a matrix. SUM is a region of the brain too. */
#define SO_TERM_TOTAL                                                                              \
    "total|totals|grandtotal|subtotal|rowsum|rowsums|rowtotal|colsum|colsums|columnsum|"           \
    "columntotal"
#define SO_TERM_SUMMARY "mean|average|degree|indegree|outdegree"
#define SO_TERM_PERHAPS_TOTAL "sum|sums|all|margin|margins"
#define SO_TERM_NUMBERING "v|x|var|col|column|unnamed"

/* Cells. */
#define SO_TERM_MISSING "na|nan|null"
#define SO_TERM_SIDE_OF_PARTNER                                                                    \
    "upstream|downstream|input|inputs|output|outputs|in|out|incoming|outgoing|pre|post|"           \
    "presynaptic|postsynaptic|presynapticto|postsynapticto|afferent|efferent"
#define SO_TERM_UNTYPED "untyped|directed|unknown|na|none"
#define SO_TERM_CHEMICAL                                                                           \
    "chemical|chem|chemicalsynapse|synapse|syn|send|sends|sent|sending|sendpoly|s|sp|c|cs"
#define SO_TERM_EXCITATORY "excitatory|exc"
#define SO_TERM_ELECTRICAL                                                                         \
    "electrical|electric|elec|electricalsynapse|electricaljunction|gapjunction|gapjunctions|"      \
    "gapjn|gap|gj|ej"
/* Beside C, E is electrical, and beside I it is excitatory. */
#define SO_TERM_ELECTRICAL_INITIAL "e|el|g"
#define SO_TERM_INHIBITORY_INITIAL "i"
#define SO_TERM_INHIBITORY "inhibitory|inh"
#define SO_TERM_UNDIRECTED "undirected|mutual"
#define SO_TERM_MIRROR "r|rp|receive|receives|received|receiving|receivepoly"
#define SO_TERM_JUNCTION "nmj"
#define SO_TERM_TYPE_QUALIFIER                                                                     \
    "joint|poly|polyadic|mono|monadic|dyadic|single|multiple|synapse|synapses|syn|junction|"       \
    "junctions|connection|connections|coupling|chemical"
/* What programs write for a missing name. */
#define SO_TERM_NO_NODE "NA|NaN|nan|None|none|null|NULL|N/A|n/a|<NA>|-1|?"
#define SO_TERM_MONTH "jan|feb|mar|apr|may|jun|jul|aug|sep|sept|oct|nov|dec"

#endif
