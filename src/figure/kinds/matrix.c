/* Weights as a grid, with each learned network beside its original and the change between them. */
#include "base/grouping.h"
#include "base/random.h"
#include "engine/rules/rules.h"
#include "figure/plot.h"
#include "figure/weights.h"
#include "network/fingerprint.h"
#include "network/history.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* Past this many nodes, neighbours share a cell. */
enum { MOST_CELLS = 340 };

/* In points: what lies beside a panel, apart from the names of its nodes. */
enum { AXIS_DEPTH = 34 };

/* The grids go by source, then target. */
typedef struct matrix {
    so_metadata metadata;
    uint64_t replicate, node_hash;
    uint64_t wiring, learned_from; /* fingerprints; the second is 0 where it is not known */
    so_weight_units units;
    so_shown_nodes nodes;
    size_t stride, cells;
    double *weights;      /* with parallel edges added up */
    double *edge_weights; /* with parallel edges averaged */
    bool has_parallel_edges;
    struct matrix *carried; /* the original that a learned network carries, or NULL */

    /* Of the colours. Without signs, they run from 0 over the whole bar. */
    double limit;
    bool is_signed;
} matrix;

typedef struct {
    matrix items[SO_MOST_PANELS];
    size_t count;
    so_names labels;
    uint64_t *replicates; /* by label: the highest, whether or not it is drawn */
    size_t replicate_capacity;
} matrices;

static bool count_replicate(matrices *self, const so_network *network, so_error *error)
{
    size_t known = self->labels.count, index;
    if (!SO_RESERVE(self->replicates, self->replicate_capacity, known + 1, error) ||
        !so_names_add(&self->labels, so_network_label(network), &index, error))
        return false;
    self->replicates[known] = 0;
    self->replicates[index] = SO_MAX(self->replicates[index], so_network_replicate(network));
    return true;
}

static void add_edge(matrix *self, const so_edge *edge, const size_t *place, size_t parallel)
{
    size_t row = place[edge->source] / self->stride, column = place[edge->target] / self->stride;
    size_t sources = SO_MIN(self->stride, self->nodes.count - row * self->stride);
    size_t targets = SO_MIN(self->stride, self->nodes.count - column * self->stride);
    double weight = edge->weight / (double)(sources * targets);
    self->weights[row * self->cells + column] += weight;
    self->edge_weights[row * self->cells + column] += weight / (double)parallel;
    self->has_parallel_edges |= parallel > 1;
}

/* Goes through the edges source by source, to count those that each pair of nodes has. */
static void fill(matrix *self, const so_network *network, const so_node_order *order,
                 so_arena *arena)
{
    const so_edge *edges = so_network_edges(network);
    size_t nodes = so_network_node_count(network), count = so_network_edge_count(network);
    so_grouping by_source = so_grouping_new(arena, nodes);
    const so_edge **sorted = SO_TAKE(arena, count, const so_edge *);
    size_t *edges_to = SO_TAKE(arena, nodes, size_t);
    if (arena->failed)
        return;
    for (size_t i = 0; i < count; i++)
        so_grouping_count(&by_source, edges[i].source);
    so_grouping_arrange(&by_source);
    for (size_t i = 0; i < count; i++)
        sorted[so_grouping_place(&by_source, edges[i].source)] = &edges[i];
    for (size_t source = 0; source < nodes; source++) {
        size_t first = by_source.start[source], end = by_source.start[source + 1];
        for (size_t i = first; i < end; i++)
            edges_to[sorted[i]->target]++;
        for (size_t i = first; i < end; i++)
            if (so_is_shown(order, sorted[i]))
                add_edge(self, sorted[i], order->place, edges_to[sorted[i]->target]);
        for (size_t i = first; i < end; i++)
            edges_to[sorted[i]->target] = 0;
    }
}

static bool measure(matrix *self, so_plot *plot, const so_network *network, so_arena *passing,
                    so_error *error)
{
    so_arena *arena = &plot->figure.arena;
    so_node_order order;
    if (!so_order_nodes(network, &plot->nodes, &order, arena, passing, error))
        return false;
    so_fingerprint fingerprint;
    if (!so_network_fingerprint(network, &fingerprint, error))
        return false;
    self->wiring = fingerprint.wiring;
    self->learned_from = so_network_history(network)->learned_from;
    self->units = so_weight_units_of(network);
    self->nodes = order.shown;
    self->stride = (self->nodes.count - 1) / MOST_CELLS + 1;
    self->cells = (self->nodes.count - 1) / self->stride + 1;
    self->weights = SO_TAKE(arena, self->cells * self->cells, double);
    self->edge_weights = SO_TAKE(arena, self->cells * self->cells, double);
    for (size_t place = 0; place < self->nodes.count; place++)
        self->node_hash =
            so_hash_string(self->node_hash, so_network_node_name(network, order.node_at[place]));
    if (!arena->failed)
        fill(self, network, &order, passing);
    return (!arena->failed && !passing->failed) || so_fail_memory(error);
}

