/* The basin of each attractor against its energy, before and after learning, for each run. */
#include "analysis/attractors/basins.h"
#include "figure/panel-groups.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_ATTRACTORS = 2000000 };

/* Its place among the chosen colours, after those of the phases before and after learning. */
enum { NOVEL_COLOUR = 2 };

enum { SCOPE, PHASE, ENERGY, BASIN, COLUMNS };
static const char *const column_names[COLUMNS] = {"scope", "phase", "energy", "basin"};

typedef struct {
    double energy, basin;
    so_phase phase;
    bool is_novel;
} attractor;

/* What one run met in one scope. */
typedef struct {
    attractor *items;
    size_t count, capacity;
    bool has_phase[SO_PHASE_COUNT], shows_phase[SO_PHASE_COUNT];
    const so_known_ground *ground;
    so_basins basins; /* while its trace is read */
} landscape;

typedef struct {
    so_panel_groups groups;
    landscape items[SO_MOST_PANELS];
    size_t attractor_count;
    size_t finished; /* the groups before this one have no basins left to take */
} landscapes;

static bool add_attractor(landscapes *all, landscape *self, attractor next, so_error *error)
{
    if (all->attractor_count++ == MOST_ATTRACTORS)
        return so_fail(error, SO_BAD_DATA,
                       "a figure takes at most %s attractors; choose some runs with `where`",
                       so_tick_at(MOST_ATTRACTORS, 1).number);
    if (!SO_RESERVE(self->items, self->capacity, self->count + 1, error))
        return false;
    self->items[self->count++] = next;
    return true;
}

static bool meet_phase(so_plot *plot, landscape *self, const so_run_name *name, const char *scope,
                       so_phase phase, so_error *error)
{
    if (self->has_phase[phase])
        return true;
    self->has_phase[phase] = true;
    return !plot->has_grounds ||
           so_grounds_match(&plot->grounds, name, scope, &self->ground, error);
}

static bool take_phase(so_plot *plot, landscape *self, so_phase phase, so_error *error)
{
    const so_phase_basins *met = &self->basins.phase[phase];
    const so_names *stimuli = &plot->trace.stimuli;
    for (const so_attractor *at = met->listed; at < met->listed + met->listed_count; at++) {
        const char *stimulus = stimuli->count > 0 ? so_names_at(stimuli, at->stimulus) : NULL;
        attractor next = {at->energy, (double)at->visits / (double)met->cycles, phase,
                          phase != SO_BEFORE && so_basins_is_novel(&self->basins, at) == 1};
        if (so_plot_wants_cycle(plot, so_phase_names[phase], stimulus) &&
            !add_attractor(plot->state, self, next, error))
            return false;
    }
    return true;
}

/* Takes the attractors of the runs that a trace has finished. */
static bool take_basins(so_plot *plot, so_error *error)
{
    landscapes *all = plot->state;
    for (; all->finished < all->groups.keys.count; all->finished++) {
        landscape *self = &all->items[all->finished];
        for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++)
            if (self->basins.phase[phase].listed_count > 0 &&
                !take_phase(plot, self, (so_phase)phase, error))
                return false;
        so_basins_free(&self->basins);
        self->basins = (so_basins){0};
    }
    return true;
}

/* Every cycle counts toward basins and novelty, whichever are drawn. */
static bool add_trace_row(void *context, const so_trace_row *row, so_error *error)
{
    so_plot *plot = context;
    landscapes *all = plot->state;
    if (so_opens_run(row) && !take_basins(plot, error))
        return false;
    bool is_drawn = so_panel_groups_route(&all->groups, plot, row, error) != NULL;
    if (error->status != SO_OK || all->groups.routes[row->scope].group == SO_NOT_FOUND)
        return error->status == SO_OK;
    landscape *self = &all->items[all->groups.routes[row->scope].group];
    return (!is_drawn || meet_phase(plot, self, &row->name, row->scope_name, row->phase, error)) &&
           so_basins_add(&self->basins, row, error);
}

/* Where things are in the section of so-attractors' table that is being read. */
typedef struct {
    size_t column[COLUMNS], novel, stimulus;
} layout;

