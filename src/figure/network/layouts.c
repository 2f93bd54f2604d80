/* Where the nodes of a circuit stand: on a ring, in layers, or where springs pull them. In the last
 * two, a left and a right partner move as one unit, which is known by the place of its first. */
#include "figure/network/circuit.h"
#include "network/igraph-calls.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_NODES = SO_MOST_CIRCUIT_NODES, MOST_ROWS = 10, SWEEPS = 24, PUSHES = 300 };

/* In points: the margin of a node; the room for loops between the nodes and the edge of the page;
 * the radius of a node whose name is outside it; and the most between two partners. */
static const double CLEARANCE = 3.2, BORDER = 15, DOT = 3.5, WIDEST_PAIR = 100;

static size_t unit_of(const so_circuit *self, size_t node)
{
    return node - self->follows_partner[node];
}

static bool is_pair(const so_circuit *self, size_t unit)
{
    return unit + 1 < self->nodes.count && self->follows_partner[unit + 1];
}

/* A link's weight as a share of the strongest, or 0 if it stays within a unit. */
static double pull_of(const so_circuit *self, const so_link *link)
{
    if (unit_of(self, link->source) == unit_of(self, link->target))
        return 0;
    return fabs(link->weight / self->scale.strongest);
}

/* Units are sorted by their tier, and then by a value. */
typedef struct {
    size_t unit;
    int tier;
    double value;
} ranked_unit;

static int by_rank(const void *first, const void *second)
{
    const ranked_unit *a = first, *b = second;
    if (a->tier != b->tier)
        return a->tier - b->tier;
    return a->value != b->value ? SO_ORDER(a->value, b->value) : SO_ORDER(a->unit, b->unit);
}

/* Moves each unit's value halfway to the mean of those that its links ask of it: that of the other
 * end, plus `drop` along a synapse or minus `drop` against it. */
static void relax(const so_circuit *self, double drop, double *value)
{
    double sum[MOST_NODES] = {0}, total[MOST_NODES] = {0};
    for (const so_link *link = self->links; link < self->links + self->link_count; link++) {
        size_t source = unit_of(self, link->source), target = unit_of(self, link->target);
        double pull = pull_of(self, link), step = link->type == SO_ELECTRICAL ? 0 : drop;
        sum[source] += pull * (value[target] - step);
        sum[target] += pull * (value[source] + step);
        total[source] += pull;
        total[target] += pull;
    }
    for (size_t unit = 0; unit < self->nodes.count; unit++)
        if (total[unit] > 0)
            value[unit] = (value[unit] + sum[unit] / total[unit]) / 2;
}

/* Groups that are called sensory come first, and motor neurons and muscles last. */
static int tier_of(const so_shown_nodes *nodes, size_t place)
{
    const so_node_block *block = nodes->blocks;
    while (place >= block->first + block->count)
        block++;
    const char *name = block->name ? block->name : "";
    if (strncasecmp(name, "sensor", 6) == 0)
        return -1;
    if (strncasecmp(name, "muscle", 6) == 0)
        return 2;
    return strncasecmp(name, "moto", 4) == 0;
}

/* A layer holds the units of one tier whose depths are within `thickness`. One that is too wide
 * becomes several rows of about equal length. */
static void cut_into_rows(so_circuit *self, const ranked_unit *units, size_t count,
                          double thickness, size_t most_in_row)
{
    self->row_count = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        size_t nodes = 0;
        for (; end < count && units[end].tier == units[first].tier &&
               units[end].value - units[first].value <= thickness;
             end++)
            nodes += is_pair(self, units[end].unit) ? 2 : 1;
        size_t rows = (nodes - 1) / most_in_row + 1, placed = 0, row = 0;
        for (size_t i = first; i < end; i++) {
            size_t unit = units[i].unit, size = is_pair(self, unit) ? 2 : 1;
            row = SO_MIN(row + 1, placed * rows / nodes);
            self->row_of[unit] = self->row_of[unit + size - 1] = self->row_count + row;
            placed += size;
        }
        self->row_count += row + 1;
    }
}