/* The original has all that describes the learned network, but for its learning. */
static bool measure_carried(matrix *self, so_plot *plot, const so_network *network,
                            so_arena *passing, so_error *error)
{
    so_network *original = so_network_copy_original(network, error);
    if (!original)
        return false;
    self->carried = SO_TAKE(&plot->figure.arena, 1, matrix);
    bool ok = self->carried ? measure(self->carried, plot, original, passing, error)
                            : so_fail_memory(error);
    if (ok) {
        so_metadata *own = &self->carried->metadata;
        *own = so_metadata_new(&plot->figure.arena, self->metadata.label, 2);
        own->count = 0;
        for (size_t i = 0; i < self->metadata.count; i++)
            if (!so_equal(self->metadata.items[i].key, "learned"))
                so_metadata_add(own, self->metadata.items[i]);
    }
    so_network_free(original);
    return ok;
}

static bool add_network(so_plot *plot, const so_network *network, so_error *error)
{
    matrices *all = plot->state;
    so_arena passing = {0};
    matrix self = {.replicate = so_network_replicate(network)};
    if (!count_replicate(all, network, error))
        return false;
    if (!so_plot_wants_network(plot, network, &self.metadata))
        return true;
    bool ok = so_figure_has_room(all->count + 1, error) &&
              measure(&self, plot, network, &passing, error) &&
              (!so_network_has_original(network) ||
               measure_carried(&self, plot, network, &passing, error));
    if (ok)
        all->items[all->count++] = self;
    so_arena_free(&passing);
    return ok;
}

static so_colour weight_colour(const so_palette *palette, double position)
{
    double size = fmin(1, fabs(position));
    so_colour hue = so_sign_colour(palette, position);
    so_colour zero = so_palette_colour(palette, 2, SO_WHITE);
    return size < 0.7 ? so_blend(zero, hue, size / 0.7) : so_blend(hue, 0, (size - 0.7) * 1.6);
}

/* The default hues grow steadily darker, from straw through vermilion to a dark red. */
static so_colour unsigned_colour(const so_palette *palette, double position)
{
    static const so_colour stops[] = {0xfdf3c4, 0xf6c15a, SO_VERMILION, 0x8f2418, 0x2e0a14};
    size_t last = SO_COUNT(stops) - 1;
    double share = fmin(1, (position + 1) / 2), steps = share * (double)last;
    if (palette->count > 0)
        return weight_colour(palette, share);
    size_t stop = SO_MIN((size_t)steps, last - 1);
    return so_blend(stops[stop], stops[stop + 1], steps - (double)stop);
}

static bool is_coactivity(const matrix *self)
{
    return so_metadata_find(&self->metadata, "coactivity") != NULL;
}

/* Where a value lies on the colour bar. Weights go by their square root, so that weak ones show. */
static double position_of(const matrix *self, double value)
{
    double share = fabs(value) / self->limit;
    if (!is_coactivity(self))
        share = sqrt(share);
    return self->is_signed ? copysign(share, value) : 2 * share - 1;
}

static uint32_t cell(const void *context, size_t column, size_t row)
{
    const so_panel *panel = context;
    const matrix *self = panel->data;
    double weight = self->weights[row * self->cells + column];
    const so_palette *palette = &panel->figure->palette;
    if (weight == 0)
        return so_opaque(weight_colour(palette, 0));
    return so_opaque(panel->bar.colour(palette, position_of(self, weight)));
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const matrix *self = panel->data;
    so_range side = {0.5, (double)self->nodes.count + 0.5};
    so_draw_raster(canvas, &(so_raster){self->cells, self->cells, cell, panel},
                   so_panel_box(panel, side, side), panel->area);
    so_set_colour(canvas->cr, SO_INK, 0.45);
    so_set_pen(canvas->cr, 0.3, SO_SOLID);
    so_draw_block_borders(canvas->cr, panel, &panel->x, &self->nodes);
    so_draw_block_borders(canvas->cr, panel, &panel->y, &self->nodes);
}

/* Gives a panel its axes, with the nodes' names if a side of the panel can be long enough. One
 * matrix, or nodes that the user chose, may take the whole width of the figure for that. */
