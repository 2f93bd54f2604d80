/* The nodes' states over time, as a raster for each run, beside its score if a trace is given. */
#include "analysis/states.h"
#include "figure/time-series.h"

#include <inttypes.h>
#include <math.h>

/* A raster keeps at most this many times and nodes, evenly spaced. It stores a state of 1 as FULL.
 */
enum { MOST_TIMES = 512, MOST_NODES = 1024, FULL = 127 };

/* By default, so many rows have names. */
enum { MOST_NAMED = 40 };

static const so_colour LIGHT = 0xf7efd2;

typedef struct {
    size_t group;
    uint64_t cycle; /* the one whose steps these are; 0 for final states */
    so_phase_spans spans;
    so_shown_nodes nodes;
    size_t node_stride, rows;
    size_t *node_of_row;
    uint64_t times_met, last_time, times[MOST_TIMES];
    unsigned level; /* it keeps every 2^level-th time */
    size_t time_count;
    bool is_ground, graded, mirrored[MOST_TIMES];
    signed char *states; /* by time, then row */
} raster;

typedef struct {
    so_states reader;
    so_panel_groups groups;
    so_time_series_set scores;
    raster *items[SO_MOST_PANELS];
    size_t count;

    /* The run being read. */
    so_route route;
    raster *current;
} rasters;

/* A table of states has only the nodes' names, so they are chosen as those of an edgeless network.
 */
static bool choose_rows(raster *self, so_plot *plot, const so_states_row *row, so_error *error)
{
    so_arena *arena = &plot->figure.arena, passing = {0};
    so_network *network = so_network_new(row->name.label, error);
    so_node_order order;
    bool ok = network != NULL;
    for (size_t node = 0; ok && node < row->nodes->count; node++)
        ok = so_network_add_node(network, so_names_at(row->nodes, node), NULL, error);
    if (ok)
        so_network_set_replicate(network, row->name.replicate);
    if (ok && (ok = so_order_nodes(network, &plot->nodes, &order, arena, &passing, error))) {
        self->nodes = order.shown;
        self->node_stride = (order.shown.count - 1) / MOST_NODES + 1;
        self->rows = (order.shown.count - 1) / self->node_stride + 1;
        self->node_of_row = SO_TAKE(arena, self->rows, size_t);
        self->states = SO_TAKE(arena, self->rows * MOST_TIMES, signed char);
        ok = !arena->failed || so_fail_memory(error);
        for (size_t i = 0; ok && i < self->rows; i++)
            self->node_of_row[i] = order.node_at[i * self->node_stride];
    }
    so_network_free(network);
    so_arena_free(&passing);
    return ok;
}

static bool begin_raster(so_plot *plot, const so_states_row *row, uint64_t cycle, so_error *error)
{
    rasters *all = plot->state;
    if (row->nodes->count == 0)
        return so_fail(error, SO_BAD_DATA, "the header row names no node after 'step'");
    for (size_t i = 0; i < all->count; i++)
        if (all->items[i]->group == all->route.group && all->items[i]->cycle == cycle)
            return so_fail(error, SO_BAD_DATA,
                           "run %" PRIu64 " of '%s' comes twice; give each table once",
                           row->name.run, row->name.label);
    if (!so_figure_has_room(all->count + 1, error))
        return false;
    raster *self = SO_TAKE(&plot->figure.arena, 1, raster);
    if (!self)
        return so_fail_memory(error);
    self->group = all->route.group;
    self->cycle = cycle;
    self->is_ground = row->is_ground;
    so_attribute *rate = so_metadata_find(&all->groups.metadata[self->group], "rate");
    if (rate)
        rate->is_hidden = row->is_ground;
    all->current = all->items[all->count++] = self;
    return choose_rows(self, plot, row, error);
}

/* Drops every second time. */
static void thin(raster *self)
{
    self->time_count /= 2;
    self->level++;
    for (size_t i = 1; i < self->time_count; i++) {
        self->times[i] = self->times[2 * i];
        self->mirrored[i] = self->mirrored[2 * i];
        memcpy(self->states + i * self->rows, self->states + 2 * i * self->rows, self->rows);
    }
}

static bool is_mostly_negative(const so_states_row *row)
{
    double sum = 0;
    for (size_t node = 0; node < row->nodes->count; node++)
        sum += row->state[node];
    return sum < 0 || (sum == 0 && row->state[0] < 0);
}

static void keep_states(raster *self, const so_states_row *row, uint64_t time, bool by_majority)
{
    if (self->time_count == MOST_TIMES)
        thin(self);
    signed char *states = self->states + self->time_count * self->rows;
    for (size_t i = 0; i < self->rows; i++)
        states[i] = (signed char)lround(FULL * fmax(-1, fmin(1, row->state[self->node_of_row[i]])));
    self->graded |= !row->is_binary;
    self->mirrored[self->time_count] = by_majority && is_mostly_negative(row);
    self->times[self->time_count++] = time;
}

