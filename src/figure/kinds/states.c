/* The nodes' states over time, as a raster for each run, beside its score if a trace is given. */
#include "figure/time-series.h"

#include <inttypes.h>
#include <math.h>

/* A raster keeps at most this many times and nodes, evenly spaced. */
enum { MOST_TIMES = 512, MOST_NODES = 1024, MOST_NAMED = 16, FULL = 127 };
enum { NETWORK, REPLICATE, RUN, RATE, PHASE, CYCLE, STEP, COLUMNS };
static const char *const column_names[COLUMNS] = {"network", "replicate", "run", "rate",
                                                  "phase",   "cycle",     "step"};
static const so_colour LIGHT = 0xf7efd2;

typedef struct {
    size_t subject;
    uint64_t cycle; /* the one whose steps these are; 0 for final states */
    so_phase_spans spans;
    size_t nodes, node_stride, rows;
    const char *names[MOST_NAMED];
    uint64_t seen, latest, times[MOST_TIMES];
    unsigned level; /* it keeps every 2^level-th time */
    size_t count;
    bool graded, mirrored[MOST_TIMES];
    signed char *states; /* by time, then row */
} raster;

typedef struct {
    so_subjects subjects;
    so_courses courses;
    raster *rasters[SO_MOST_PANELS];
    size_t count;

    /* The section and the run being read. */
    size_t column[COLUMNS], first_node;
    const char *names[MOST_NAMED];
    so_text run, previous_run;
    so_route route;
    raster *current;
} rasters;

static bool read_header(so_plot *plot, const so_tsv *table, so_error *error)
{
    rasters *self = plot->state;
    if (!so_tsv_require(table, column_names, COLUMNS, self->column, error))
        return false;
    self->first_node = self->column[STEP] + 1;
    for (size_t i = 0; i < MOST_NAMED && self->first_node + i < table->width; i++)
        self->names[i] =
            so_arena_format(&plot->figure.arena, "%s", table->records.field[self->first_node + i]);
    self->previous_run.length = 0;
    return table->width > self->first_node ||
           so_fail_record(&table->records, error, "the header row names no node after 'step'");
}

static bool begin_raster(so_plot *plot, const so_tsv *table, uint64_t cycle, so_error *error)
{
    rasters *self = plot->state;
    size_t nodes = table->width - self->first_node, stride = (nodes - 1) / MOST_NODES + 1;
    for (size_t i = 0; i < self->count; i++)
        if (self->rasters[i]->subject == self->route.subject && self->rasters[i]->cycle == cycle)
            return so_fail_record(&table->records, error, "%s comes twice; give each table once",
                                  so_text_string(&self->run));
    if (!so_figure_has_room(self->count + 1, error))
        return false;
    raster *image = SO_TAKE(&plot->figure.arena, 1, raster);
    size_t rows = (nodes - 1) / stride + 1;
    signed char *states = SO_TAKE(&plot->figure.arena, rows * MOST_TIMES, signed char);
    if (!image || !states)
        return so_fail_memory(error);
    *image = (raster){self->route.subject,   cycle,        .nodes = nodes,
                      .node_stride = stride, .rows = rows, .states = states};
    memcpy(image->names, self->names, sizeof self->names);
    self->current = self->rasters[self->count++] = image;
    return true;
}

static void thin(raster *image)
{
    image->count /= 2;
    image->level++;
    for (size_t i = 1; i < image->count; i++) {
        image->times[i] = image->times[2 * i];
        image->mirrored[i] = image->mirrored[2 * i];
        memcpy(image->states + i * image->rows, image->states + 2 * i * image->rows, image->rows);
    }
}

static bool keep_states(so_plot *plot, const so_tsv *table, uint64_t time, so_error *error)
{
    const rasters *self = plot->state;
    raster *image = self->current;
    if (image->count == MOST_TIMES)
        thin(image);
    signed char *states = image->states + image->count * image->rows;
    double state, sum = 0;
    for (size_t node = 0; node < image->nodes; node++) {
        if (!so_tsv_real(table, self->first_node + node, "state", &state, error))
            return false;
        image->graded |= fabs(state) != 1;
        sum += state;
        if (node % image->node_stride == 0)
            states[node / image->node_stride] =
                (signed char)lround(FULL * fmax(-1, fmin(1, state)));
    }
    image->mirrored[image->count] = plot->majority && (sum < 0 || (sum == 0 && states[0] < 0));
    image->times[image->count++] = time;
    return true;
}

