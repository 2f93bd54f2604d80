#include "figure/plot.h"

#include "base/number.h"

#include <selfopt/stream.h>

const char *const so_measure_labels[SO_MEASURES] = {"Energy", "Satisfied constraints"};

static bool read_networks(so_plot *plot, FILE *file, const char *name, so_error *error)
{
    so_reader *reader = so_reader_new(file, name, error);
    so_network *network = NULL;
    bool ok = reader != NULL;
    while (ok && (ok = so_reader_next(reader, &network, error)) && network) {
        ok = plot->kind->add_network(plot, network, error);
        so_network_free(network);
    }
    so_reader_free(reader);
    return ok;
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
    bool ok = so_tsv_open(&table, file, name, NULL, error);
    if (!ok && error->status == SO_BAD_DATA && table.records.line == 1 && !table.records.field)
        (void)so_plot_refuse_table(plot, &table, "table", error);
    ok = ok && plot->kind->read_table(plot, &table, error);
    so_tsv_close(&table);
    return ok;
}

bool so_plot_refuse_table(const so_plot *plot, const so_tsv *table, const char *wanted,
                          so_error *error)
{
    const char *found = so_tsv_is(table, "network") ? "network stream" : table->records.found;
    return so_fail_record(&table->records, error, "so-plot %s draws a selfopt %s, but this %s%s",
                          plot->kind->name, wanted,
                          *found ? "is a selfopt " : "does not start with the mark of one", found);
}

const char *so_list_item(so_arena *arena, const char *list, char separator, size_t index)
{
    for (; list && index > 0; index--)
        if ((list = strchr(list, separator)))
            list++;
    return list ? so_arena_format(arena, "%.*s", (int)(strchrnul(list, separator) - list), list)
                : NULL;
}

void so_plot_title_panels(so_plot *plot, const so_facts *facts, size_t count)
{
    const char *names[SO_MOST_PANELS];
    const char *shared = so_facts_tell_apart(facts, count, names, &plot->figure.arena);
    for (size_t i = 0; i < count; i++)
        plot->figure.panels[i]->title = count == 1 ? shared : names[i];
    plot->figure.subtitle = count == 1 ? NULL : shared;
}

static so_facts network_facts(so_arena *arena, const so_network *network)
{
    char replicate[SO_NUMBER_SIZE];
    so_facts facts = so_facts_new(arena, so_network_label(network), 2);
    so_format_count(replicate, so_network_replicate(network));
    so_facts_add(&facts, arena, "replicate", replicate);
    return facts;
}

bool so_plot_wants_network(so_plot *plot, const so_network *network, so_facts *facts)
{
    so_arena trial = {0};
    *facts = network_facts(&trial, network);
    bool wanted = so_filter_passes(&plot->filter, facts);
    plot->figure.arena.failed |= trial.failed;
    so_arena_free(&trial);
    *facts = wanted ? network_facts(&plot->figure.arena, network) : (so_facts){0};
    return wanted;
}

/* Each label that the kind used takes the next item of the list. */
static void relabel(so_figure *figure, const char *list, bool is_upright)
{
    so_names labels = {0};
    so_error error = {0};
    for (size_t i = 0, index; list && i < figure->panel_count; i++) {
        so_axis *axis = is_upright ? &figure->panels[i]->y : &figure->panels[i]->x;
        figure->arena.failed |= !so_names_add(&labels, axis->label, &index, &error);
        const char *label = error.status ? NULL : so_list_item(&figure->arena, list, '|', index);
        axis->label = label ? label : axis->label;
    }
    so_names_free(&labels);
}

static bool retitle(so_figure *figure, const char *titles, so_error *error)
{
    for (size_t i = 0; i < figure->panel_count; i++) {
        const char *title = so_list_item(&figure->arena, titles, '|', i);
        if (title)
            figure->panels[i]->title = title;
    }
    return !so_list_item(&figure->arena, titles, '|', figure->panel_count) ||
           so_fail(error, SO_BAD_DATA, "--titles has more titles than the figure's %zu %s",
                   figure->panel_count, figure->panel_count == 1 ? "panel" : "panels");
}

bool so_plot_finish(so_plot *plot, so_error *error)
{
    so_figure *figure = &plot->figure;
    if (figure->arena.failed)
        return so_fail_memory(error);
    if (!so_trace_finish(&plot->trace, plot->partial, NULL, error) ||
        !so_filter_check(&plot->filter, error) || !plot->kind->make_panels(plot, error))
        return false;
    if (figure->panel_count == 0)
        return so_fail(error, SO_BAD_DATA, "there is nothing to draw: %s",
                       plot->filter.count ? "--where matches nothing" : "the input holds no data");
    if (plot->share_y)
        so_figure_share_y(figure);
    relabel(figure, plot->x_label, false);
    relabel(figure, plot->y_label, true);
    return retitle(figure, plot->titles, error);
}

void so_plot_free(so_plot *plot)
{
    if (plot->state && plot->kind->release)
        plot->kind->release(plot);
    so_trace_free(&plot->trace);
    so_arena_free(&plot->figure.arena);
}
