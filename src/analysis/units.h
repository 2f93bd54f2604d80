/* The unit of replication: which networks of a condition are independent of each other.
 *
 * Twenty draws of signs on each of five rewirings are five units, and not a hundred. The unit is
 * the earliest stage at which the networks' draws differ. A draw that every network on both sides
 * of a test shares is no unit: it is the setting in which the question is asked. */
#ifndef SO_ANALYSIS_UNITS_H
#define SO_ANALYSIS_UNITS_H

#include "table/provenance.h"

/* One network of a condition. */
typedef struct {
    uint64_t replicate;
    const so_provenance *provenance; /* may be NULL */
    uint64_t unit;
} so_member;

/* For a mean of one condition, whose members are in the order of their replicates: sets each one's
 * `unit` to the lowest replicate number in its unit, and returns the unit's name. */
const char *so_find_units(so_member *members, size_t count);

/* How the networks of a condition were drawn. */
typedef struct {
    bool is_known; /* every network has its provenance */
    bool networks_differ;
    bool has_lesions, lesions_differ; /* the sets that were removed */
    size_t stage_count;
    struct {
        so_past_draw first; /* the first network's */
        bool varies;
    } stages[SO_MOST_DRAWS];
} so_design;

so_design so_design_of(const so_member *members, size_t count);

typedef enum {
    SO_UNIT_REPLICATE, /* nothing is known of the networks */
    SO_UNIT_COPY,      /* they are all one network, so only its runs differ */
    SO_UNIT_NETWORK,   /* they differ, though no draw says why */
    SO_UNIT_DRAW,
    SO_UNIT_WHOLE, /* the condition is one unit */
    SO_UNIT_LABEL, /* of pooled references: each label is one, as each sham is */
    SO_UNIT_MEMBER /* of pooled references: each network of each label is one */
} so_unit_kind;

typedef struct {
    so_unit_kind kind;
    size_t stage;  /* of SO_UNIT_DRAW */
    char name[16]; /* such as "rewire" or "run" */
} so_unit_rule;

/* How many of the first stages have one and the same draw in every network of both. */
size_t so_shared_stages(const so_design *a, const so_design *b);

/* The unit of a condition that shares so many stages with those that it is tested against. With
 * `pools_animals`, all the networks made from one real connectome are one unit. */
so_unit_rule so_own_unit(const so_design *design, size_t shared, bool pools_animals);

/* The units of the two sides of a test. Returns whether one side is a fixed network and the other
 * its null models. That side is then one unit, however many draws of signs it has. */
bool so_choose_units(const so_design *a, const so_design *b, so_unit_rule *of_a,
                     so_unit_rule *of_b);

/* Whether each unit has a wiring of its own from the start: a generated network or an animal. */
bool so_units_are_individuals(so_unit_rule rule);

/* Whether clusters were detected and the networks then rewired or shuffled, with no new detection.
 */
bool so_keeps_fitted_clusters(const so_design *design);

/* A number that the members of one unit share, in any condition. */
uint64_t so_unit_id(so_unit_rule rule, const so_member *member);

#endif