static bool add_row(void *context, const so_states_row *row, so_error *error)
{
    so_plot *plot = context;
    rasters *all = plot->state;
    uint64_t time = row->is_step ? row->step : row->cycle, cycle = row->is_step ? row->cycle : 0;
    const char *phase = row->is_ground ? "ground" : so_phase_names[row->phase];
    if (row->opens_run || (all->current && all->current->cycle != cycle))
        all->current = NULL;
    if (row->opens_run &&
        !so_panel_groups_find(&all->groups, plot, &row->name, "all", &all->route, error))
        return false;
    if (!so_plot_wants_cycle(plot, phase, row->stimulus) || all->route.group == SO_NOT_FOUND ||
        !so_range_holds(so_plot_x_window(plot), (double)time))
        return true;
    bool ok = all->current || begin_raster(plot, row, cycle, error);
    raster *self = all->current;
    if (!ok || !self)
        return false;
    self->last_time = time;
    so_spans_include(&self->spans, row->phase, row->cycle);
    if (self->times_met++ % ((uint64_t)1 << self->level) == 0)
        keep_states(self, row, time, plot->majority);
    return true;
}

static bool read_table(so_plot *plot, so_tsv *table, so_error *error)
{
    rasters *all = plot->state;
    all->groups.by_run = all->scores.groups.by_run = true;
    all->reader.on_row = add_row;
    all->reader.context = plot;
    all->reader.on_progress = plot->trace.on_progress;
    if (so_tsv_is(table, "trace"))
        return so_time_series_read(&all->scores, plot, table, error);
    if (so_tsv_is(table, "network"))
        return so_fail_record(&table->records, error,
                              "this is a network stream; to sort the rows by its clusters, name it "
                              "with `groups`");
    /* One table may have a run's steps, and another its final states. */
    so_run_reader_forget_runs(&all->reader.reader);
    return so_tsv_is(table, "states") ? so_states_read(&all->reader, table, error)
                                      : so_plot_refuse_table(plot, table, "table of states", error);
}

static so_colour state_colour(const so_palette *palette, double state)
{
    so_colour high = so_palette_colour(palette, 0, LIGHT);
    so_colour low = so_palette_colour(palette, 1, SO_NAVY);
    so_colour zero =
        so_palette_colour(palette, 2, palette->count ? so_blend(low, high, 0.5) : SO_SKY);
    return so_blend(zero, state < 0 ? low : high, fabs(state));
}

/* The columns of pixels are evenly spaced in time, and each shows the latest state that was kept.
 */
typedef struct {
    const raster *raster;
    size_t time_of_column[MOST_TIMES];
    uint32_t pixel_of_state[2 * FULL + 1];
} drawing;

static uint32_t pixel(const void *context, size_t column, size_t row)
{
    const drawing *drawn = context;
    const raster *self = drawn->raster;
    size_t time = drawn->time_of_column[column];
    /* The steps of a relaxation follow from each other, so they are all mirrored as the last is. */
    size_t deciding = self->cycle ? self->time_count - 1 : time;
    int sign = self->mirrored[deciding] ? -1 : 1;
    return drawn->pixel_of_state[FULL + sign * self->states[time * self->rows + row]];
}

static so_range time_range(const raster *self)
{
    return (so_range){(double)self->times[0] - 0.5, (double)self->last_time + 0.5};
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const raster *self = panel->data;
    drawing drawn = {.raster = self};
    size_t count = self->time_count;
    double step = (double)(self->times[count - 1] - self->times[0]) / fmax(1, (double)count - 1);
    for (size_t column = 0, time = 0; column < count; column++) {
        while (time + 1 < count &&
               (double)(self->times[time + 1] - self->times[0]) <= step * (double)column + 1e-6)
            time++;
        drawn.time_of_column[column] = time;
    }
    for (int state = -FULL; state <= FULL; state++)
        drawn.pixel_of_state[FULL + state] =
            so_opaque(state_colour(&panel->figure->palette, (double)state / FULL));
    if (panel->has_strip)
        so_draw_phases(canvas, panel, &self->spans);
    so_box box =
        so_panel_box(panel, time_range(self), (so_range){0.5, (double)self->nodes.count + 0.5});
    so_draw_raster(canvas, &(so_raster){count, self->rows, pixel, &drawn}, box, panel->area);
    so_set_colour(canvas->cr, SO_VERMILION, 1);
    so_set_pen(canvas->cr, 0.6, SO_SOLID);
    so_draw_block_borders(canvas->cr, panel, &panel->y, &self->nodes);
}

