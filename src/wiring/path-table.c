/* The table of paths. A step's weight is its share of the input of the node that it leads to. */
#include "wiring/internal.h"

#include "base/number.h"
#include "network/history.h"
#include "wiring/strongest-paths.h"

#include <math.h>

typedef struct {
    const so_wired_network *wired;
    so_weighted_pairs steps;
    uint64_t rank;
    so_text names;
} lister;

static bool list_steps(so_wired_network *wired, so_weighted_pairs *steps, so_error *error)
{
    size_t nodes = so_network_node_count(wired->network), kept = 0;
    if (!so_signed_edges(wired->network, wired->wiring->settings, NULL, nodes, steps, &wired->arena,
                         error))
        return false;
    for (size_t k = 0; k < steps->count; k++) {
        so_weighted_pair step = steps->pair[k];
        if (step.weight == 0)
            continue;
        /* Rounding must not take a share above 1, since a search could then gain by circling. */
        step.weight = copysign(fmin(fabs(step.weight) / wired->input[step.to], 1), step.weight);
        steps->pair[kept++] = step;
    }
    steps->count = kept;
    return true;
}

static bool put_path(void *context, const size_t *steps, size_t count, so_error *error)
{
    lister *self = context;
    const so_network *network = self->wired->network;
    so_results *results = self->wired->wiring->results;
    const char *source = so_network_node_name(network, self->steps.pair[steps[0]].from),
               *target = source;
    double product = 1;
    self->names.length = 0;
    so_put(&self->names, source);
    for (size_t k = 0; k < count; k++) {
        so_weighted_pair step = self->steps.pair[steps[k]];
        product *= step.weight;
        target = so_network_node_name(network, step.to);
        so_put_format(&self->names, ">%s", target);
    }
    so_results_put_text(results, self->wired->label);
    so_results_put_count(results, so_network_replicate(network));
    so_results_put_count(results, ++self->rank);
    so_results_put_text(results, source);
    so_results_put_text(results, target);
    so_results_put_count(results, count);
    so_results_put_number(results, fabs(product), SO_MEASURE_DIGITS);
    so_results_put_number(results, copysign(1, product), SO_MEASURE_DIGITS);
    so_results_put_text(results, so_text_string(&self->names));
    return (!self->names.failed || so_fail_memory(error)) && so_results_end_row(results, error);
}

bool so_put_path_rows(so_wired_network *wired, so_error *error)
{
    const so_wiring *wiring = wired->wiring;
    lister self = {.wired = wired};
    so_path_query query = {.steps = &self.steps,
                           .is_source = wired->is_source,
                           .is_target = wired->is_target,
                           .most_paths = wiring->most_paths,
                           .most_steps = wiring->most_steps,
                           .on_path = put_path,
                           .context = &self};
    bool ok = list_steps(wired, &self.steps, error) && so_find_strongest_paths(&query, error);
    so_text_free(&self.names);
    const so_history *history = so_network_history(wired->network);
    if (ok && self.rank == 0)
        so_note(error, "%s has no path from %s to %s%s", wired->label, wiring->from, wiring->to,
                wiring->most_steps ? " within that many `steps`" : "");
    else if (ok && history->clip > 0)
        so_note(error,
                "%s: counts were clipped at %s when it was read, which changes the strengths; for "
                "the true ones use so-read --clip none",
                wired->label, so_exact(history->clip).text);
    return ok;
}
