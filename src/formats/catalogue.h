/* What is known of each built-in connectome. Their edges are in data/. */
#ifndef SO_FORMATS_CATALOGUE_H
#define SO_FORMATS_CATALOGUE_H

typedef struct {
    const char *name;
    double clip; /* its own default, or 0 */
    const char *description, *credit;
} so_connectome;

/* NULL if there is none of this name. */
const so_connectome *so_find_connectome(const char *name);

#endif
