/* What a heading means, by the lists of words in vocabulary.h. */
#ifndef SO_FORMATS_TABLE_HEADINGS_H
#define SO_FORMATS_TABLE_HEADINGS_H

#include "formats/table/vocabulary.h"

#include <selfopt/public.h>

/* The place in a list of exactly these bytes, or SO_NOT_FOUND. */
size_t so_word_rank(const char *list, const char *word, size_t length);

/* The place of a heading in a list, or SO_NOT_FOUND. Letter case, spaces, punctuation, a unit in
 * brackets and Neo4j's ":int" do not count, so "Syn_Count (n)" is "syncount". */
size_t so_heading_rank(const char *heading, const char *list);

static inline bool so_is_one_of(const char *heading, const char *list)
{
    return so_heading_rank(heading, list) != SO_NOT_FOUND;
}

/* Whether one of its words is in the list. The words of "bodyId_pre2" are body, id, pre and 2. */
bool so_has_term(const char *heading, const char *term);

/* The same of a text of any length. */
bool so_text_has_term(const char *text, const char *term);

/* Whether one of its words is in `term`, and each of the others in that or `other`. */
bool so_has_only_terms(const char *heading, const char *term, const char *other);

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