/* A unit's depth is its place in the flow of signals, as Varshney and others (2011) define it: the
 * depths make each synapse go as nearly one step down as they can, by weighted least squares. */
void so_assign_rows(so_circuit *circuit, size_t most_in_row)
{
    double depth[MOST_NODES] = {0};
    ranked_unit units[MOST_NODES];
    size_t count = 0;
    for (size_t round = 0; round < 50 * circuit->nodes.count; round++)
        relax(circuit, 1, depth);
    for (size_t node = 0; node < circuit->nodes.count; node++)
        if (!circuit->follows_partner[node])
            units[count++] = (ranked_unit){node, tier_of(&circuit->nodes, node), depth[node]};
    qsort(units, count, sizeof *units, by_rank);

    /* Thin layers show the flow best, but many rows make long links. Units that are a whole synapse
     * apart share a row only where the page has no more. */
    size_t few_rows = (size_t)sqrt((double)circuit->nodes.count) + 2;
    for (int tried = 0; tried < 20; tried++) {
        double thickness = 0.15 * pow(1.25, tried);
        cut_into_rows(circuit, units, count, thickness, most_in_row);
        if (circuit->row_count <= (thickness < 0.5 ? SO_MIN(few_rows, MOST_ROWS) : MOST_ROWS))
            break;
    }
}

/* Spreads one row's units over the box in the order of their x, and gives them their new x. */
static void spread_row(const so_circuit *self, size_t row, so_box box, double *x,
                       so_placement *placement)
{
    ranked_unit units[MOST_NODES];
    size_t count = 0, pairs = 0;
    for (size_t node = 0; node < self->nodes.count; node++)
        if (self->row_of[node] == row && !self->follows_partner[node]) {
            units[count++] = (ranked_unit){node, 0, x[node]};
            pairs += is_pair(self, node);
        }
    qsort(units, count, sizeof *units, by_rank);
    double overhang = fmin(placement->half_width, box.x - placement->area.x);
    double width = box.width + 2 * overhang, even = width / (double)(count + pairs);
    double within =
        fmin(WIDEST_PAIR, fmax(0.85 * even, fmin(even, 2 * placement->half_width + 14)));
    double between = (width - within * (double)pairs) / (double)count;
    double next = box.x - overhang + between / 2, share = 0.5;
    if (self->row_count > 1)
        share = (double)row / (double)(self->row_count - 1);
    for (size_t i = 0; i < count; i++) {
        size_t unit = units[i].unit, last = unit + is_pair(self, unit);
        double span = last > unit ? within : 0;
        placement->at[unit] = next + (box.y + share * box.height) * I;
        placement->at[last] = placement->at[unit] + span;
        x[unit] = next + span / 2;
        next += span + between;
    }
}

/* Each row is sorted in turn by the mean x of its units' neighbours, which shortens the links. */
static void place_in_layers(const so_circuit *self, so_box box, so_placement *placement)
{
    double x[MOST_NODES] = {0}, wanted[MOST_NODES];
    for (size_t row = 0; row < self->row_count; row++)
        spread_row(self, row, box, x, placement);
    for (size_t turn = 0; turn < SWEEPS * self->row_count; turn++) {
        size_t row = turn % self->row_count;
        memcpy(wanted, x, sizeof x);
        relax(self, 0, wanted);
        for (size_t node = 0; node < self->nodes.count; node++)
            if (self->row_of[node] == row)
                x[node] = 2 * wanted[node] - x[node];
        spread_row(self, row, box, x, placement);
    }
}

