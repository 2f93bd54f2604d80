/* Random lesions to compare a real one with. */
#ifndef SO_SELECT_SCREEN_LESION_H
#define SO_SELECT_SCREEN_LESION_H

#include <selfopt/lesion.h>

typedef struct {
    uint64_t seed;
    size_t number; /* from 1 */
} so_sham;

/* As so_lesion_nodes, of `count` nodes drawn at random. */
so_network *so_sham_nodes(const so_network *intact, size_t count, const char *name, so_sham sham,
                          so_error *error);

/* As so_lesion_synapses, of as many edges drawn at random. */
so_network *so_sham_synapses(const so_network *intact, so_synapses synapses, double factor,
                             so_sham sham, so_error *error);

/* Fails as so_lesion_synapses would. */
bool so_check_scale(const so_network *intact, so_synapses synapses, double factor, so_error *error);

#endif