static void add_keys(so_plot *plot, so_panel *panel, const raster *self)
{
    so_figure *figure = &plot->figure;
    if (self->graded) {
        panel->bar = (so_colour_bar){
            "State", state_colour, {so_tick_at(-1, 1), so_tick_at(0, 1), so_tick_at(1, 1)}, 3};
    } else {
        so_figure_key(figure, (so_key){plot->majority ? "majority" : "state +1",
                                       state_colour(&figure->palette, 1), .has_patch = true});
        so_figure_key(figure, (so_key){plot->majority ? "minority" : "state −1",
                                       state_colour(&figure->palette, -1), .has_patch = true});
    }
    if (self->level > 0)
        so_figure_note(figure, "states of 1 %s in %" PRIu64, self->cycle ? "step" : "cycle",
                       (uint64_t)1 << self->level);
    if (self->node_stride > 1)
        so_figure_note(figure, "1 node in %zu", self->node_stride);
}

static so_panel *add_panel(so_plot *plot, raster *self, so_metadata about, so_error *error)
{
    so_figure *figure = &plot->figure;
    so_panel *panel = so_plot_add_panel(plot, about, 0, error);
    if (!panel)
        return NULL;
    size_t most_named = plot->nodes.names ? SO_MOST_NAMED_NODES : MOST_NAMED;
    if (figure->panel_height > 0)
        most_named = (size_t)(figure->panel_height / SO_LEAST_FONT);
    panel->x = (so_axis){"Cycle", "cycle", .whole = true, .tight = true};
    if (self->cycle > 0)
        panel->x = (so_axis){so_arena_format(&figure->arena, "Step of cycle %" PRIu64, self->cycle),
                             "step", .whole = true, .tight = true};
    if (self->is_ground) {
        panel->x.label = "";
        so_axis_name_places(&panel->x, &(const char *){"ground state"}, 1, &figure->arena);
    }
    so_axis_include(&panel->x, time_range(self).low);
    so_axis_include(&panel->x, time_range(self).high);
    panel->y = so_node_axis(&self->nodes, "", most_named, &figure->arena);
    panel->y.reversed = panel->boxed = true;
    panel->has_strip = self->cycle == 0 && so_spans_are_marked(&self->spans);
    panel->draw = draw;
    panel->data = self;
    add_keys(plot, panel, self);
    so_add_block_key(figure, &panel->y, &self->nodes);
    return panel;
}

/* The group of the trace that goes with a raster, or SO_NOT_FOUND. */
static size_t find_scores(const rasters *all, const raster *self)
{
    const so_panel_groups *traced = &all->scores.groups;
    size_t group = so_names_find(&traced->keys, so_names_at(&all->groups.keys, self->group));
    return self->cycle == 0 && group != SO_NOT_FOUND && traced->has_data[group] ? group
                                                                                : SO_NOT_FOUND;
}

static bool make_panels(so_plot *plot, so_error *error)
{
    rasters *all = plot->state;
    so_figure *figure = &plot->figure;
    size_t paired = 0;
    if (!so_run_reader_finish(&all->reader.reader, plot->partial, NULL, error))
        return false;
    for (size_t i = 0; i < all->count; i++) {
        size_t group = all->items[i]->group, scores = find_scores(all, all->items[i]);
        if (scores == SO_NOT_FOUND)
            continue;
        uint64_t wiring = all->groups.wiring[group], scored = all->scores.groups.wiring[scores];
        if (wiring != 0 && scored != 0 && wiring != scored)
            return so_fail(error, SO_BAD_DATA,
                           "the trace is of another network than the states, though both are "
                           "called '%s'; give the trace that was written with them",
                           all->groups.metadata[group].label);
        paired++;
    }
    if (paired == 0 && all->scores.groups.keys.count > 0)
        return so_fail(error, SO_BAD_DATA,
                       "no run of the trace has its final states here; give the table of states "
                       "that was written with it");
    figure->best_columns = paired > 0 ? 2 : 0;
    for (size_t i = 0; i < all->count; i++) {
        size_t scores = find_scores(all, all->items[i]);
        so_metadata about = all->groups.metadata[all->items[i]->group];
        so_panel *panel = add_panel(plot, all->items[i], about, error);
        if (!panel ||
            (scores != SO_NOT_FOUND && !so_add_trace_panel(&all->scores, &scores, 1, about, error)))
            return false;
        panel->wide = paired > 0 && scores == SO_NOT_FOUND;
    }
    return true;
}

static void release(so_plot *plot)
{
    rasters *all = plot->state;
    so_run_reader_free(&all->reader.reader);
    so_panel_groups_free(&all->groups);
    so_panel_groups_free(&all->scores.groups);
}

const so_plot_kind so_states_plot = {.name = "states",
                                     .state_size = sizeof(rasters),
                                     .read_table = read_table,
                                     .make_panels = make_panels,
                                     .release = release};
