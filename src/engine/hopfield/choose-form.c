/* Which form holds a run. */
#include "engine/hopfield/form.h"

#include "engine/dynamics.h"
#include "engine/hopfield/memories.h"

#include <math.h>
#include <stdlib.h>

/* Why the sparse form cannot hold the run, or NULL. */
static const char *obstacle(const so_hopfield *settings, const so_form_inputs *setting)
{
    const so_protocol *protocol = setting->protocol;
    double growth = (double)llabs(setting->fixed.rate) * (double)protocol->cycles[SO_LEARNING];
    if (settings->learn_every_step)
        return "`learn-every-step` needs the dense form; leave it out";
    if (setting->spec->rules->own)
        return "a rule of your own needs a weight for every pair, and so the dense form";
    if (so_network_edge_count(setting->network) >= UINT32_MAX)
        return "the sparse form holds fewer than 2^32 edges";
    if (protocol->plastic == SO_PLASTIC_EXISTING)
        return NULL;
    if (growth > (double)setting->fixed.cap)
        return "the sparse form needs rate x learning cycles to be within the cap; lower `rate` or "
               "`cycles`, raise `cap`, or use `plastic existing`";
    if (SO_MAX(so_network_node_count(setting->network), so_memories_needed(setting)) >
        SO_MOST_REMEMBERED)
        return "the sparse form holds 16 million nodes and learning cycles unless only edges "
               "learn; use `plastic existing`";
    return NULL;
}

/* Rough nanoseconds for each node in a cycle, fitted to the cases of `make bench`. A node flips
 * about twice. */
static double dense_cost(const so_form_inputs *setting)
{
    double row = (double)so_network_node_count(setting->network) * (setting->fixed.wide ? 8 : 4);
    return 40 + row / 20;
}

static double sparse_cost(const so_form_inputs *setting)
{
    const so_protocol *protocol = setting->protocol;
    double nodes = (double)so_network_node_count(setting->network);
    double degree = (double)so_network_edge_count(setting->network) / nodes;
    bool remembers = protocol->plastic != SO_PLASTIC_EXISTING && setting->fixed.rate != 0;
    double memories = remembers ? (double)protocol->cycles[SO_LEARNING] : 0;
    return 3 * fmin((double)setting->steps / nodes, 64) + 3 * degree + memories / 4;
}

static bool starts_on_its_sides(const so_run_spec *spec)
{
    const so_edge *edges = so_network_edges(spec->network);
    for (size_t e = 0; spec->freedoms && e < so_network_edge_count(spec->network); e++)
        if (so_hebb_real(edges[e].weight, 0, INFINITY, so_edge_freedom(spec, e)) != edges[e].weight)
            return false;
    return true;
}

static bool check_per_step(const so_run_spec *spec, so_error *error)
{
    const so_rules *rules = spec->rules;
    if (rules->has[SO_REWARD])
        return so_fail(error, SO_BAD_USAGE,
                       "`reward` judges a cycle once it has ended, so it cannot go with "
                       "`learn-every-step`");
    if (rules->has[SO_RECIPROCATE] || rules->own)
        return so_fail(error, SO_BAD_USAGE,
                       "%s learns once a cycle, so it cannot go with `learn-every-step`",
                       rules->own ? "a rule of your own" : "`reciprocate`");
    if (!so_starts_within_cap(spec->network, &spec->protocol))
        return so_fail(error, SO_BAD_DATA,
                       "`learn-every-step` needs weights that start within the cap; raise `cap`");
    return starts_on_its_sides(spec) ||
           so_fail(error, SO_BAD_DATA,
                   "some edges have lost their original signs, which `keep-signs` cannot restore "
                   "under `learn-every-step`; leave that out");
}

const so_form_table *so_choose_form(const so_hopfield *settings, const so_form_inputs *setting,
                                    const char **remedy, so_error *error)
{
    const char *why_not_sparse = obstacle(settings, setting);
    if (settings->form == SO_FORM_SPARSE && why_not_sparse) {
        so_error_set(error, SO_BAD_USAGE, "%s", why_not_sparse);
        return NULL;
    }
    if (settings->form == SO_FORM_SPARSE || (settings->form == SO_FORM_AUTO && !why_not_sparse &&
                                             sparse_cost(setting) < dense_cost(setting))) {
        *remedy = "use fewer learning `cycles`, or `plastic existing`";
        return &so_sparse_form;
    }
    *remedy = why_not_sparse ? why_not_sparse : "use `form sparse`";
    if (!settings->learn_every_step)
        return &so_dense_form;
    return check_per_step(setting->spec, error) ? &so_per_step_form : NULL;
}
