#include "response/stimulation.h"

#include "base/label.h"
#include "base/number.h"
#include "select/selector.h"

#include <math.h>
#include <stdlib.h>

static const char *const MODEL_NAMES[] = {"influence", "conductance", "traversal"};

/* These keep the sums of layers over trials exact in a double. */
enum { MOST_STEPS = 1000000, MOST_TRIALS = 1000000000 };

so_stimulation *so_stimulation_new(so_response_model model, so_error *error)
{
    if ((size_t)model >= SO_COUNT(MODEL_NAMES)) {
        so_error_set(error, SO_BAD_USAGE, "there is no response model number %d", (int)model);
        return NULL;
    }
    return SO_NEW(so_stimulation, error, .model = model, .seed = 1);
}

void so_stimulation_free(so_stimulation *stimulation)
{
    if (!stimulation)
        return;
    so_stimuli_free(stimulation->table);
    so_node_table_free(stimulation->worm);
    so_names_free(&stimulation->found);
    free(stimulation);
}

void so_stimulation_set_nodes(so_stimulation *stimulation, const char *selector, bool each)
{
    stimulation->selector = selector;
    stimulation->each = each;
}

bool so_stimulation_read_stimuli(so_stimulation *stimulation, const char *source, so_error *error)
{
    so_stimuli_free(stimulation->table);
    stimulation->table = so_stimuli_read(source, error);
    return stimulation->table != NULL;
}

void so_stimulation_set_groups(so_stimulation *stimulation, so_node_table *groups,
                               const char *column)
{
    stimulation->groups = groups;
    stimulation->column = column;
}

void so_stimulation_set_spread(so_stimulation *stimulation, double gain, uint64_t steps)
{
    stimulation->gain = gain;
    stimulation->steps = steps;
}

void so_stimulation_set_trials(so_stimulation *stimulation, uint64_t trials, uint64_t seed)
{
    stimulation->trials = trials;
    stimulation->seed = seed;
}

void so_stimulation_set_threads(so_stimulation *stimulation, uint64_t threads)
{
    stimulation->threads = threads;
}

bool so_check_stimulation(const so_stimulation *settings, bool for_pairs, so_error *error)
{
    const char *fault = NULL;
    if (settings->gain != 0 && settings->model != SO_INFLUENCE)
        fault = "`gain` is for `model influence` alone";
    else if (!isfinite(settings->gain) || settings->gain < 0)
        fault = "`gain` must be a number above 0";
    else if (settings->steps && settings->model == SO_CONDUCTANCE)
        fault = "the conductance model gives a steady state, so it takes no `steps`";
    else if (settings->trials && settings->model != SO_TRAVERSAL)
        fault = "`trials` is for `model traversal` alone";
    else if (settings->steps > MOST_STEPS || settings->trials > MOST_TRIALS)
        fault = "`steps` may be a million at most, and `trials` a billion";
    else if (settings->table && (settings->selector || settings->each || for_pairs))
        fault = "`stimuli` says what to drive, so it goes without `nodes`, `each` and `pairs`";
    else if (!settings->table && !settings->selector && !settings->each && !for_pairs)
        fault = "say what to drive, with `nodes LIST`, `each`, `stimuli FILE` or `pairs`";
    return !fault || so_fail(error, SO_BAD_USAGE, "%s", fault);
}

void so_put_model_name(so_text *text, const so_stimulation *settings)
{
    so_put(text, MODEL_NAMES[settings->model]);
    if (settings->gain != 0)
        so_label_add(text, "gain", so_exact(settings->gain).text);
    if (settings->steps)
        so_label_add(text, "steps", so_exact((double)settings->steps).text);
}

size_t so_site_count(const so_stimulus_list *list)
{
    return list->groups ? so_groups_count(list->groups) : so_network_node_count(list->network);
}

const char *so_site_name(const so_stimulus_list *list, size_t site)
{
    if (list->groups)
        return so_groups_name(list->groups, site);
    return so_network_node_name(list->network, site);
}

/* The *count nodes of a site. A single node is its own list. */
static const size_t *site_nodes(const so_stimulus_list *list, const size_t *site, size_t *count)
{
    *count = 1;
    return list->groups ? so_groups_nodes(list->groups, *site, count) : site;
}

double so_site_mean(const so_stimulus_list *list, size_t site, const double *values)
{
    size_t count;
    const size_t *nodes = site_nodes(list, &site, &count);
    double sum = 0;
    for (size_t k = 0; k < count; k++)
        sum += values[nodes[k]];
    return sum / (double)count;
}

static bool drive(so_stimulus_list *list, size_t node, double value, so_error *error)
{
    if (!SO_RESERVE(list->driven, list->driven_capacity, list->driven_count + 1, error))
        return false;
    if (value != 0)
        list->driven[list->driven_count++] = (so_stimulated){node, value};
    return true;
}