static bool read_header(const so_tsv *table, layout *at, so_error *error)
{
    at->novel = so_tsv_find(table, "novel");
    at->stimulus = so_tsv_find(table, "stimulus");
    return so_tsv_require(table, column_names, COLUMNS, at->column, error);
}

static bool read_row(so_plot *plot, const so_tsv *table, const layout *at, so_error *error)
{
    landscapes *all = plot->state;
    const so_run_name *name = &plot->trace.reader.name;
    char **field = table->records.field;
    const char *scope = field[at->column[SCOPE]];
    attractor next;
    so_route route;
    double novel = 0;
    if (!so_tsv_phase(table, at->column[PHASE], &next.phase, error) ||
        !so_tsv_real(table, at->column[ENERGY], "energy", &next.energy, error) ||
        !so_tsv_real(table, at->column[BASIN], "basin", &next.basin, error) ||
        (at->novel != SO_NOT_FOUND &&
         !so_tsv_measurement(table, at->novel, "novel", &novel, error)) ||
        !so_panel_groups_find(&all->groups, plot, name, scope, &route, error))
        return false;
    if (next.basin <= 0 || next.basin > 1)
        return so_tsv_refuse(table, at->column[BASIN], "basin", "above 0 and at most 1", error);
    if (!so_plot_wants_cycle(plot, so_phase_names[next.phase],
                             at->stimulus == SO_NOT_FOUND ? NULL : field[at->stimulus]) ||
        route.group == SO_NOT_FOUND)
        return true;
    next.is_novel = next.phase != SO_BEFORE && novel == 1;
    landscape *self = &all->items[route.group];
    return meet_phase(plot, self, name, scope, next.phase, error) &&
           add_attractor(all, self, next, error);
}

static bool read_attractors(so_plot *plot, so_tsv *table, so_error *error)
{
    so_run_reader *reader = &plot->trace.reader;
    layout at = {0};
    so_tsv_event event;
    so_run_reader_begin(reader, table, plot->trace.on_progress);
    do
        event = so_run_reader_next(reader, error);
    while (event == SO_TSV_END || (event == SO_TSV_HEADER && read_header(table, &at, error)) ||
           (event == SO_TSV_ROW && read_row(plot, table, &at, error)));
    so_run_reader_end(reader, error);
    return event == SO_TSV_EOF;
}

static bool read_table(so_plot *plot, so_tsv *table, so_error *error)
{
    landscapes *all = plot->state;
    all->groups.by_run = true;
    plot->trace.on_row = add_trace_row;
    plot->trace.context = plot;
    if (so_tsv_is(table, "trace"))
        return so_trace_read(&plot->trace, table, error);
    if (so_tsv_is(table, "basins"))
        return read_attractors(plot, table, error);
    return so_plot_refuse_table(plot, table, "trace, or the table of so-attractors by attractor",
                                error);
}

static so_key look_of(const so_figure *figure, so_phase phase, bool is_novel)
{
    static const char *const novel_names[SO_PHASE_COUNT] = {NULL, "while learning, not met before",
                                                            "after learning, not met before"};
    so_key key = so_phase_key(figure, phase);
    key.text = is_novel ? novel_names[phase] : key.text;
    if (is_novel && phase == SO_AFTER)
        key.colour = so_palette_colour(&figure->palette, NOVEL_COLOUR, SO_GREEN);
    key.has_marker = true;
    key.marker = is_novel ? SO_TRIANGLE : SO_DISC;
    return key;
}

static void draw_phase(so_canvas *canvas, const so_panel *panel, so_phase phase)
{
    const landscape *self = panel->data;
    so_hash_table drawn = {0};
    for (const attractor *at = self->items; at < self->items + self->count; at++) {
        if (at->phase != phase || !so_axis_shows(&panel->x, at->energy) ||
            !so_axis_shows(&panel->y, at->basin))
            continue;
        double x = so_axis_place(&panel->x, at->energy), y = so_axis_place(&panel->y, at->basin);
        if (!so_crowd_admits(&drawn, canvas, x, y, at->is_novel))
            continue;
        so_key look = look_of(panel->figure, phase, at->is_novel);
        so_set_colour(canvas->cr, look.colour, phase == SO_AFTER ? 0.8 : 0.4);
        so_draw_marker(canvas->cr, look.marker, x, y, phase == SO_AFTER ? 1.8 : 1.5);
    }
    so_hash_table_free(&drawn);
}

