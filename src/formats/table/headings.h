/* The names that the field gives its columns. A list has '|' between its words, the best first. */
#ifndef SO_FORMATS_TABLE_HEADINGS_H
#define SO_FORMATS_TABLE_HEADINGS_H

#include <selfopt/public.h>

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
    "dst|dest|tgt|targetid|targetnode|targetneuron|targetcell|targetname|postid|idpost|"           \
    "postneuron|postcell|postname|postskid|postsynapticneuron|postsynapticcell|postsynapticid|"    \
    "receiver|receivingcell|toneuron|tonode|toid|tonodeid|node2|cell2|nodeb|neuronb|downstream|"   \
    "targets"

#define SO_WEIGHT_HEADINGS                                                                         \
    "weight|weights|edgeweight|synapses|syncount|synapsecount|nbr|numberofconnections|"            \
    "numberofsynapses|numsynapses|nsynapses|nsyn|numsyn|syn|connections|count|counts|strength|"    \
    "sections|value|number|freq|w|n"

#define SO_TYPE_HEADINGS "type|synapsetype|syntype|edgetype|connectiontype|kind|typ|interaction"

/* The place of a heading in a list, or SO_NOT_FOUND. Letter case, spaces, punctuation and a unit in
 * brackets do not count, so "Syn_Count (n)" is "syncount". */
size_t so_heading_rank(const char *heading, const char *list);

static inline bool so_is_one_of(const char *heading, const char *list)
{
    return so_heading_rank(heading, list) != SO_NOT_FOUND;
}

#endif
