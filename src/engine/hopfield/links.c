#include "engine/hopfield/links.h"

#include <stdlib.h>
#include <string.h>

static bool links_learn(const so_form_inputs *setting)
{
    return setting->protocol->plastic == SO_PLASTIC_EXISTING && setting->fixed.rate != 0;
}

/* With the drifts, in the worst case. */
double so_links_bytes(const so_form_inputs *setting)
{
    double each_edge = links_learn(setting) ? 17 : 32;
    return 37 * (double)so_network_node_count(setting->network) +
           each_edge * (double)so_network_edge_count(setting->network);
}

/* Chooses the unit and the layout from the most that each link and each field can come to.
 * `reach` is zeroed scratch, by node. */
static void lay_out(so_links *self, int64_t *reach)
{
    const so_form_inputs *setting = self->setting;
    const so_fixed_point fixed = setting->fixed;
    const so_edge *edges = so_network_edges(setting->network);
    int64_t cycles = (int64_t)setting->protocol->cycles[SO_LEARNING];
    int64_t rate = links_learn(setting) ? llabs(fixed.rate) : 0;
    int64_t growth =
        (double)rate * (double)cycles < (double)fixed.cap ? rate * cycles : fixed.cap + 1;
    int64_t unit = so_common_divisor(rate, llabs(fixed.reciprocal_step)), largest = 0;
    bool meets_cap = false;
    for (size_t e = 0, count = so_network_edge_count(setting->network); e < count; e++) {
        int64_t size = llabs(so_to_units(edges[e].weight, fixed.scale));
        unit = so_common_divisor(size, unit);
        meets_cap |= fixed.rate != 0 && size + growth > fixed.cap;
        size = SO_MAX(size, SO_MIN(size + growth, fixed.cap));
        largest = SO_MAX(largest, size);
        reach[edges[e].target] += size;
    }
    if (meets_cap)
        unit = so_common_divisor(fixed.cap, unit);
    self->unit = SO_MAX(unit, 1);
    self->reciprocal_step = fixed.reciprocal_step / self->unit;
    for (size_t node = 0; node < setting->spins.nodes; node++) {
        const so_reciprocity *reciprocity = setting->reciprocity;
        size_t partners = reciprocity ? reciprocity->start[node + 1] - reciprocity->start[node] : 0;
        int64_t field =
            reach[node] / self->unit + (int64_t)partners * cycles * llabs(self->reciprocal_step);
        self->largest_field = SO_MAX(self->largest_field, field);
    }

    while ((setting->spins.nodes - 1) >> self->target_bits)
        self->target_bits++;
    largest /= self->unit;
    if (self->target_bits < 31 && largest >> (31 - self->target_bits) == 0 &&
        self->largest_field < SO_HIGHEST_BAR)
        self->layout = SO_SHORT_LINKS;
    else
        self->layout = largest >> (63 - self->target_bits) == 0 ? SO_LONG_LINKS : SO_SPLIT_LINKS;
}

typedef struct {
    size_t target;
    int64_t weight;
} unpacked;

SO_INLINE unpacked get_link(const so_links *self, size_t k, so_link_layout layout)
{
    if (layout == SO_SPLIT_LINKS)
        return (unpacked){(uint32_t)self->shorts[k], self->longs[k]};
    int64_t word = layout == SO_SHORT_LINKS ? self->shorts[k] : self->longs[k];
    return (unpacked){(size_t)word & (((size_t)1 << self->target_bits) - 1),
                      word >> self->target_bits};
}

SO_INLINE void add_weight(const so_links *self, size_t k, size_t target, int64_t more,
                          so_link_layout layout)
{
    if (layout == SO_SPLIT_LINKS)
        self->longs[k] += more;
    else if (layout == SO_LONG_LINKS)
        so_field_add(self->longs, k, (int64_t)((uint64_t)more << self->target_bits), 8);
    else
        so_field_add(self->shorts, k, (int64_t)((uint64_t)more << self->target_bits), 4);
    self->all_down[target] -= more;
}

