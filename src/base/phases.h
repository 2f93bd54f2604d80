/* The phases of a run, as the tables spell them. */
#ifndef SO_BASE_PHASES_H
#define SO_BASE_PHASES_H

#include <stddef.h>

enum { SO_PHASE_COUNT = 3 };

/* By so_phase, then NULL. */
static const char *const so_phase_names[] = {"before", "learning", "after", NULL};

#endif