static void add_axes(so_plot *plot, so_panel *panel)
{
    so_figure *figure = &plot->figure;
    const matrix *self = panel->data;
    const so_shown_nodes *nodes = &self->nodes;
    double widest = so_widest_name(figure, nodes, SO_SMALL_FONT);
    double needed = SO_NAME_PITCH * (double)nodes->count;
    double side = plot->nodes.names ? so_figure_width_limit(figure) : so_likely_panel_width(figure);
    side -= widest + AXIS_DEPTH;
    double staggered_side = side - widest;
    if (figure->panel_width > 0)
        side = staggered_side = fmin(figure->panel_width, figure->panel_height);
    bool is_named =
        nodes->names && self->stride == 1 && (needed <= side || needed / 2 <= staggered_side);
    size_t most_named = is_named ? nodes->count : 0;
    bool has_direction = !is_coactivity(self);
    panel->x = so_node_axis(nodes, has_direction ? "target " : "", most_named, &figure->arena);
    panel->y = so_node_axis(nodes, has_direction ? "source " : "", most_named, &figure->arena);
    panel->x.staggers = panel->y.staggers = is_named && needed > side;
    panel->y.reversed = panel->boxed = true;
    so_add_block_key(figure, &panel->y, nodes);
}

/* Says so if the nodes of some panel have no names. */
static void note_unnamed(so_figure *figure, so_error *error)
{
    for (size_t i = 0; i < figure->panel_count; i++) {
        const so_axis *axis = &figure->panels[i]->y;
        const so_shown_nodes *nodes = &((const matrix *)figure->panels[i]->data)->nodes;
        if (axis->names && !axis->names_are_landmarks)
            continue;
        const char *groups = "", *remedy = "merge them with so-collapse";
        if (nodes->block_count > SO_MOST_LANDMARKS)
            groups = so_arena_format(&figure->arena, " or their %zu groups", nodes->block_count);
        double side = SO_NAME_PITCH / 2.0 * (double)nodes->count / SO_POINTS_PER_MILLIMETRE;
        if (nodes->count <= MOST_CELLS)
            remedy =
                so_arena_format(&figure->arena, "give `panel-size %.0f`", fmax(20, ceil(side)));
        so_note(error, "there is no room to name the %zu nodes%s; choose some with `nodes`, or %s",
                nodes->count, groups, remedy);
        return;
    }
}

static double largest(const matrix *self)
{
    double size = 0;
    for (size_t i = 0; i < self->cells * self->cells; i++)
        size = fmax(size, fabs(self->weights[i]));
    return size;
}

static so_colour_bar colour_bar(const matrix *self, const char *label, bool are_counts)
{
    double unit = are_counts ? self->units.unit : 1;
    so_colour_bar bar = {label, .colour = self->is_signed ? weight_colour : unsigned_colour};
    double outer = so_first_digit(self->limit * unit);
    double inner = is_coactivity(self) ? outer / 2 : so_round_step(outer / 5);
    const double with_signs[] = {-outer, -inner, 0, inner, outer};
    const double without[] = {0, so_round_floor(outer / 12), so_round_step(outer / 5),
                              so_first_digit(0.6 * outer), outer};
    for (size_t i = 0; i < SO_COUNT(bar.ticks); i++) {
        double value = self->is_signed ? with_signs[i] : without[i];
        if ((are_counts && outer >= 1 && value != round(value)) ||
            (i == 3 && !self->is_signed && value <= without[2]))
            continue;
        bar.ticks[bar.tick_count] = so_tick_at(value, fabs(value));
        bar.ticks[bar.tick_count++].value = position_of(self, value / unit);
    }
    return bar;
}

/* What the colours of a panel stand for. */
typedef struct {
    const char *label;
    double limit;
    bool is_signed, are_counts;
} colouring;

static bool add_panel(so_plot *plot, const matrix *shown, colouring colours, so_error *error)
{
    so_figure *figure = &plot->figure;
    so_panel *panel = so_plot_add_panel(plot, shown->metadata, sizeof *shown, error);
    if (!panel)
        return false;
    matrix *self = memcpy(panel->data, shown, sizeof *shown);
    self->limit = colours.limit > 1e-150 ? fmin(colours.limit, 1e150) : 1;
    self->is_signed = colours.is_signed;
    panel->bar = colour_bar(self, colours.label, colours.are_counts);
    panel->draw = draw;

    if (!self->is_signed)
        so_figure_key(figure, (so_key){"no connection", weight_colour(&figure->palette, 0),
                                       .has_patch = true});
    if (self->stride > 1)
        so_figure_note(figure, "a cell is the mean of %zu × %zu pairs", self->stride, self->stride);
    return true;
}

