#include "figure/plot.h"

#include "figure/wording.h"

#include <selfopt/stream.h>

#include <math.h>

static bool read_networks(so_plot *plot, FILE *file, const char *name, so_error *error)
{
    so_reader *reader = so_reader_new(file, name, error);
    so_network *network = NULL;
    bool ok = reader != NULL;
    while (ok && (ok = so_reader_next(reader, &network, error)) && network) {
        ok = so_network_node_count(network) == 0 || plot->kind->add_network(plot, network, error);
        so_network_free(network);
    }
    so_reader_free(reader);
    return ok;
}

bool so_plot_read_grounds(so_plot *plot, FILE *file, const char *name, so_error *error)
{
    so_tsv table;
    plot->has_grounds = so_tsv_open(&table, file, name, "ground", error) &&
                        so_grounds_read(&plot->grounds, &table, error);
    so_tsv_close(&table);
    return plot->has_grounds;
}

bool so_plot_read(so_plot *plot, FILE *file, const char *name, so_error *error)
{
    if (!plot->state)
        plot->state = so_arena_take(&plot->figure.arena, 1, plot->kind->state_size);
    if (!plot->state)
        return so_fail_memory(error);
    if (plot->kind->add_network)
        return read_networks(plot, file, name, error);
    so_tsv table;
    bool ok =
        so_tsv_open(&table, file, name, NULL, error) && plot->kind->read_table(plot, &table, error);
    so_tsv_close(&table);
    return ok;
}

bool so_plot_refuse_table(const so_plot *plot, const so_tsv *table, const char *wanted,
                          so_error *error)
{
    const char *found = so_tsv_is(table, "network") ? "network stream" : table->records.found;
    return so_fail_record(&table->records, error, "so-plot %s draws a selfopt %s, but this is %s%s",
                          plot->kind->name, wanted,
                          so_tsv_is(table, "table") ? "another " : "a selfopt ", found);
}

void so_plot_extend_subtitle(so_plot *plot, const char *phrase)
{
    so_figure *figure = &plot->figure;
    figure->subtitle =
        so_join_phrases(&figure->arena, figure->subtitle ? figure->subtitle : "", phrase);
}

so_panel *so_plot_add_panel(so_plot *plot, so_metadata about, size_t size, so_error *error)
{
    so_figure *figure = &plot->figure;
    if (!so_figure_has_room(figure->panel_count + 1, error))
        return NULL;
    so_panel *panel = SO_TAKE(&figure->arena, 1, so_panel);
    void *data = so_arena_take(&figure->arena, 1, size);
    if (!panel || !data) {
        (void)so_fail_memory(error);
        return NULL;
    }
    panel->figure = figure;
    panel->data = data;
    plot->about[figure->panel_count] = about;
    return figure->panels[figure->panel_count++] = panel;
}

static void title_panels(so_plot *plot)
{
    so_figure *figure = &plot->figure;
    const char *names[SO_MOST_PANELS];
    so_plot_extend_subtitle(plot,
                            so_tell_apart(plot->about, figure->panel_count, names, &figure->arena));
    for (size_t i = 0; i < figure->panel_count; i++)
        figure->panels[i]->title = figure->panels[i]->continues ? NULL : names[i];
}

static so_metadata describe_network(so_arena *arena, const so_network *network)
{
    so_metadata metadata = so_metadata_new(arena, so_network_label(network), 2);
    so_metadata_add_count(&metadata, arena, "replicate", so_network_replicate(network));
    return metadata;
}

/* Every condition sees every run, so that the check afterwards blames the right one. */
bool so_plot_wants_run(so_plot *plot, const so_metadata *run)
{
    bool passes = true;
    for (size_t i = 0; i < plot->where.count; i++) {
        so_row_test *test = &plot->where.tests[i];
        const so_attribute *column = so_metadata_find(run, test->key);
        if (plot->kind->read_table && so_list_has("phase,stimulus", test->key))
            continue;
        if (column && !column->in_label)
            passes &= so_row_test_passes(test, run->label, column->value, column->rule);
        else
            passes &= so_row_test_passes(test, run->label, NULL, NULL);
    }
    return passes;
}

bool so_plot_wants_cycle(so_plot *plot, const char *phase, const char *stimulus)
{
    bool passes = true;
    for (size_t i = 0; i < plot->where.count; i++) {
        so_row_test *test = &plot->where.tests[i];
        if (so_equal(test->key, "phase"))
            passes &= so_row_test_passes(test, "", phase, NULL);
        else if (so_equal(test->key, "stimulus"))
            passes &= so_row_test_passes(test, "", stimulus, NULL);
    }
    return passes;
}