/* Kamada and Kawai's layout, which draws no random numbers. Strong links are short. */
static igraph_error_t run_springs(const igraph_t *graph, const so_weighted_pairs *pairs,
                                  so_spot *at)
{
    igraph_vector_t lengths = {0};
    igraph_matrix_t result = {0};
    igraph_integer_t units = igraph_vcount(graph);
    igraph_error_t code = igraph_vector_init(&lengths, igraph_ecount(graph));
    for (size_t i = 0; !code && i < pairs->count; i++)
        VECTOR(lengths)[i] = 2 - sqrt(fmin(1, pairs->pair[i].weight));
    if (!code)
        code = igraph_matrix_init(&result, units, 2);
    if (!code)
        code =
            igraph_layout_kamada_kawai(graph, &result, false, 100 * units, 0, (double)units,
                                       pairs->count > 0 ? &lengths : NULL, NULL, NULL, NULL, NULL);
    for (igraph_integer_t unit = 0; !code && unit < units; unit++)
        at[unit] = MATRIX(result, unit, 0) + MATRIX(result, unit, 1) * I;
    igraph_matrix_destroy(&result);
    igraph_vector_destroy(&lengths);
    return code;
}

/* Stretches the points until they fill the box. */
static void fill_box(so_spot *at, size_t count, so_box box)
{
    so_range x = {INFINITY, -INFINITY}, y = x;
    for (size_t i = 0; i < count; i++) {
        x = (so_range){fmin(x.low, creal(at[i])), fmax(x.high, creal(at[i]))};
        y = (so_range){fmin(y.low, cimag(at[i])), fmax(y.high, cimag(at[i]))};
    }
    for (size_t i = 0; i < count; i++) {
        double across = x.high > x.low ? (creal(at[i]) - x.low) / (x.high - x.low) : 0.5;
        double down = y.high > y.low ? (cimag(at[i]) - y.low) / (y.high - y.low) : 0.5;
        at[i] = box.x + across * box.width + (box.y + down * box.height) * I;
    }
}

/* Moves a unit, but not out of the box. */
static void move_unit(const so_circuit *self, size_t unit, so_spot step, so_box box, so_spot *at)
{
    size_t last = unit + is_pair(self, unit);
    double span = creal(at[last] - at[unit]);
    so_spot to = at[unit] + step;
    at[unit] = fmax(box.x, fmin(box.x + box.width - span, creal(to))) +
               fmax(box.y, fmin(box.y + box.height, cimag(to))) * I;
    at[last] = at[unit] + span;
}

/* Springs know nothing of the nodes' size, and crowd the hubs together. So units that are nearer
 * than `room` across, or a share of that down, are pushed apart. */
static void push_apart(const so_circuit *self, double room, so_box box, so_placement *placement)
{
    so_spot *at = placement->at;
    double flatness = sqrt(placement->half_height / placement->half_width);
    for (int push = 0; push < PUSHES; push++)
        for (size_t a = 0; a < self->nodes.count; a++)
            for (size_t b = 0; b < a; b++) {
                double x = creal(at[a] - at[b]), y = cimag(at[a] - at[b]) / flatness;
                if (x * x + y * y >= room * room || unit_of(self, a) == unit_of(self, b))
                    continue;
                /* The nudge parts nodes that are level, or at one place. */
                so_spot apart = x + y * I + 0.5 * cexp((double)(a + 2 * b) * I);
                so_spot step = 0.25 * (room - cabs(apart)) * apart / cabs(apart);
                move_unit(self, unit_of(self, a), step, box, at);
                move_unit(self, unit_of(self, b), -step, box, at);
            }
}