static uint64_t replicates_of(const matrices *all, const matrix *self)
{
    return all->replicates[so_names_find(&all->labels, self->metadata.label)];
}

/* Whether the labels and replicates say that one network was learned from the other. Its label is
 * the original's, then any rules and tag, and one "learned". Each run of the original became a
 * replicate, in their order. */
static bool is_named_after(const matrices *all, const matrix *learned, const matrix *original)
{
    const char *label = learned->metadata.label;
    size_t length = strlen(original->metadata.label);
    uint64_t runs = replicates_of(all, learned) / replicates_of(all, original);
    if (strncmp(label, original->metadata.label, length) != 0 || label[length] != '/' ||
        runs * replicates_of(all, original) != replicates_of(all, learned) ||
        (learned->replicate - 1) / runs + 1 != original->replicate)
        return false;
    const so_metadata *parts = &learned->metadata;
    const so_attribute *added = parts->items + original->metadata.count - 1;
    while (so_is_run_key(so_span_of(added->key)))
        added++;
    return so_equal(added->key, "learned") && !added[1].in_label;
}

/* Each parallel edge learns by itself, so a pair with two would stand out by changing twice as much
 * as its neighbours. The change is therefore that of one edge. */
static bool add_comparison(so_plot *plot, const matrix *original, const matrix *learned,
                           so_error *error)
{
    so_arena *arena = &plot->figure.arena;
    size_t count = original->cells * original->cells;
    matrix change = *learned, before = *original;
    change.weights = SO_TAKE(arena, count, double);
    change.metadata = so_metadata_new(arena, learned->metadata.label, 2);
    so_metadata_add(&change.metadata, *so_metadata_find(&learned->metadata, "replicate"));
    so_metadata_add(&change.metadata, (so_attribute){"change", .value = ""});
    so_metadata_add(&before.metadata, (so_attribute){"original", .value = ""});
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        change.weights[i] = learned->edge_weights[i] - original->edge_weights[i];
    colouring weights = {"Weight", fmax(largest(original), largest(learned)),
                         .is_signed = original->units.is_signed || learned->units.is_signed};
    colouring changes = {original->has_parallel_edges ? "Change in weight, per edge"
                                                      : "Change in weight",
                         largest(&change), .is_signed = true};
    plot->figure.best_columns = 3;
    return add_panel(plot, &before, weights, error) && add_panel(plot, learned, weights, error) &&
           add_panel(plot, &change, changes, error);
}

static bool add_alone(so_plot *plot, const matrix *self, so_error *error)
{
    so_weight_units units = self->units;
    if (self->carried)
        return add_comparison(plot, self->carried, self, error);
    if (is_coactivity(self))
        return add_panel(plot, self, (colouring){"Co-activity", 1, true, false}, error);
    so_add_clip_key(&plot->figure, units, largest(self) * units.unit);
    return add_panel(plot, self,
                     (colouring){units.are_counts ? "Synapses" : "Weight", largest(self),
                                 units.is_signed, units.are_counts},
                     error);
}

static bool make_panels(so_plot *plot, so_error *error)
{
    matrices *all = plot->state;
    bool compared[SO_MOST_PANELS] = {false};
    plot->figure.square = true;
    for (size_t i = 0; i < all->count; i++)
        for (size_t k = 0; k < all->count; k++) {
            const matrix *original = &all->items[i], *learned = &all->items[k];
            if (!is_named_after(all, learned, original))
                continue;
            if (learned->learned_from != 0 && learned->learned_from != original->wiring)
                return so_fail(error, SO_BAD_DATA,
                               "'%s', replicate %" PRIu64 ", was learned from another network than "
                               "this '%s', replicate %" PRIu64 "; give the networks that were run",
                               learned->metadata.label, learned->replicate,
                               original->metadata.label, original->replicate);
            if (learned->node_hash != original->node_hash)
                continue;
            compared[i] = compared[k] = true;
            if (!add_comparison(plot, original, learned, error))
                return false;
        }
    for (const matrix *self = all->items; self < all->items + all->count; self++)
        if (!compared[self - all->items] && !add_alone(plot, self, error))
            return false;
    for (size_t i = 0; i < plot->figure.panel_count; i++)
        add_axes(plot, plot->figure.panels[i]);
    note_unnamed(&plot->figure, error);
    return true;
}

static void release(so_plot *plot)
{
    matrices *all = plot->state;
    so_names_free(&all->labels);
    free(all->replicates);
}

const so_plot_kind so_matrix_plot = {.name = "matrix",
                                     .state_size = sizeof(matrices),
                                     .add_network = add_network,
                                     .make_panels = make_panels,
                                     .release = release};