bool so_plot_wants_network(so_plot *plot, const so_network *network, so_metadata *metadata)
{
    so_arena trial = {0};
    *metadata = describe_network(&trial, network);
    bool wanted = so_plot_wants_run(plot, metadata);
    plot->figure.arena.failed |= trial.failed;
    so_arena_free(&trial);
    *metadata = wanted ? describe_network(&plot->figure.arena, network) : (so_metadata){0};
    return wanted;
}

so_range so_plot_x_window(const so_plot *plot)
{
    return plot->x_ranges.count == 1 ? plot->x_ranges.items[0] : (so_range){NAN, NAN};
}

const char *const so_traced_measure_words[] = {"energy", "satisfied", "agreement", NULL};

bool so_plot_score(const so_plot *plot, const so_trace_row *row, double *score, so_error *error)
{
    const double scores[] = {row->score.energy, (double)row->score.satisfied, row->agreement};
    *score = scores[plot->measure];
    return !isnan(*score) || so_fail(error, SO_BAD_DATA,
                                     "the trace has no agreement, since an earlier release wrote "
                                     "it; run it again, or choose another `measure`");
}

so_axis so_plot_score_axis(const so_plot *plot)
{
    static const char *const labels[] = {"Energy", "Satisfied constraints", "Agreement"};
    return (so_axis){labels[plot->measure], so_traced_measure_words[plot->measure],
                     .whole = plot->measure == SO_TRACED_SATISFIED};
}

so_key so_ground_key(const so_figure *figure, bool is_exact)
{
    return (so_key){is_exact ? "ground energy" : "lowest energy known",
                    so_palette_colour(&figure->palette, 3, SO_VERMILION), .has_line = true,
                    .dashes = SO_DASHED};
}

so_key so_alike_key(const so_figure *figure)
{
    return (so_key){"all nodes alike", so_palette_colour(&figure->palette, 5, SO_INK),
                    .has_line = true, .dashes = SO_DOTTED};
}

bool so_choose_phases(const so_plot *plot, const bool *has_phase, bool *shows_phase)
{
    memcpy(shows_phase, has_phase, SO_PHASE_COUNT * sizeof *has_phase);
    if (has_phase[SO_AFTER] && !so_row_filter_find(&plot->where, "phase"))
        shows_phase[SO_LEARNING] = false;
    return has_phase[SO_BEFORE] || has_phase[SO_LEARNING] || has_phase[SO_AFTER];
}

so_key so_phase_key(const so_figure *figure, so_phase phase)
{
    static const struct {
        const char *name;
        size_t chosen_colour;
        so_colour colour;
    } looks[] = {[SO_BEFORE] = {"before learning", 0, SO_SLATE},
                 [SO_AFTER] = {"after learning", 1, SO_BLUE},
                 [SO_LEARNING] = {"while learning", 4, SO_ORANGE}};
    return (so_key){.text = looks[phase].name,
                    .colour = so_palette_colour(&figure->palette, looks[phase].chosen_colour,
                                                looks[phase].colour)};
}

static so_axis *axis_of(const so_figure *figure, size_t panel, char letter)
{
    return letter == 'y' ? &figure->panels[panel]->y : &figure->panels[panel]->x;
}

static bool same_label(const so_axis *a, const so_axis *b)
{
    return so_equal(a->label ? a->label : "", b->label ? b->label : "");
}

/* Numbers the quantities on the x or y axes by their labels, and gives how many there are. */
static size_t number_quantities(const so_figure *figure, char letter, size_t *quantity)
{
    size_t count = 0;
    for (size_t i = 0; i < figure->panel_count; i++) {
        size_t first = 0;
        while (!same_label(axis_of(figure, first, letter), axis_of(figure, i, letter)))
            first++;
        quantity[i] = first < i ? quantity[first] : count++;
    }
    return count;
}

/* A single range is for all axes that run the same way as the first: not for nodes and scores. */
static bool crop(so_figure *figure, const so_ranges *ranges, char letter, size_t panel,
                 size_t quantity, so_error *error)
{
    so_axis *axis = axis_of(figure, panel, letter);
    size_t index = ranges->count == 1 ? 0 : quantity;
    if (index >= ranges->count || figure->panels[panel]->bare ||
        (ranges->count == 1 && axis->reversed != axis_of(figure, 0, letter)->reversed) ||
        (isnan(ranges->items[index].low) && isnan(ranges->items[index].high)))
        return true;
    return so_axis_crop(axis, ranges->items[index]) ||
           so_fail(error, SO_BAD_DATA, "`%c-range` leaves nothing of the axis '%s'%s", letter,
                   axis->label,
                   axis->log ? ", which is logarithmic and so takes positive ends" : "");
}