/* Notices a new run, or the steps of another cycle. */
static bool follow_run(so_plot *plot, const so_tsv *table, uint64_t stepped, so_error *error)
{
    rasters *self = plot->state;
    so_run_name name;
    if (!so_tsv_run_name(table, self->column, &name, error))
        return false;
    self->run.length = 0;
    so_put_run_name(&self->run, &name);
    if (self->current && self->current->cycle != stepped)
        self->current = NULL;
    if (strcmp(so_text_string(&self->run), so_text_string(&self->previous_run)) == 0)
        return !self->run.failed || so_fail_memory(error);
    self->previous_run.length = 0;
    so_put(&self->previous_run, so_text_string(&self->run));
    self->current = NULL;
    return so_subjects_find(&self->subjects, plot, &name, "all", &self->route, error);
}

static bool read_row(so_plot *plot, const so_tsv *table, so_error *error)
{
    rasters *self = plot->state;
    bool by_step = strcmp(table->records.field[self->column[STEP]], "NA") != 0;
    uint64_t cycle, time;
    so_phase phase;
    if (!so_tsv_phase(table, self->column[PHASE], &phase, error) ||
        !so_tsv_count(table, self->column[CYCLE], "cycle", 1, &cycle, error) ||
        !so_tsv_count(table, self->column[by_step ? STEP : CYCLE], "step", 0, &time, error) ||
        !follow_run(plot, table, by_step ? cycle : 0, error))
        return false;
    if (!self->route.wanted[phase])
        return true;
    if (!self->current)
        begin_raster(plot, table, by_step ? cycle : 0, error);
    raster *image = self->current;
    if (!image)
        return false;
    if (image->seen > 0 && time <= image->latest)
        return so_fail_record(&table->records, error,
                              "the run comes twice, or its rows are out of order");
    image->latest = time;
    so_spans_include(&image->spans, phase, cycle);
    return image->seen++ % ((uint64_t)1 << image->level) || keep_states(plot, table, time, error);
}

static bool read_table(so_plot *plot, so_tsv *table, so_error *error)
{
    rasters *self = plot->state;
    self->subjects.by_run = self->courses.subjects.by_run = true;
    if (so_tsv_is(table, "trace"))
        return so_courses_read(&self->courses, plot, table, error);
    if (!so_tsv_is(table, "states"))
        return so_plot_refuse_table(plot, table, "table of states", error);
    for (so_tsv_event event; (event = so_tsv_next(table, error)) != SO_TSV_EOF;)
        if (event == SO_TSV_FAILED ||
            (event == SO_TSV_HEADER && !read_header(plot, table, error)) ||
            (event == SO_TSV_ROW && !read_row(plot, table, error)))
            return false;
    return true;
}

static so_colour state_colour(double state)
{
    return state < 0 ? so_blend(SO_SKY, SO_NAVY, -state) : so_blend(SO_SKY, LIGHT, state);
}

/* Times that a filter left uneven keep their place on the axis: a column shows the latest. */
static uint32_t cell(const void *context, size_t column, size_t row)
{
    const raster *image = context;
    double span = (double)(image->times[image->count - 1] - image->times[0]);
    double time = span * (double)column / fmax(1, (double)image->count - 1) + 1e-6;
    size_t index = column;
    while (index + 1 < image->count && (double)(image->times[index + 1] - image->times[0]) <= time)
        index++;
    while ((double)(image->times[index] - image->times[0]) > time)
        index--;
    /* The steps of a relaxation follow from each other, so they are all mirrored as the last is. */
    double sign = image->mirrored[image->cycle ? image->count - 1 : index] ? -1 : 1;
    return so_opaque(state_colour(sign * image->states[index * image->rows + row] / FULL));
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const raster *image = panel->data;
    if (panel->has_strip)
        so_draw_phase_names(canvas->cr, panel, &image->spans);
    so_draw_raster(canvas, panel->area, image->count, image->rows, cell, image);
}

