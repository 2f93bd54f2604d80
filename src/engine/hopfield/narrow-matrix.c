#include "engine/hopfield/narrow-matrix.h"

#include <stdlib.h>

/* Past this, the memory of a second matrix matters more than its speed. */
enum { MOST_NODES = 4096 };

bool so_wants_narrow_matrix(const so_form_inputs *setting)
{
    const uint64_t *cycles = setting->protocol->cycles;
    return setting->spins.nodes <= MOST_NODES &&
           (cycles[SO_BEFORE] > 0 || (cycles[SO_AFTER] > 0 && setting->fixed.rate == 0));
}

static int64_t size_of(const so_edge *edge, const so_form_inputs *setting)
{
    return llabs(so_to_units(edge->weight, setting->fixed.scale));
}

static int64_t common_unit(const so_form_inputs *setting)
{
    const so_edge *edges = so_network_edges(setting->network);
    int64_t unit = 0;
    for (size_t e = 0, count = so_network_edge_count(setting->network); e < count && unit != 1; e++)
        unit = so_common_divisor(size_of(&edges[e], setting), unit);
    return SO_MAX(unit, 1);
}

/* The largest sum of the sizes of the weights into a node. */
static int64_t largest_field(const so_form_inputs *setting, so_arena *arena)
{
    const so_edge *edges = so_network_edges(setting->network);
    int64_t *field = SO_TAKE(arena, setting->spins.nodes, int64_t), largest = 0;
    for (size_t e = 0, count = so_network_edge_count(setting->network); field && e < count; e++) {
        field[edges[e].target] += size_of(&edges[e], setting);
        largest = SO_MAX(largest, field[edges[e].target]);
    }
    return largest;
}

so_narrow so_narrow_matrix(const so_dense_weights *full, const so_form_inputs *setting,
                           so_arena *arena)
{
    int64_t unit = common_unit(setting), largest = largest_field(setting, arena) / unit;
    size_t width = largest < INT16_MAX / 2 ? 2 : 4;
    if (largest >= INT32_MAX / 2 || width >= full->width)
        return (so_narrow){0};
    so_narrow narrow = {so_matrix_take(setting->spins.nodes, width, arena), unit};
    narrow.matrix.half_life = full->half_life;
    if (arena->failed)
        return narrow;
    for (size_t node = 0; node < setting->spins.nodes; node++)
        so_matrix_set_weight(&narrow.matrix, node, node, 0);
    const so_edge *edges = so_network_edges(setting->network);
    for (size_t e = 0, count = so_network_edge_count(setting->network); e < count; e++) {
        size_t source = edges[e].source, target = edges[e].target;
        so_matrix_set_weight(&narrow.matrix, source, target,
                             so_matrix_weight(full, source, target) / unit);
    }
    return narrow;
}
