/* Weights as a grid, with each learned network beside its original and the change between them. */
#include "base/grouping.h"
#include "base/random.h"
#include "figure/kinds/ring.h"
#include "figure/plot.h"

#include <math.h>
#include <stdlib.h>

/* Past this many nodes, neighbours share a cell. */
enum { MOST_CELLS = 340 };

/* By default, so many nodes have names: in a panel alone, and in one of several. */
enum { MOST_NAMED = 50, MOST_NAMED_OF_SEVERAL = 16 };

/* The grids go by source, then target. */
typedef struct {
    so_metadata metadata;
    uint64_t replicate, node_hash;
    so_shown_nodes nodes;
    size_t stride, cells;
    double *weights;      /* with parallel edges added up */
    double *edge_weights; /* with parallel edges averaged */
    bool has_parallel_edges;
    double limit; /* of the colours */
} matrix;

typedef struct {
    matrix items[SO_MOST_PANELS];
    size_t count;
    so_names labels;
    uint64_t *replicates; /* by label: the highest, whether or not it is drawn */
    size_t replicate_capacity;
    so_metadata titles[SO_MOST_PANELS];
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

static bool add_network(so_plot *plot, const so_network *network, so_error *error)
{
    matrices *all = plot->state;
    so_arena passing = {0};
    matrix self = {.replicate = so_network_replicate(network)};
    if (!count_replicate(all, network, error))
        return false;
    if (!so_plot_wants_network(plot, network, &self.metadata))
        return true;
    bool ok =
        so_figure_has_room(all->count + 1, error) && measure(&self, plot, network, &passing, error);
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

static bool is_coactivity(const matrix *self)
{
    return so_metadata_find(&self->metadata, "coactivity") != NULL;
}

/* Where a value lies on the colour bar. Weights go by their square root, so that weak ones show. */
static double position_of(const matrix *self, double value)
{
    double share = fabs(value) / self->limit;
    return copysign(is_coactivity(self) ? share : sqrt(share), value);
}

static uint32_t cell(const void *context, size_t column, size_t row)
{
    const so_panel *panel = context;
    const matrix *self = panel->data;
    double weight = self->weights[row * self->cells + column];
    return so_opaque(
        weight_colour(&panel->figure->palette, weight == 0 ? 0 : position_of(self, weight)));
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const matrix *self = panel->data;
    so_range side = {0.5, (double)self->nodes.count + 0.5};
    so_draw_raster(canvas, &(so_raster){self->cells, self->cells, cell, panel},
                   so_panel_box(panel, side, side), panel->area);
    so_set_colour(canvas->cr, SO_INK, 0.45);
    so_set_pen(canvas->cr, 0.3, false);
    so_draw_block_borders(canvas->cr, panel, &panel->x, &self->nodes);
    so_draw_block_borders(canvas->cr, panel, &panel->y, &self->nodes);
}

static size_t most_named(const so_plot *plot)
{
    const matrices *all = plot->state;
    const so_figure *figure = &plot->figure;
    double side = figure->panel_width > 0 ? fmin(figure->panel_width, figure->panel_height)
                                          : 0.8 * so_figure_width_limit(figure);
    size_t fitting = (size_t)(side / SO_NAME_PITCH);
    if (figure->panel_width > 0 || plot->nodes.names)
        return fitting;
    return SO_MIN(fitting, all->count > 1 ? MOST_NAMED_OF_SEVERAL : MOST_NAMED);
}

static double largest(const matrix *self)
{
    double size = 0;
    for (size_t i = 0; i < self->cells * self->cells; i++)
        size = fmax(size, fabs(self->weights[i]));
    return size;
}

static so_colour_bar colour_bar(const matrix *self, const char *label)
{
    so_colour_bar bar = {.label = label, .colour = weight_colour};
    double outer = so_round_step(self->limit / 2.5 * (1 + 1e-6));
    if (so_round_step(outer * 1.5) <= self->limit * (1 + 1e-9))
        outer = so_round_step(outer * 1.5);
    double inner = is_coactivity(self) ? outer / 2 : so_round_step(outer / 5);
    const double values[] = {-outer, -inner, 0, inner, outer};
    for (; bar.tick_count < SO_COUNT(values); bar.tick_count++) {
        double value = values[bar.tick_count];
        bar.ticks[bar.tick_count] = so_tick_at(value, fabs(value));
        bar.ticks[bar.tick_count].value = position_of(self, value);
    }
    return bar;
}

static bool add_panel(so_plot *plot, const matrix *shown, double limit, const char *quantity,
                      so_error *error)
{
    matrices *all = plot->state;
    so_figure *figure = &plot->figure;
    so_arena *arena = &figure->arena;
    so_panel *panel = so_figure_add(figure, error);
    matrix *self = SO_TAKE(arena, 1, matrix);
    if (!panel || !self)
        return panel && so_fail_memory(error);
    *self = *shown;
    self->limit = limit > 1e-150 ? fmin(limit, 1e150) : 1;
    bool has_direction = !is_coactivity(self);
    panel->x = so_node_axis(&self->nodes, has_direction ? "target " : "", most_named(plot), arena);
    panel->y = so_node_axis(&self->nodes, has_direction ? "source " : "", most_named(plot), arena);
    panel->y.reversed = panel->boxed = true;
    panel->bar = colour_bar(self, quantity);
    panel->draw = draw;
    panel->data = self;
    so_add_block_key(figure, &panel->y, &self->nodes);
    all->titles[figure->panel_count - 1] = self->metadata;
    if (self->stride > 1)
        so_figure_key(
            figure, (so_key){.text = so_arena_format(arena, "a cell is the mean of %zu × %zu pairs",
                                                     self->stride, self->stride)});
    return true;
}

static uint64_t replicates_of(const matrices *all, const matrix *self)
{
    return all->replicates[so_names_find(&all->labels, self->metadata.label)];
}

/* A learned network has its original's label, perhaps a tag, and "learned". Each run of the
 * original became a replicate, in their order. */
static bool is_learned_from(const matrices *all, const matrix *learned, const matrix *original)
{
    size_t parts = original->metadata.count - 1, length = strlen(original->metadata.label);
    const so_attribute *added = learned->metadata.items + parts;
    uint64_t runs = replicates_of(all, learned) / replicates_of(all, original);
    if (strncmp(learned->metadata.label, original->metadata.label, length) != 0 ||
        learned->metadata.label[length] != '/' || learned->node_hash != original->node_hash ||
        runs * replicates_of(all, original) != replicates_of(all, learned))
        return false;
    added += strcmp(added->key, "tag") == 0;
    return strcmp(added->key, "learned") == 0 && !added[1].in_label &&
           (learned->replicate - 1) / runs + 1 == original->replicate;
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
    double limit = fmax(largest(original), largest(learned));
    plot->figure.best_columns = 3;
    return add_panel(plot, &before, limit, "Weight", error) &&
           add_panel(plot, learned, limit, "Weight", error) &&
           add_panel(plot, &change, largest(&change),
                     original->has_parallel_edges ? "Change in weight, per edge"
                                                  : "Change in weight",
                     error);
}

static bool make_panels(so_plot *plot, so_error *error)
{
    matrices *all = plot->state;
    bool compared[SO_MOST_PANELS] = {false};
    plot->figure.square = true;
    for (size_t i = 0; i < all->count; i++)
        for (size_t k = 0; k < all->count; k++) {
            if (!is_learned_from(all, &all->items[k], &all->items[i]))
                continue;
            compared[i] = compared[k] = true;
            if (!add_comparison(plot, &all->items[i], &all->items[k], error))
                return false;
        }
    for (const matrix *self = all->items; self < all->items + all->count; self++)
        if (!compared[self - all->items] &&
            !(is_coactivity(self) ? add_panel(plot, self, 1, "Co-activity", error)
                                  : add_panel(plot, self, largest(self), "Weight", error)))
            return false;
    so_plot_title_panels(plot, all->titles);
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
