#include "figure/weights.h"

#include "base/number.h"
#include "network/history.h"

#include <math.h>

so_weight_units so_weight_units_of(const so_network *network)
{
    const so_history *history = so_network_history(network);
    const so_edge *edges = so_network_edges(network);
    so_weight_units units = {.are_counts = history->unit > 0, .unit = 1, .clip = history->clip};
    for (size_t i = 0; i < so_network_edge_count(network); i++) {
        double count = fabs(edges[i].weight) * history->unit;
        units.is_signed |= edges[i].weight < 0;
        units.are_counts &= fabs(count - round(count)) <= 1e-9 * count;
    }
    if (units.are_counts)
        units.unit = history->unit;
    return units;
}

void so_add_clip_key(so_figure *figure, so_weight_units units, double largest)
{
    if (!units.are_counts || units.clip == 0 || largest < units.clip * (1 - 1e-9))
        return;
    so_figure_note(figure, "counts were clipped at %s", so_exact(units.clip).text);
}
