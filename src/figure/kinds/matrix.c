/* Weights as a grid, with each learned network beside its original and the change between them. */
#include "base/random.h"
#include "figure/node-order.h"
#include "figure/plot.h"

#include <math.h>
#include <stdlib.h>

/* Past this many nodes, neighbours share a cell. */
enum { MOST_CELLS = 340, MOST_NAMED = 16, MOST_OUTLINED = 24 };

typedef struct {
    so_facts facts;
    uint64_t replicate, node_hash;
    size_t nodes, stride, cells;
    const char *names[MOST_NAMED];
    const so_stretch *stretches;
    size_t stretch_count;
    double *weights; /* by source, then target */
    double limit;    /* of the colours */
} matrix;

typedef struct {
    matrix items[SO_MOST_PANELS];
    size_t count;
    so_names labels;
    uint64_t *replicates; /* by label: the highest, whether or not it is drawn */
    size_t replicate_capacity;
    so_facts titles[SO_MOST_PANELS];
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

static void fill(matrix *self, const so_network *network, const size_t *place, so_arena *arena)
{
    const so_edge *edges = so_network_edges(network);
    for (size_t i = 0; i < so_network_edge_count(network); i++) {
        size_t row = place[edges[i].source] / self->stride;
        size_t column = place[edges[i].target] / self->stride;
        size_t sources = SO_MIN(self->stride, self->nodes - row * self->stride);
        size_t targets = SO_MIN(self->stride, self->nodes - column * self->stride);
        self->weights[row * self->cells + column] += edges[i].weight / (double)(sources * targets);
    }
    for (size_t node = 0; node < self->nodes; node++) {
        const char *name = so_network_node_name(network, node);
        self->node_hash = so_hash_string(so_hash(self->node_hash, place[node]), name);
        if (self->nodes <= MOST_NAMED)
            self->names[place[node]] = so_arena_format(arena, "%s", name);
    }
}

static bool add_network(so_plot *plot, const so_network *network, so_error *error)
{
    matrices *all = plot->state;
    so_arena *arena = &plot->figure.arena, passing = {0};
    matrix self = {.replicate = so_network_replicate(network),
                   .nodes = so_network_node_count(network)};
    if (!count_replicate(all, network, error))
        return false;
    if (self.nodes == 0 || !so_plot_wants_network(plot, network, &self.facts))
        return true;
    if (!so_figure_has_room(all->count + 1, error))
        return false;
    self.stride = (self.nodes - 1) / MOST_CELLS + 1;
    self.cells = (self.nodes - 1) / self.stride + 1;
    self.weights = SO_TAKE(arena, self.cells * self.cells, double);
    so_order order = so_order_nodes(network, arena, &passing);
    self.stretches = order.stretches;
    self.stretch_count = order.stretch_count;
    bool ok = (!arena->failed && !passing.failed) || so_fail_memory(error);
    if (ok)
        fill(&self, network, order.place, arena);
    all->items[all->count++] = self;
    so_arena_free(&passing);
    return ok;
}

static so_colour weight_colour(double height)
{
    double size = fmin(1, fabs(height));
    so_colour hue = height < 0 ? SO_BLUE : SO_VERMILION;
    return size < 0.7 ? so_blend(SO_WHITE, hue, size / 0.7) : so_blend(hue, 0, (size - 0.7) * 1.6);
}

/* The colour follows the square root of a weight, or the weak ones would not be seen. */
static uint32_t cell(const void *context, size_t column, size_t row)
{
    const matrix *self = context;
    double weight = self->weights[row * self->cells + column];
    return so_opaque(weight_colour(copysign(sqrt(fabs(weight) / self->limit), weight)));
}

static bool is_outlined(const matrix *self)
{
    return self->stretches[0].name && self->stretch_count <= MOST_OUTLINED;
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const matrix *self = panel->data;
    so_box area = panel->area;
    so_draw_raster(canvas, area, self->cells, self->cells, cell, self);
    so_set_colour(canvas->cr, SO_INK, 0.45);
    cairo_set_line_width(canvas->cr, 0.3);
    for (size_t i = 1; is_outlined(self) && i < self->stretch_count; i++) {
        double edge = (double)self->stretches[i].first + 0.5;
        double x = so_axis_place(&panel->x, edge), y = so_axis_place(&panel->y, edge);
        so_draw_line(canvas->cr, x, area.y, x, area.y + area.height);
        so_draw_line(canvas->cr, area.x, y, area.x + area.width, y);
    }
}

static so_axis node_axis(const matrix *self, bool is_source)
{
    static const char *const labels[2][2] = {{"Target node", "Source node"},
                                             {"Target cluster", "Source cluster"}};
    bool by_cluster = self->nodes > MOST_NAMED && is_outlined(self);
    so_axis axis = {.label = labels[by_cluster][is_source],
                    .whole = true,
                    .tight = true,
                    .reversed = is_source};
    so_axis_include(&axis, 0.5);
    so_axis_include(&axis, (double)(self->cells * self->stride) + 0.5);
    for (size_t i = 0; self->nodes <= MOST_NAMED && i < self->nodes; i++)
        so_axis_name(&axis, (double)i + 1, self->names[i]);
    for (const so_stretch *at = self->stretches;
         by_cluster && at < self->stretches + self->stretch_count; at++)
        so_axis_name(&axis, (double)at->first + (double)(at->count + 1) / 2, at->name);
    return axis;
}

static double largest(const matrix *self)
{
    double size = 0;
    for (size_t i = 0; i < self->cells * self->cells; i++)
        size = fmax(size, fabs(self->weights[i]));
    return size;
}

static so_colour_bar colour_bar(const char *label, double limit)
{
    so_colour_bar bar = {.label = label, .colour = weight_colour};
    double outer = so_round_step(limit / 2.5 * (1 + 1e-6)), inner = so_round_step(outer / 5);
    if (so_round_step(outer * 1.5) <= limit * (1 + 1e-9))
        outer = so_round_step(outer * 1.5);
    const double values[] = {-outer, -inner, 0, inner, outer};
    for (; bar.tick_count < SO_COUNT(values); bar.tick_count++) {
        double value = values[bar.tick_count];
        bar.ticks[bar.tick_count] = so_tick_at(value, fabs(value));
        bar.ticks[bar.tick_count].value = copysign(sqrt(fabs(value) / limit), value);
    }
    return bar;
}

static bool add_panel(so_plot *plot, const matrix *shown, double limit, const char *quantity,
                      so_error *error)
{
    matrices *all = plot->state;
    so_figure *figure = &plot->figure;
    so_panel *panel = so_figure_add(figure, error);
    matrix *self = SO_TAKE(&figure->arena, 1, matrix);
    if (!panel || !self)
        return panel && so_fail_memory(error);
    *self = *shown;
    self->limit = limit > 1e-150 ? fmin(limit, 1e150) : 1;
    *panel = (so_panel){.x = node_axis(self, false),
                        .y = node_axis(self, true),
                        .bar = colour_bar(quantity, self->limit),
                        .boxed = true,
                        .draw = draw,
                        .data = self};
    all->titles[figure->panel_count - 1] = self->facts;
    if (self->stride > 1)
        so_figure_key(figure, (so_key){.text = so_arena_format(
                                           &figure->arena, "a cell is the mean of %zu × %zu pairs",
                                           self->stride, self->stride)});
    return true;
}

static uint64_t replicates_of(const matrices *all, const matrix *self)
{
    return all->replicates[so_names_find(&all->labels, self->facts.label)];
}

/* --save extends the label, perhaps after a tag, and makes each run of a replicate a replicate. */
static bool is_learned_from(const matrices *all, const matrix *learned, const matrix *original)
{
    size_t parts = original->facts.count - 1, length = strlen(original->facts.label);
    const so_fact *added = learned->facts.items + parts;
    uint64_t runs = replicates_of(all, learned) / replicates_of(all, original);
    if (strncmp(learned->facts.label, original->facts.label, length) != 0 ||
        learned->facts.label[length] != '/' || learned->node_hash != original->node_hash ||
        runs * replicates_of(all, original) != replicates_of(all, learned))
        return false;
    added += strcmp(added->key, "tag") == 0;
    return strcmp(added->key, "learned") == 0 && !added[1].in_label &&
           (learned->replicate - 1) / runs + 1 == original->replicate;
}

static bool add_comparison(so_plot *plot, const matrix *original, const matrix *learned,
                           so_error *error)
{
    so_arena *arena = &plot->figure.arena;
    size_t count = original->cells * original->cells;
    matrix change = *learned, before = *original;
    change.weights = SO_TAKE(arena, count, double);
    change.facts = so_facts_new(arena, learned->facts.label, 2);
    so_facts_add(&change.facts, arena, "replicate",
                 so_facts_find(&learned->facts, "replicate")->value);
    so_facts_add(&change.facts, arena, "change", "");
    so_facts_add(&before.facts, arena, "original", "");
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        change.weights[i] = learned->weights[i] - original->weights[i];
    double limit = fmax(largest(original), largest(learned));
    if (plot->figure.columns == 0)
        plot->figure.columns = 3;
    return add_panel(plot, &before, limit, "Weight", error) &&
           add_panel(plot, learned, limit, "Weight", error) &&
           add_panel(plot, &change, largest(&change), "Change in weight", error);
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
    for (size_t i = 0; i < all->count; i++)
        if (!compared[i] &&
            !add_panel(plot, &all->items[i], largest(&all->items[i]), "Weight", error))
            return false;
    so_plot_title_panels(plot, all->titles, plot->figure.panel_count);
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