static void fill(so_links *self, so_adjacency out)
{
    const so_form_inputs *setting = self->setting;
    const so_edge *edges = so_network_edges(setting->network);
    for (size_t node = 0; node <= setting->spins.nodes; node++)
        self->start[node] = (uint32_t)out.start[node];
    for (size_t k = 0; k < out.start[setting->spins.nodes]; k++) {
        const so_edge *edge = &edges[out.edge[k]];
        if (self->layout == SO_LONG_LINKS)
            self->longs[k] = (int64_t)edge->target;
        else
            self->shorts[k] = (int32_t)edge->target;
        add_weight(self, k, edge->target,
                   so_to_units(edge->weight, setting->fixed.scale) / self->unit, self->layout);
        if (self->link_of_edge)
            self->link_of_edge[out.edge[k]] = (uint32_t)k;
        if (self->freedoms)
            self->freedoms[k] = (uint8_t)so_edge_freedom(setting->spec, out.edge[k]);
    }
}

so_links so_links_new(const so_form_inputs *setting, so_adjacency out, so_arena *arena)
{
    size_t nodes = setting->spins.nodes, count = so_network_edge_count(setting->network);
    so_links self = {.setting = setting,
                     .start = SO_TAKE(arena, nodes + 1, uint32_t),
                     .all_down = SO_TAKE(arena, nodes, int64_t)};
    if (arena->failed)
        return self;
    lay_out(&self, self.all_down);
    memset(self.all_down, 0, nodes * sizeof *self.all_down);
    if (self.layout != SO_LONG_LINKS)
        self.shorts = SO_TAKE(arena, count, int32_t);
    if (self.layout != SO_SHORT_LINKS)
        self.longs = SO_TAKE(arena, count, int64_t);
    if (links_learn(setting)) {
        self.link_of_edge = SO_TAKE(arena, count, uint32_t);
        self.signs = SO_TAKE(arena, nodes, int8_t);
        self.freedoms = setting->spec->freedoms ? SO_TAKE(arena, count, uint8_t) : NULL;
    }
    if (!arena->failed)
        fill(&self, out);
    return self;
}

/* The unit divides the cap wherever a link can meet it. Elsewhere, rounding it down does no harm.
 */
static int64_t cap_of(const so_links *self)
{
    return self->setting->fixed.cap / self->unit;
}

SO_INLINE void learn_as(const so_links *links, int gain, bool all_free, so_link_layout layout)
{
    /* Copies, which the compiler can keep in registers across the stores. */
    const so_links self = *links;
    const int64_t rate = gain * self.setting->fixed.rate / self.unit, cap = cap_of(links);
    for (size_t source = 0, nodes = self.setting->spins.nodes; source < nodes; source++) {
        int64_t own = rate * self.signs[source];
        for (size_t k = self.start[source], end = self.start[source + 1]; k < end; k++) {
            unpacked old = get_link(&self, k, layout);
            int64_t weight = so_hebb_units(old.weight, own * self.signs[old.target], cap,
                                           all_free ? SO_FREE : (so_freedom)self.freedoms[k]);
            add_weight(&self, k, old.target, weight - old.weight, layout);
        }
    }
}

void so_links_learn(so_links *self, int gain)
{
    for (size_t node = 0; node < self->setting->spins.nodes; node++)
        self->signs[node] = (int8_t)so_spin_at(&self->setting->spins, node);

    /* The usual cases are much faster with their choices made. */
    if (!self->freedoms && self->layout == SO_SHORT_LINKS)
        learn_as(self, gain, true, SO_SHORT_LINKS);
    else if (!self->freedoms && self->layout == SO_LONG_LINKS)
        learn_as(self, gain, true, SO_LONG_LINKS);
    else
        learn_as(self, gain, !self->freedoms, self->layout);
}

int64_t so_link_weight(const so_links *self, size_t edge)
{
    return get_link(self, self->link_of_edge[edge], self->layout).weight * self->unit;
}

void so_links_cut_to_cap(so_links *self)
{
    int64_t cap = cap_of(self);
    for (size_t source = 0; source < self->setting->spins.nodes; source++)
        for (size_t k = self->start[source]; k < self->start[source + 1]; k++) {
            unpacked old = get_link(self, k, self->layout);
            so_freedom freedom = so_pair_freedom(self->setting->spec, source, old.target);
            int64_t weight = so_hebb_units(old.weight, 0, cap, freedom);
            if (weight != old.weight)
                add_weight(self, k, old.target, weight - old.weight, self->layout);
        }
}
