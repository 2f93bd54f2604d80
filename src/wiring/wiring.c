/* The settings of a table of edges or paths, and the steps that both take. */
#include "wiring/internal.h"

#include "network/fingerprint.h"
#include "select/selector.h"

#include <math.h>
#include <stdlib.h>

so_wiring *so_wiring_new(so_wiring_kind kind, so_results *results, so_error *error)
{
    if (kind != SO_WIRING_EDGES && kind != SO_WIRING_PATHS) {
        so_error_set(error, SO_BAD_USAGE, "there is no kind of wiring table %d", (int)kind);
        return NULL;
    }
    return SO_NEW(so_wiring, error, .kind = kind, .results = results, .most_paths = 10);
}

void so_wiring_set_ends(so_wiring *wiring, const char *from, const char *to, so_node_table *groups)
{
    wiring->from = from;
    wiring->to = to;
    wiring->groups = groups;
}

bool so_wiring_set_type(so_wiring *wiring, so_edge_type type, so_error *error)
{
    return so_set_measured_type(&wiring->settings, type, error);
}

void so_wiring_set_limits(so_wiring *wiring, uint64_t paths, uint64_t steps)
{
    wiring->most_paths = paths;
    wiring->most_steps = steps;
}

static bool check_new_column(const so_wiring *wiring, const char *setting, so_error *error)
{
    return (wiring->kind == SO_WIRING_EDGES && !so_results_have_begun(wiring->results)) ||
           so_fail(error, SO_BAD_USAGE, "`%s` is for a table of edges, before its first network",
                   setting);
}

bool so_wiring_add_reference(so_wiring *wiring, const so_network *reference, so_error *error)
{
    return check_new_column(wiring, "reference", error) &&
           so_references_add(&wiring->references, reference, error);
}

bool so_wiring_read_states(so_wiring *wiring, FILE *file, const char *name, const char *phase,
                           so_error *error)
{
    if (wiring->states)
        return so_fail(error, SO_BAD_USAGE, "`states` can be read only once");
    return check_new_column(wiring, "states", error) &&
           (wiring->states = so_held_states_read(file, name, phase, error));
}

void so_wiring_free(so_wiring *wiring)
{
    if (!wiring)
        return;
    so_references_free(&wiring->references);
    so_held_states_free(wiring->states);
    free(wiring);
}

static bool begin_table(const so_wiring *wiring, so_error *error)
{
    so_results *results = wiring->results;
    if (so_results_have_begun(results))
        return true;
    if (wiring->kind == SO_WIRING_PATHS && (!wiring->from || !wiring->to))
        return so_fail(error, SO_BAD_USAGE, "paths need both `from` and `to`");
    if (!so_results_begin(results, "measure", NULL, error))
        return false;
    if (wiring->kind == SO_WIRING_PATHS) {
        so_results_put_keys(results, "network replicate rank");
        so_results_put_headings(results, "source target steps strength sign path");
    } else {
        so_results_put_keys(results, "network replicate source target type");
        so_results_put_headings(results, "weight count input_share output_share");
    }
    if (wiring->references.count > 0)
        so_results_put_headings(results, "change");
    if (wiring->states)
        so_results_put_headings(results, "satisfied");
    return so_results_end_row(results, error);
}

/* Sets selected[node] for the nodes of a selector, or for all if it is NULL. Names that the network
 * may well lack, as after a lesion, are added to `missing`. */
static bool mark_ends(const so_wiring *wiring, const so_network *network, const char *list,
                      bool *selected, so_names *missing, so_error *error)
{
    if (!list) {
        memset(selected, true, so_network_node_count(network));
        return true;
    }
    so_selector *selector = so_selector_open(network, wiring->groups, error);
    bool ok = selector != NULL;
    if (ok)
        so_selector_skip_absent(selector, missing);
    for (so_selected item; ok && list;) {
        ok = so_selector_next(selector, &list, &item, error);
        for (size_t k = 0; ok && k < item.count; k++)
            selected[item.nodes[k]] = true;
    }
    so_selector_close(selector);
    return ok;
}

static bool prepare(so_wiring *wiring, so_wired_network *wired, so_error *error)
{
    const so_network *network = wired->network;
    size_t nodes = so_network_node_count(network), count = so_network_edge_count(network);
    wired->is_source = SO_TAKE(&wired->arena, nodes, bool);
    wired->is_target = SO_TAKE(&wired->arena, nodes, bool);
    wired->input = SO_TAKE(&wired->arena, nodes, double);
    wired->output = SO_TAKE(&wired->arena, nodes, double);
    if (wired->arena.failed)
        return so_fail_memory(error);
    wired->unit = so_weight_unit(network);
    const so_edge *edges = so_network_edges(network);
    for (size_t e = 0; e < count; e++)
        if (so_is_of_measured_type(edges[e], wiring->settings)) {
            double size = fabs(edges[e].weight) / wired->unit;
            wired->output[edges[e].source] += size;
            wired->input[edges[e].target] += size;
        }
    so_names missing = {0};
    bool ok = mark_ends(wiring, network, wiring->from, wired->is_source, &missing, error) &&
              mark_ends(wiring, network, wiring->to, wired->is_target, &missing, error);

    /* The intact network comes first in a screen, and shows that the names are right. */
    wiring->has_found_all |= missing.count == 0;
    for (size_t k = 0; ok && k < missing.count && so_network_replicate(network) == 1; k++)
        so_note(error, "%s%s has no '%s'%s", wiring->has_found_all ? "" : SO_WARNING, wired->label,
                so_names_at(&missing, k),
                wiring->references.count > 0 ? "" : ", so no row is about that");
    so_names_free(&missing);
    return ok;
}

bool so_wiring_add(so_wiring *wiring, const so_network *network, so_error *error)
{
    so_text label = {0};
    so_put_measured_label(&label, network, wiring->settings);
    so_wired_network wired = {
        .wiring = wiring, .network = network, .label = so_text_string(&label)};
    so_warn_of_absent_type(network, wiring->settings, error);
    bool ok = (!label.failed || so_fail_memory(error)) && begin_table(wiring, error) &&
              so_results_mark_network(wiring->results, wired.label, network, error) &&
              prepare(wiring, &wired, error) &&
              (wiring->kind == SO_WIRING_PATHS ? so_put_path_rows(&wired, error)
                                               : so_put_edge_rows(&wired, error));
    so_arena_free(&wired.arena);
    so_text_free(&label);
    return ok;
}

bool so_wiring_finish(so_wiring *wiring, so_error *error)
{
    return begin_table(wiring, error) && so_results_end(wiring->results, error);
}
