/* The words that the field uses in its tables. A list has '|' between its words, the best first.
 * The lists here are of whole headings, and the vocabulary in headings.c has all the others. */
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
    "dst|dest|tgt|tar|targetid|targetnode|targetneuron|targetcell|targetname|postid|idpost|"       \
    "postneuron|postcell|postname|postskid|postsynapticneuron|postsynapticcell|postsynapticid|"    \
    "receiver|receivingcell|toneuron|tonode|toid|tonodeid|node2|cell2|nodeb|neuronb|downstream|"   \
    "targets"

#define SO_WEIGHT_HEADINGS                                                                         \
    "weight|weights|edgeweight|synapses|syncount|synapsecount|nbr|numberofconnections|"            \
    "numberofsynapses|numsynapses|nsynapses|nsyn|numsyn|syn|connections|count|counts|strength|"    \
    "sections|value|number|freq|w|n"

#define SO_TYPE_HEADINGS "type|synapsetype|syntype|edgetype|connectiontype|kind|typ|interaction"

/* The place of a heading in a list, or SO_NOT_FOUND. Letter case, spaces, punctuation, a unit in
 * brackets and Neo4j's ":int" do not count, so "Syn_Count (n)" is "syncount". */
size_t so_heading_rank(const char *heading, const char *list);

static inline bool so_is_one_of(const char *heading, const char *list)
{
    return so_heading_rank(heading, list) != SO_NOT_FOUND;
}

/* The rows of the vocabulary in headings.c, which says what each is for. */
typedef enum {
    SO_TERM_CHEMICAL_WEIGHT,
    SO_TERM_ELECTRICAL_WEIGHT,
    SO_TERM_DISPLAY_NAME,
    SO_TERM_INDEX,
    SO_TERM_ANONYMOUS_END,
    SO_TERM_GROUPING,
    SO_TERM_DIRECTION,
    SO_TERM_NETWORK,
    SO_TERM_REPLICATE,
    SO_TERM_SIGN,
    SO_TERM_DATA_TYPE,

    SO_TERM_CELL,
    SO_TERM_ID,
    SO_TERM_NAME,
    SO_TERM_PARTNER,
    SO_TERM_GROUP_OF_CELLS,
    SO_TERM_SEGMENT,
    SO_TERM_AMOUNT,
    SO_TERM_WEIGHT,
    SO_TERM_AMOUNT_QUALIFIER,
    SO_TERM_MEASURE,
    SO_TERM_CODE,
    SO_TERM_NO_AMOUNT,
    SO_TERM_PLACE,
    SO_TERM_NODE_ATTRIBUTE,
    SO_TERM_SYMMETRIC,

    SO_TERM_TOTAL,
    SO_TERM_SUMMARY,
    SO_TERM_PERHAPS_TOTAL,
    SO_TERM_NUMBERING,

    SO_TERM_MISSING,
    SO_TERM_SIDE_OF_PARTNER,
    SO_TERM_UNTYPED,
    SO_TERM_CHEMICAL,
    SO_TERM_EXCITATORY,
    SO_TERM_ELECTRICAL,
    SO_TERM_ELECTRICAL_INITIAL,
    SO_TERM_INHIBITORY_INITIAL,
    SO_TERM_INHIBITORY,
    SO_TERM_UNDIRECTED,
    SO_TERM_MIRROR,
    SO_TERM_JUNCTION,
    SO_TERM_TYPE_QUALIFIER,
    SO_TERM_NO_NODE,
    SO_TERM_MONTH,
    SO_TERMS
} so_term;

extern const char *const so_vocabulary[SO_TERMS];

/* Whether the whole heading is such a term. */
static inline bool so_is_term(const char *heading, so_term term)
{
    return so_is_one_of(heading, so_vocabulary[term]);
}

/* Whether one of its words is. The words of "bodyId_pre2" are body, id, pre and 2. */
bool so_has_term(const char *heading, so_term term);

/* The same of a text of any length. */
bool so_text_has_term(const char *text, so_term term);

/* Whether one of its words is `term`, and each of the others is that or `other`. */
bool so_has_only_terms(const char *heading, so_term term, so_term other);

typedef enum { SO_NO_END, SO_SOURCE_END, SO_TARGET_END } so_edge_end;

/* The end of an edge that a heading is about, as "pre_x" is about the source. */
so_edge_end so_end_in_heading(const char *heading);

/* How well a heading names the node at one end, from 0 for the best, or SO_NOT_FOUND. Those that
 * are known only word by word, such as "postsynaptic_partner", start at SO_RANK_BY_WORDS. */
enum { SO_RANK_BY_WORDS = 100 };
size_t so_end_rank(const char *heading, so_edge_end end);

/* The end that a heading gives one side of a matrix, as "Pre" and "target area" do. */
so_edge_end so_end_of_axis(const char *heading);

/* The same as so_end_rank for the weight, as in "fiber_count". */
size_t so_weight_rank(const char *heading);

/* Whether two headings differ only in their end, as "pre_type" and "post_type" do. */
bool so_are_counterparts(const char *source, const char *target);

/* Whether a heading is made of words for nodes, as "Cell ID" and "neuronA" are. */
bool so_heads_nodes(const char *heading);

/* Whether a heading is that, or one such as "V1", "u" or "partner", which says no more. */
bool so_is_plain_heading(const char *heading);

/* Whether a heading names an end, a weight or a type. */
bool so_is_role_heading(const char *heading);

/* Whether a heading is that of the ids which go with a column of names, as "pre_id" with "pre". */
bool so_heads_ids_of(const char *heading, const char *names);

#endif
