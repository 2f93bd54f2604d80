/* The two forms of so-stimulate's result: a table, and a network of all responses. */
#include "response/stimulation.h"

#include "base/label.h"
#include "network/fingerprint.h"
#include "network/history.h"

/* The solver's error is about 1e-12 of the largest response, so more digits would be noise. */
enum { DIGITS = SO_MEAN_DIGITS };

typedef struct {
    const so_stimulus_list *list;
    so_response_model model;
    const char *model_name;
    so_results *results;
} table_sink;

static bool put_rows(void *context, const so_response *response, so_error *error)
{
    const table_sink *self = context;
    const so_stimulus_list *list = self->list;
    so_results *results = self->results;
    for (size_t site = 0; site < so_site_count(list); site++) {
        double size = so_site_mean(list, site, response->size);
        so_results_put_text(results, so_network_label(list->network));
        so_results_put_count(results, so_network_replicate(list->network));
        so_results_put_text(results, so_names_at(&list->names, response->stimulus));
        so_results_put_text(results, so_site_name(list, site));
        so_results_put_number(
            results, self->model == SO_TRAVERSAL ? response->horizon - size : size, DIGITS);
        so_results_put_text(results, self->model_name);
        if (response->extra)
            so_results_put_number(results, so_site_mean(list, site, response->extra), DIGITS);
        if (!so_results_end_row(results, error))
            return false;
    }
    return true;
}

static bool begin_table(so_results *results, so_response_model model, so_error *error)
{
    if (!so_results_begin(results, "stimulate", NULL, error))
        return false;
    so_results_put_keys(results, "network replicate stimulus node");
    so_results_put_headings(results, "response");
    so_results_put_keys(results, "model");
    if (model != SO_INFLUENCE)
        so_results_put_headings(results, model == SO_CONDUCTANCE ? "rest" : "reached");
    return so_results_end_row(results, error);
}

bool so_stimulate(so_stimulation *stimulation, const so_network *network, so_results *results,
                  so_error *error)
{
    if (!so_check_stimulation(stimulation, false, error) ||
        !so_network_check_weights(network, error))
        return false;
    so_text name = {0};
    so_put_model_name(&name, stimulation);
    so_stimulus_list list;
    table_sink sink = {&list, stimulation->model, so_text_string(&name), results};
    bool ok = so_list_stimuli(stimulation, network, false, &list, error) &&
              (!name.failed || so_fail_memory(error)) &&
              (so_results_have_begun(results) || begin_table(results, sink.model, error)) &&
              so_results_mark_network(results, NULL, network, error) &&
              so_find_responses(stimulation, &list, put_rows, &sink, error);
    so_stimulus_list_free(&list);
    so_text_free(&name);
    return ok;
}

typedef struct {
    const so_stimulus_list *list;
    so_network *pairs; /* its nodes are the sites */
} network_sink;

static bool add_edges(void *context, const so_response *response, so_error *error)
{
    const network_sink *self = context;
    size_t source =
        so_network_find_node(self->pairs, so_names_at(&self->list->names, response->stimulus));
    for (size_t site = 0; site < so_site_count(self->list); site++) {
        double weight = so_round_to_digits(so_site_mean(self->list, site, response->size), DIGITS);
        if (weight != 0 &&
            !so_network_add_edge(self->pairs, (so_edge){source, site, weight, SO_UNTYPED}, error))
            return false;
    }
    return true;
}

static bool check_room(const so_stimulus_list *list, so_error *error)
{
    double pairs = (double)list->names.count * (double)so_site_count(list);
    double bytes = 2 * pairs * sizeof(so_edge); /* the array of edges grows by doubling */
    return bytes <= so_memory_limit() ||
           so_fail(error, SO_NO_MEMORY,
                   "%s: all pairs would need %s of memory; drive fewer with `nodes LIST`, or "
                   "groups with `column NAME`",
                   so_network_label(list->network), so_bytes(bytes).text);
}

/* The network of responses, without its edges. Its weights have no unit and were not learned. */
static so_network *begin_pairs(const so_stimulation *settings, const so_stimulus_list *list,
                               so_error *error)
{
    const so_network *network = list->network;
    so_text label = {0};
    so_put_format(&label, "%s/stimulate=", so_network_label(network));
    so_put_model_name(&label, settings);
    if (list->groups)
        so_label_add(&label, "groups", settings->column);
    if (settings->selector)
        so_label_add(&label, "driven", settings->selector);

    so_network *pairs = list->groups ? so_network_new(so_network_label(network), error)
                                     : so_network_copy_nodes(network, error);
    bool ok = pairs && (!label.failed || so_fail_memory(error)) &&
              so_network_set_label(pairs, so_text_string(&label), error);
    so_text_free(&label);
    for (size_t site = 0; ok && list->groups && site < so_site_count(list); site++)
        ok = so_network_add_node(pairs, so_site_name(list, site), NULL, error);
    if (!ok) {
        so_network_free(pairs);
        return NULL;
    }
    so_history history = *so_network_history(network);
    history.unit = history.clip = 0;
    history.learned_from = 0;
    so_network_set_history(pairs, &history);
    so_network_set_replicate(pairs, so_network_replicate(network));
    if (settings->model == SO_TRAVERSAL)
        so_network_note_draw(pairs, "run",
                             so_random_stream(settings->seed, "stimulate",
                                              so_network_label(network),
                                              so_network_replicate(network), 0));
    return pairs;
}

so_network *so_stimulate_pairs(so_stimulation *stimulation, const so_network *network,
                               so_error *error)
{
    if (!so_check_stimulation(stimulation, true, error) ||
        !so_network_check_weights(network, error))
        return NULL;
    so_stimulus_list list;
    network_sink sink = {&list, NULL};
    if (so_list_stimuli(stimulation, network, true, &list, error) && check_room(&list, error))
        sink.pairs = begin_pairs(stimulation, &list, error);
    bool ok = sink.pairs && so_find_responses(stimulation, &list, add_edges, &sink, error);
    so_stimulus_list_free(&list);
    return so_network_if(ok, sink.pairs);
}