static void draw_level(cairo_t *cr, const so_panel *panel, double energy, so_key look)
{

    so_set_colour(cr, look.colour, 1);
    so_set_pen(cr, 0.8, look.dashes);
    so_draw_level(cr, panel, &panel->x, energy);
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const landscape *self = panel->data;
    if (self->ground) {
        draw_level(canvas->cr, panel, self->ground->energy, so_ground_key(panel->figure, true));
        draw_level(canvas->cr, panel, self->ground->alike, so_alike_key(panel->figure));
    }
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++)
        if (self->shows_phase[phase])
            draw_phase(canvas, panel, (so_phase)phase);
}

/* All panels have the same axis of basins. */
static bool add_panel(so_plot *plot, size_t group, double least_basin, so_error *error)
{
    landscapes *all = plot->state;
    landscape *self = &all->items[group];
    so_figure *figure = &plot->figure;
    so_panel *panel = so_plot_add_panel(plot, all->groups.metadata[group], 0, error);
    bool is_shown[SO_PHASE_COUNT][2] = {{false}};
    if (!panel)
        return false;
    panel->x = (so_axis){.label = "Energy", .column = "energy"};
    panel->y = (so_axis){"Basin (share of cycles)", "basin", .log = true};
    panel->draw = draw;
    panel->data = self;
    so_axis_include(&panel->y, least_basin);
    so_axis_include(&panel->y, 1);
    for (const attractor *at = self->items; at < self->items + self->count; at++)
        if (self->shows_phase[at->phase]) {
            so_axis_include(&panel->x, at->energy);
            is_shown[at->phase][at->is_novel] = true;
        }
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++)
        for (size_t is_novel = 0; is_novel < 2; is_novel++)
            if (is_shown[phase][is_novel])
                so_figure_key(figure, look_of(figure, (so_phase)phase, is_novel));
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++)
        if (self->shows_phase[phase] && !is_shown[phase][false] && !is_shown[phase][true])
            so_figure_note(figure, "a run had no attractor %s",
                           so_phase_key(figure, (so_phase)phase).text);
    if (self->ground) {
        so_axis_include(&panel->x, self->ground->energy);
        so_axis_include(&panel->x, self->ground->alike);
        so_figure_key(figure, so_ground_key(figure, self->ground->exact));
        if (!isnan(self->ground->alike))
            so_figure_key(figure, so_alike_key(figure));
    }
    return true;
}

static bool make_panels(so_plot *plot, so_error *error)
{
    landscapes *all = plot->state;
    double least_basin = 0.1;
    if (!take_basins(plot, error))
        return false;
    for (size_t group = 0; group < all->groups.keys.count; group++) {
        landscape *self = &all->items[group];
        all->groups.has_data[group] = so_choose_phases(plot, self->has_phase, self->shows_phase);
        for (const attractor *at = self->items; at < self->items + self->count; at++)
            least_basin = self->shows_phase[at->phase] ? fmin(least_basin, at->basin) : least_basin;
    }
    for (size_t group = 0; group < all->groups.keys.count; group++)
        if (all->groups.has_data[group] && !add_panel(plot, group, least_basin, error))
            return false;
    return true;
}

static void release(so_plot *plot)
{
    landscapes *all = plot->state;
    for (size_t group = 0; group < SO_MOST_PANELS; group++) {
        free(all->items[group].items);
        so_basins_free(&all->items[group].basins);
    }
    so_panel_groups_free(&all->groups);
}

const so_plot_kind so_attractors_plot = {.name = "attractors",
                                         .state_size = sizeof(landscapes),
                                         .read_table = read_table,
                                         .make_panels = make_panels,
                                         .release = release};
