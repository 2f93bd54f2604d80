/* The table of ground states that so-ground(1) describes. */
#ifndef SO_GROUND_GROUND_TABLE_H
#define SO_GROUND_GROUND_TABLE_H

#include "base/text.h"
#include "ground/solver.h"

extern const char so_ground_header[];

typedef struct {
    so_ground_search search;
    bool monitor; /* every scope, not only the whole */
    size_t threads;
} so_survey;

/* Puts the networks' rows, in order. The threads share out the scopes. */
bool so_put_grounds(so_text *text, so_network *const *networks, size_t count,
                    const so_survey *survey, so_error *error);

#endif
