/* What the figures of networks share: the colours of weights, and their units. */
#ifndef SO_FIGURE_WEIGHTS_H
#define SO_FIGURE_WEIGHTS_H

#include "figure/drawing/figure.h"

#include <selfopt/network.h>

/* What a network's weights stand for. */
typedef struct {
    bool is_signed;  /* some weight is negative; otherwise the data may say nothing of signs */
    bool are_counts; /* of synapses: the file that was read had whole numbers, and they still are */
    double unit;     /* a weight times this is its count; 1 unless they are counts */
    double clip;     /* the count to which larger ones were cut down, or 0 */
} so_weight_units;

so_weight_units so_weight_units_of(const so_network *network);

/* Says in the legend that counts were clipped, if `largest`, the largest drawn, may be one. */
void so_add_clip_key(so_figure *figure, so_weight_units units, double largest);

static inline so_colour so_sign_colour(const so_palette *palette, double weight)
{
    return weight < 0 ? so_palette_colour(palette, 1, SO_BLUE)
                      : so_palette_colour(palette, 0, SO_VERMILION);
}

/* The colour of an edge. Edges without signs have neither sign's colour. */
static inline so_colour so_edge_colour(const so_palette *palette, double weight, bool is_signed)
{
    return is_signed ? so_sign_colour(palette, weight) : so_palette_colour(palette, 0, SO_CHARCOAL);
}

#endif
