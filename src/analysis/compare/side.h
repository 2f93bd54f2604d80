/* One side of a test: the networks of a condition, or of pooled references, averaged within their
 * units of replication. */
#ifndef SO_ANALYSIS_COMPARE_SIDE_H
#define SO_ANALYSIS_COMPARE_SIDE_H

#include "analysis/compare/conditions.h"
#include "analysis/compare/contrast.h"
#include "analysis/units.h"

/* One measure of a side. */
typedef struct {
    double *by_unit;          /* NAN for a unit with no value */
    so_sorted_sample present; /* the others */
    size_t missing;           /* the rows that have NA */
} so_side_values;

typedef struct {
    const so_observations *all;
    const so_condition_rows *condition; /* the first, if several are pooled */
    size_t network_count, row_count;
    size_t absent;        /* replicates of its labels that have no row under its keys */
    double cycles, pairs; /* the means of its rows, or NAN */
    so_design design;
    bool a_lesion_varies; /* under one of its labels, the replicates lost different sets */

    /* These follow so_side_divide. Units are in the order of their first networks. */
    so_unit_rule rule;
    size_t unit_count;
    struct so_unit {
        uint64_t id, replicate; /* the second of its first network */
    } * units;

    /* The rest is private. */
    so_member *members;
    struct so_side_network *networks;
    so_hash_table by_id, by_replicate;
    so_side_values *measures;
    so_arena arena, division;
} so_side;

/* With `pools`, the conditions that follow by `next` join the first. Free the side in any case. */
bool so_side_open(so_side *side, const so_observations *all, const so_condition_rows *condition,
                  bool pools, so_error *error);

/* Sorts the networks into units. It costs nothing if the rule is the one in force, so a reference
 * that serves many conditions is divided and averaged once. */
bool so_side_divide(so_side *side, so_unit_rule rule, so_error *error);

/* The mean of each unit's networks, each of which is the mean of its runs. It is valid until the
 * side is divided anew. NULL for lack of memory. */
const so_side_values *so_side_measure(so_side *side, size_t measure, so_error *error);

/* Whether some unit of `side` comes from the same draw as one of `other`. */
bool so_sides_share_units(const so_side *side, const so_side *other);

/* The unit of `other` that has this unit's draw, or else its replicate number; or SO_NOT_FOUND. */
size_t so_side_partner(const so_side *other, const struct so_unit *unit, bool by_draw);

/* Whether NA in this measure means "never", and so is worse than any number. */
bool so_is_waiting_time(const char *measure);

/* Ranks the runs of several sides together in a measure, with NA last, and averages the ranks as
 * so_side_measure averages values. It also gives each side's median run, which may be infinite. The
 * results are the arena's. */
bool so_rank_sides(so_side *sides[], size_t count, size_t measure, so_side_values ranks[],
                   double medians[], so_arena *arena, so_error *error);

void so_side_free(so_side *side);

#endif