static void add_keys(so_plot *plot, so_panel *panel, const raster *image)
{
    so_figure *figure = &plot->figure;
    if (image->graded) {
        panel->bar = (so_colour_bar){
            "State", state_colour, {so_tick_at(-1, 1), so_tick_at(0, 1), so_tick_at(1, 1)}, 3};
    } else {
        so_figure_key(figure,
                      (so_key){plot->majority ? "majority" : "state +1", LIGHT, .has_patch = true});
        so_figure_key(
            figure, (so_key){plot->majority ? "minority" : "state −1", SO_NAVY, .has_patch = true});
    }
    if (image->level > 0)
        so_figure_key(figure,
                      (so_key){.text = so_arena_format(&figure->arena, "states of 1 %s in %" PRIu64,
                                                       image->cycle ? "step" : "cycle",
                                                       (uint64_t)1 << image->level)});
    if (image->node_stride > 1)
        so_figure_key(figure, (so_key){.text = so_arena_format(&figure->arena, "1 node in %zu",
                                                               image->node_stride)});
}

static so_panel *add_panel(so_plot *plot, const raster *image, so_error *error)
{
    so_panel *panel = so_figure_add(&plot->figure, error);
    if (!panel)
        return NULL;
    *panel = (so_panel){.x = {.label = "Cycle", .whole = true, .tight = true},
                        .y = {.label = "Node", .whole = true, .tight = true, .reversed = true},
                        .boxed = true,
                        .has_strip = image->cycle == 0 && so_spans_are_marked(&image->spans),
                        .draw = draw,
                        .data = image};
    if (image->cycle > 0)
        panel->x.label =
            so_arena_format(&plot->figure.arena, "Step of cycle %" PRIu64, image->cycle);
    so_axis_include(&panel->x, (double)image->times[0] - 0.5);
    so_axis_include(&panel->x, (double)image->latest + 0.5);
    so_axis_include(&panel->y, 0.5);
    so_axis_include(&panel->y, (double)image->nodes + 0.5);
    for (size_t node = 0; image->nodes <= MOST_NAMED && node < image->nodes; node++)
        so_axis_name(&panel->y, (double)node + 1, image->names[node]);
    add_keys(plot, panel, image);
    return panel;
}

/* The subject of the trace that goes with a raster, or SO_NOT_FOUND. */
static size_t find_course(const rasters *self, const raster *image)
{
    size_t subject = so_names_find(&self->courses.subjects.keys,
                                   so_names_at(&self->subjects.keys, image->subject));
    return image->cycle == 0 && subject != SO_NOT_FOUND && self->courses.courses[subject]
               ? subject
               : SO_NOT_FOUND;
}

static bool make_panels(so_plot *plot, so_error *error)
{
    rasters *self = plot->state;
    so_facts facts[SO_MOST_PANELS];
    size_t paired = 0;
    for (size_t i = 0; i < self->count; i++)
        paired += find_course(self, self->rasters[i]) != SO_NOT_FOUND;
    if (paired == 0 && self->courses.subjects.keys.count > 0)
        return so_fail(
            error, SO_BAD_DATA,
            "no run of the trace has its final states here; give the table that --states "
            "wrote with it");
    if (paired > 0 && plot->figure.columns == 0)
        plot->figure.columns = 2;
    for (size_t i = 0; i < self->count; i++) {
        size_t course = find_course(self, self->rasters[i]), first = plot->figure.panel_count;
        so_panel *panel = add_panel(plot, self->rasters[i], error);
        if (!panel ||
            (course != SO_NOT_FOUND && !so_courses_add_panel(&self->courses, course, error)))
            return false;
        panel->wide = paired > 0 && course == SO_NOT_FOUND;
        while (first < plot->figure.panel_count)
            facts[first++] = self->subjects.facts[self->rasters[i]->subject];
    }
    so_plot_title_panels(plot, facts, plot->figure.panel_count);
    return true;
}

static void release(so_plot *plot)
{
    rasters *self = plot->state;
    so_subjects_free(&self->subjects);
    so_subjects_free(&self->courses.subjects);
    so_text_free(&self->run);
    so_text_free(&self->previous_run);
}

const so_plot_kind so_states_plot = {.name = "states",
                                     .state_size = sizeof(rasters),
                                     .read_table = read_table,
                                     .make_panels = make_panels,
                                     .release = release};
