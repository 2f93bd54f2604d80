/* What a user must know before believing a test. Each kind of caveat is given once, for the first
 * test that it concerns. */
#ifndef SO_ANALYSIS_COMPARE_CAVEATS_H
#define SO_ANALYSIS_COMPARE_CAVEATS_H

#include "analysis/compare/side.h"

/* Start with the error, and zero the rest. */
typedef struct {
    const so_error *error; /* hears the notes */
    unsigned given;
} so_caveats;

/* How a condition meets its reference. */
typedef struct {
    so_side *own, *reference;
    bool is_paired;
    bool shares_units;   /* the two sides have draws in common */
    bool ranks_in_nulls; /* one side is a single unit, and the other its null models or shams */
    bool has_shams;      /* the reference is the pooled shams of the condition's lesion */
} so_meeting;

/* For a side that enters a test of this measure, in a comparison or a trend. */
void so_caveats_of_side(so_caveats *caveats, const so_side *side, size_t measure,
                        const so_side_values *values);

/* For two sides that are tested against each other. */
void so_caveats_of_lengths(so_caveats *caveats, const so_side *a, const so_side *b, size_t measure);
void so_caveats_of_copies(so_caveats *caveats, const so_side *a, const so_side *b);

/* For a finished comparison, which left out `unpaired` units. It gives the caveats above too, but
 * for those of the sides. */
void so_caveats_of_contrast(so_caveats *caveats, const so_conditions *conditions,
                            const so_meeting *meeting, size_t measure, const so_contrast *contrast,
                            size_t unpaired);

#endif