/* Makes a stimulus of the nodes driven since the last. One whose name is taken is a repeat. */
static bool end_stimulus(so_stimulus_list *list, const char *name, so_error *error)
{
    size_t count = list->names.count, index;
    if (!SO_RESERVE(list->start, list->start_capacity, count + 2, error) ||
        !so_names_add(&list->names, name, &index, error))
        return false;
    list->start[0] = 0;
    if (index == count)
        list->start[count + 1] = list->driven_count;
    else
        list->driven_count = list->start[count];
    return true;
}

static bool add_stimulus(so_stimulus_list *list, const char *name, const size_t *nodes,
                         size_t count, so_error *error)
{
    for (size_t k = 0; k < count; k++)
        if (!drive(list, nodes[k], 1, error))
            return false;
    return end_stimulus(list, name, error);
}

/* Adds each site that has a chosen node, or each site if `chosen` is NULL. */
static bool add_sites(so_stimulus_list *list, const bool *chosen, so_error *error)
{
    for (size_t site = 0, count; site < so_site_count(list); site++) {
        const size_t *nodes = site_nodes(list, &site, &count);
        bool is_wanted = !chosen;
        for (size_t k = 0; !is_wanted && k < count; k++)
            is_wanted = chosen[nodes[k]];
        if (is_wanted && !add_stimulus(list, so_site_name(list, site), nodes, count, error))
            return false;
    }
    return true;
}

static bool add_table(so_stimulus_list *list, const so_stimulation *settings, so_error *error)
{
    if (!so_stimuli_match(settings->table, list->network, settings->groups, error))
        return false;
    for (size_t stimulus = 0, count; stimulus < so_stimuli_count(settings->table); stimulus++) {
        const so_stimulated *driven = so_stimulus_nodes(settings->table, stimulus, &count);
        for (size_t k = 0; k < count; k++)
            if (!drive(list, driven[k].node, driven[k].value, error))
                return false;
        if (!end_stimulus(list, so_stimulus_name(settings->table, stimulus), error))
            return false;
    }
    return true;
}

/* A lesion may have removed a node that the selector names. The intact network comes first in a
 * screen and shows that the name is right. Without it, the name may be a slip. */
static bool report_missing(so_stimulation *settings, const so_network *network,
                           const so_names *missing, so_error *error)
{
    if (missing->count == 0)
        return so_names_add(&settings->found, settings->selector, NULL, error);
    bool was_found = so_names_find(&settings->found, settings->selector) != SO_NOT_FOUND;
    for (size_t k = 0; k < missing->count && so_network_replicate(network) == 1; k++)
        so_note(error, "%s%s has no '%s', so that is not driven", was_found ? "" : SO_WARNING,
                so_network_label(network), so_names_at(missing, k));
    return true;
}

static bool add_selector(so_stimulus_list *list, so_stimulation *settings, bool for_pairs,
                         so_error *error)
{
    size_t nodes = so_network_node_count(list->network);
    so_selector *selector = so_selector_open(list->network, settings->groups, error);
    if (!selector)
        return false;
    so_names missing = {0};
    so_selector_set_groups(selector, list->groups);
    so_selector_skip_absent(selector, &missing);

    so_text name = {0};
    bool *chosen = calloc(nodes + 1, sizeof *chosen), one_by_one = settings->each && !for_pairs;
    bool ok = chosen || so_fail_memory(error);
    for (const char *rest = settings->selector; ok && rest;) {
        so_selected item;
        ok = so_selector_next(selector, &rest, &item, error) &&
             (!one_by_one || add_stimulus(list, item.text, item.nodes, item.count, error));
        for (size_t k = 0; ok && k < item.count; k++)
            chosen[item.nodes[k]] = true;
        if (ok)
            so_put_format(&name, "%s%s", item.text, rest ? "+" : "");
    }
    ok = ok && (!name.failed || so_fail_memory(error)) &&
         report_missing(settings, list->network, &missing, error);
    if (for_pairs) {
        ok = ok && add_sites(list, chosen, error);
    } else if (!one_by_one) {
        for (size_t node = 0; ok && node < nodes; node++)
            ok = drive(list, node, chosen[node], error);
        ok = ok && end_stimulus(list, so_text_string(&name), error);
    }
    free(chosen);
    so_text_free(&name);
    so_selector_close(selector);
    so_names_free(&missing);
    return ok;
}

bool so_list_stimuli(so_stimulation *settings, const so_network *network, bool for_pairs,
                     so_stimulus_list *list, so_error *error)
{
    *list = (so_stimulus_list){.network = network};

    /* Where no selector could use the table, it can only have been given for its groups. */
    if (settings->column || (settings->groups && !settings->selector && !settings->table)) {
        if (!settings->groups && !settings->worm)
            settings->worm = so_node_table_read_text("worm", error);
        so_node_table *table = settings->groups ? settings->groups : settings->worm;
        list->groups = table ? so_groups_new(table, settings->column, network, error) : NULL;
        if (!list->groups)
            return false;
    }
    if (settings->table)
        return add_table(list, settings, error);
    if (settings->selector)
        return add_selector(list, settings, for_pairs, error);
    return add_sites(list, NULL, error);
}

void so_stimulus_list_free(so_stimulus_list *list)
{
    so_groups_free(list->groups);
    so_names_free(&list->names);
    free(list->driven);
    free(list->start);
}