/* Panels may share their named ticks, so those are copied. */
static void rename_axis(so_figure *figure, so_axis *axis, char letter)
{
    const char *by_column = so_figure_text(figure, axis->column);
    axis->label = by_column != axis->column ? by_column : so_figure_text(figure, axis->label);
    if (!axis->names || figure->renamings.count == 0)
        return;
    so_tick *names = SO_TAKE(&figure->arena, axis->name_count, so_tick);
    for (size_t i = 0; names && i < axis->name_count; i++) {
        names[i] = axis->names[i];
        names[i].name = so_renamed(&figure->renamings, names[i].name, letter, &figure->arena);
    }
    axis->names = names;
}

/* Gives the x or y axes the ranges and the words that the user chose. */
static bool style_axes(so_figure *figure, char letter, const so_ranges *ranges, const char *labels,
                       so_error *error)
{
    size_t quantity[SO_MOST_PANELS] = {0}, count = number_quantities(figure, letter, quantity);
    if (ranges->count > count)
        return so_fail(error, SO_BAD_DATA,
                       "`%c-range` has %zu ranges, but the axes show only %zu %s", letter,
                       ranges->count, count, count == 1 ? "quantity" : "quantities");
    if (ranges->count > 0 && figure->panels[0]->bare)
        so_warn(error, "`%c-range` changes nothing, since this figure has no axes", letter);
    for (size_t i = 0; i < figure->panel_count; i++) {
        so_axis *axis = axis_of(figure, i, letter);
        so_axis_pad(axis);
        if (!crop(figure, ranges, letter, i, quantity[i], error))
            return false;
        rename_axis(figure, axis, letter);
        const char *label = so_list_item(&figure->arena, labels, '|', quantity[i]);
        axis->label = label ? label : axis->label;
    }
    return true;
}

static void rename_texts(so_figure *figure)
{
    figure->subtitle = so_figure_text(figure, figure->subtitle);
    for (size_t i = 0; i < figure->key_count; i++)
        figure->keys[i].text = so_figure_text(figure, figure->keys[i].text);
    for (size_t i = 0; i < figure->panel_count; i++) {
        so_panel *panel = figure->panels[i];
        panel->title = so_figure_text(figure, panel->title);
        panel->bar.label = so_figure_text(figure, panel->bar.label);
    }
}

static bool retitle(so_figure *figure, const char *titles, so_error *error)
{
    size_t count = 0;
    for (size_t i = 0; i < figure->panel_count; i++) {
        if (figure->panels[i]->continues)
            continue;
        const char *title = so_list_item(&figure->arena, titles, '|', count++);
        figure->panels[i]->title = title ? title : figure->panels[i]->title;
    }
    return !so_list_item(&figure->arena, titles, '|', count) ||
           so_fail(error, SO_BAD_DATA, "`titles` has more titles than the figure's %zu %s", count,
                   count == 1 ? "panel" : "panels");
}

bool so_plot_finish(so_plot *plot, so_error *error)
{
    so_figure *figure = &plot->figure;
    if (figure->arena.failed)
        return so_fail_memory(error);
    if (!so_trace_finish(&plot->trace, plot->partial, NULL, error) ||
        !so_row_filter_check(&plot->where, error))
        return false;
    figure->font = so_font_new(plot->font, error);
    if (!figure->font || !plot->kind->make_panels(plot, error))
        return false;
    title_panels(plot);
    if (figure->arena.failed)
        return so_fail_memory(error);
    if (figure->panel_count == 0 && plot->where.count > 0)
        return so_fail(error, SO_BAD_DATA, "there is nothing to draw: `where` matches nothing");
    if (figure->panel_count == 0)
        return so_fail(error, SO_BAD_DATA, "there is nothing to draw: the input holds no data%s",
                       plot->x_ranges.count > 0 ? " within `x-range`" : "");
    if (plot->share_y)
        so_figure_share_y(figure);
    if (plot->no_subtitle)
        figure->subtitle = NULL;
    if (plot->no_legend)
        figure->key_count = 0;
    rename_texts(figure);
    return style_axes(figure, 'x', &plot->x_ranges, plot->x_label, error) &&
           style_axes(figure, 'y', &plot->y_ranges, plot->y_label, error) &&
           retitle(figure, plot->titles, error);
}

void so_plot_free(so_plot *plot)
{
    if (plot->state && plot->kind->release)
        plot->kind->release(plot);
    so_node_settings_free(&plot->nodes);
    so_row_filter_free(&plot->where);
    so_grounds_free(&plot->grounds);
    so_trace_free(&plot->trace);
    so_figure_free(&plot->figure);
}