static bool place_by_force(const so_circuit *self, so_box box, so_placement *placement,
                           so_error *error)
{
    size_t number[MOST_NODES], units = 0;
    so_spot centres[MOST_NODES] = {0};
    so_arena arena = {0};
    for (size_t node = 0; node < self->nodes.count; node++) {
        units += !self->follows_partner[node];
        number[node] = units - 1;
    }
    so_weighted_pairs pairs = so_weighted_pairs_take(&arena, units, self->link_count);
    for (size_t i = 0; !arena.failed && i < self->link_count; i++)
        if (pull_of(self, &self->links[i]) > 0)
            so_add_undirected_pair(&pairs, number[self->links[i].source],
                                   number[self->links[i].target], pull_of(self, &self->links[i]));
    igraph_t graph;
    so_igraph_enter();
    bool ok = (!arena.failed || so_fail_memory(error)) && so_weighted_pairs_merge(&pairs, error) &&
              so_igraph_from_pairs(&pairs, false, &graph, error);
    if (ok) {
        ok = so_igraph_ok(run_springs(&graph, &pairs, centres), error);
        igraph_destroy(&graph);
    }
    so_igraph_leave();
    so_arena_free(&arena);
    if (!ok)
        return false;
    fill_box(centres, units, box);
    double room = 1.05 * sqrt(box.width * box.height / (double)self->nodes.count);
    double span = fmin(fmin(WIDEST_PAIR, box.width / 2),
                       fmax(0.65 * room, fmin(room, 2 * placement->half_width + 16)));
    for (size_t node = 0; node < self->nodes.count; node++)
        placement->at[node] = centres[number[node]] + (self->follows_partner[node] ? span : 0);
    for (size_t node = 0; node < self->nodes.count; node++)
        if (!self->follows_partner[node])
            move_unit(self, node, is_pair(self, node) ? -span / 2 : 0, box, placement->at);
    push_apart(self, room, box, placement);
    return true;
}

/* Nodes go clockwise from the top. Where they have too little room around their names, they become
 * dots, and the names stand outside. */
static void place_on_ring(size_t count, double name_width, so_placement *placement)
{
    so_box area = placement->area;
    double half = fmin(area.width, area.height) / 2;
    double pitch = 2 * sin(M_PI / (double)SO_MAX(count, 2)); /* at a radius of 1 */
    double radius = half - placement->half_width - BORDER;
    if (radius * pitch < 2 * placement->half_width + 14) {
        radius = fmax(half / 3, half - fmin(name_width, SO_NAME_ROOM) - DOT - 3);
        placement->ring_radius = radius;
        placement->half_width = placement->half_height = DOT;
    }
    for (size_t node = 0; node < count; node++)
        placement->at[node] =
            area.x + area.width / 2 + (area.y + area.height / 2) * I +
            radius * cexp((2 * M_PI * ((double)node + 0.5) / (double)count - M_PI / 2) * I);
}

/* Shrinks the nodes, with their margins and names, until no two margins touch. */
static void shrink_to_fit(size_t count, so_placement *placement)
{
    double width = 2 * (placement->half_width + CLEARANCE);
    double height = 2 * (placement->half_height + CLEARANCE), scale = 1;
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < a; b++) {
            so_spot apart = placement->at[a] - placement->at[b];
            scale = fmin(scale, 0.99 * hypot(creal(apart) / width, cimag(apart) / height));
        }
    scale = fmax(scale, 1e-3);
    placement->half_width *= scale;
    placement->half_height *= scale;
    placement->clearance = CLEARANCE * scale;
    placement->font_size = SO_SMALL_FONT * scale;
    if (placement->ring_radius > 0) /* where a name needs only the height of its line */
        placement->font_size = fmin(SO_SMALL_FONT, height * scale);
}

bool so_place_nodes(const so_circuit *circuit, so_box area, double name_width,
                    so_placement *placement, so_error *error)
{
    size_t count = circuit->nodes.count;
    double roomy = sqrt(area.width * area.height / (double)count) / 9;
    double half_height = fmin(13, fmax(SO_SMALL_FONT, roomy));
    *placement = (so_placement){area, .half_width = fmax(half_height, 0.53 * name_width + 2.5),
                                .half_height = half_height};
    double left = fmin(area.width / 4, placement->half_width + BORDER / 2);
    double top = fmin(area.height / 4, half_height + BORDER);
    so_box box = {area.x + left, area.y + top, area.width - 2 * left, area.height - 2 * top};
    if (circuit->layout == SO_RING_LAYOUT)
        place_on_ring(count, name_width, placement);
    else if (circuit->layout == SO_LAYERS_LAYOUT)
        place_in_layers(circuit, box, placement);
    else if (!place_by_force(circuit, box, placement, error))
        return false;
    shrink_to_fit(count, placement);
    return true;
}
