/* The table of edges. It has a row for each source, target and type, with parallel edges summed. */
#include "wiring/internal.h"

#include "base/number.h"
#include "network/history.h"
#include "network/stream/stream.h"

#include <selfopt/select.h>

#include <float.h>
#include <math.h>

enum { ROWS_BETWEEN_REPORTS = 1 << 14 };

static const double ROUNDING = 1e-9;

/* What was seen of the edges that were listed. */
typedef struct {
    size_t clipped;
    double size; /* the sum of |weight| */
} tally;

/* The network's nodes keep their numbers, and those that only the reference has come after them. To
 * sort and sum by type too, a row is a pair that runs from its source to SO_EDGE_TYPES x target +
 * type. */
typedef struct {
    so_wired_network *wired;
    const so_network *reference; /* or NULL */
    size_t nodes;
    const char **name;
    bool *is_source, *is_target;
    size_t *number; /* by node of the reference */

    /* With a reference, both have every row, in the same order. */
    so_weighted_pairs rows, reference_rows;
    tally own, theirs;
    double *satisfied; /* by row, or NULL */
} lister;

/* A selector need name nothing in the reference, so a failure there only means that it adds no
 * node. */
static void mark_in_reference(const lister *self, const char *selector, bool *marked,
                              bool *selected)
{
    size_t own = so_network_node_count(self->wired->network);
    memset(marked, !selector, so_network_node_count(self->reference));
    if (selector)
        (void)so_select_nodes_with(self->reference, selector, self->wired->wiring->groups, marked,
                                   &(so_error){0});
    for (size_t node = 0; node < so_network_node_count(self->reference); node++)
        if (self->number[node] >= own)
            selected[self->number[node]] = marked[node];
}

static bool list_nodes(lister *self, so_error *error)
{
    so_wired_network *wired = self->wired;
    size_t own = so_network_node_count(wired->network);
    size_t theirs = self->reference ? so_network_node_count(self->reference) : 0;
    self->name = SO_TAKE(&wired->arena, own + theirs, const char *);
    self->is_source = SO_TAKE(&wired->arena, own + theirs, bool);
    self->is_target = SO_TAKE(&wired->arena, own + theirs, bool);
    self->number = SO_TAKE(&wired->arena, theirs, size_t);
    bool *marked = SO_TAKE(&wired->arena, theirs, bool);
    if (wired->arena.failed)
        return so_fail_memory(error);
    memcpy(self->is_source, wired->is_source, own);
    memcpy(self->is_target, wired->is_target, own);
    for (; self->nodes < own; self->nodes++)
        self->name[self->nodes] = so_network_node_name(wired->network, self->nodes);
    if (!self->reference)
        return true;

    for (size_t node = 0; node < theirs; node++) {
        const char *name = so_network_node_name(self->reference, node);
        self->number[node] = so_network_find_node(wired->network, name);
        if (self->number[node] == SO_NOT_FOUND) {
            self->number[node] = self->nodes;
            self->name[self->nodes++] = name;
        }
    }
    size_t lost = self->nodes - own, gained = self->nodes - theirs;
    if (own > 0 && gained == own)
        return so_fail(error, SO_BAD_DATA, "%s and the reference %s have no node of the same name",
                       wired->label, so_network_label(self->reference));
    if (lost + gained > 0)
        so_note(error,
                "%s has %zu nodes that the reference lacks, and lacks %zu; their edges count as "
                "gained or lost",
                wired->label, gained, lost);
    if (lost > 0) {
        mark_in_reference(self, wired->wiring->from, marked, self->is_source);
        mark_in_reference(self, wired->wiring->to, marked, self->is_target);
    }
    return true;
}

/* Adds the chosen edges of the network or its reference, with their weights times `scale`. */
static tally add_edges(const lister *self, bool of_reference, double scale, so_weighted_pairs *rows)
{
    const so_network *network = of_reference ? self->reference : self->wired->network;
    const so_history *history = so_network_history(network);
    const so_edge *edges = so_network_edges(network);
    tally added = {0};
    for (size_t e = 0, count = so_network_edge_count(network); e < count; e++) {
        size_t source = of_reference ? self->number[edges[e].source] : edges[e].source;
        size_t target = of_reference ? self->number[edges[e].target] : edges[e].target;
        if (!self->is_source[source] || !self->is_target[target] ||
            !so_is_of_measured_type(edges[e], self->wired->wiring->settings))
            continue;
        so_add_directed_pair(rows, source, SO_EDGE_TYPES * target + edges[e].type,
                             scale * edges[e].weight);
        double size = fabs(edges[e].weight);
        added.clipped +=
            history->clip > 0 && size * history->unit >= history->clip * (1 - ROUNDING);
        added.size += size;
    }
    return added;
}

/* What turns the reference's weights into the network's, where so-read divided them differently. */
static double reference_scale(const lister *self, const so_error *error)
{
    double own = so_network_history(self->wired->network)->unit;
    double theirs = so_network_history(self->reference)->unit;
    if (own == 0 || theirs == 0 || own == theirs)
        return 1;
    so_note(error,
            "a weight of 1 is a count of %s in %s and of %s in the reference, so the change is in "
            "the first's units; for a change in counts, read both with so-read --clip none",
            so_exact(own).text, self->wired->label, so_exact(theirs).text);
    return theirs / own;
}

static bool sum_rows(lister *self, so_error *error)
{
    so_arena *arena = &self->wired->arena;
    size_t most = so_network_edge_count(self->wired->network);
    if (self->reference) {
        most += so_network_edge_count(self->reference);
        self->reference_rows = so_weighted_pairs_take(arena, SO_EDGE_TYPES * self->nodes, most);
    }
    self->rows = so_weighted_pairs_take(arena, SO_EDGE_TYPES * self->nodes, most);
    if (arena->failed)
        return so_fail_memory(error);
    self->own = add_edges(self, false, 1, &self->rows);
    if (self->reference) {
        add_edges(self, true, 0, &self->rows);
        add_edges(self, false, 0, &self->reference_rows);
        self->theirs = add_edges(self, true, reference_scale(self, error), &self->reference_rows);
    }
    return so_weighted_pairs_sum(&self->rows, error) &&
           so_weighted_pairs_sum(&self->reference_rows, error);
}

static bool count_satisfied(lister *self, so_error *error)
{
    so_wired_network *wired = self->wired;
    so_weighted_pairs pairs = so_weighted_pairs_take(&wired->arena, self->nodes, self->rows.count);
    self->satisfied = SO_TAKE(&wired->arena, self->rows.count, double);
    if (wired->arena.failed)
        return so_fail_memory(error);
    for (const so_weighted_pair *row = self->rows.pair; row < self->rows.pair + self->rows.count;
         row++)
        so_add_directed_pair(&pairs, row->from, row->to / SO_EDGE_TYPES, row->weight);
    return so_share_satisfied(wired->wiring->states, wired->network, &pairs, self->satisfied,
                              error);
}

/* Says where a count is not the number of synapses that it seems to be. */
static void give_caveats(const lister *self, const so_error *error)
{
    const so_wired_network *wired = self->wired;
    const so_history *history = so_network_history(wired->network);
    double size_of_rows = 0;
    for (size_t k = 0; k < self->rows.count; k++)
        size_of_rows += fabs(self->rows.pair[k].weight);

    if (self->rows.count == 0)
        so_note(error, "%s has no such edge", wired->label);
    else if (history->unit == 0)
        so_note(error, "%s does not say what count a weight stands for, so the counts are NA",
                wired->label);
    if (size_of_rows < self->own.size * (1 - ROUNDING))
        so_note(error,
                "%s: some parallel edges have opposite signs, and their row has what is left of "
                "their sum",
                wired->label);

    /* Learning and states are about the network as it was run, so there a clip is only noted. */
    bool was_run = self->satisfied || history->learned_from != 0;
    if (self->own.clipped > 0)
        so_note(error,
                "%s%s: counts were clipped at %s when it was read, so the largest may be too "
                "small, and the shares are of clipped counts; for the true ones use so-read --clip "
                "none",
                was_run ? "" : SO_WARNING, wired->label, so_exact(history->clip).text);
    if (self->theirs.clipped > 0 && so_network_history(self->reference)->clip != history->clip)
        so_warn(error,
                "the reference's counts were clipped at %s, so its largest edges seem to have "
                "grown; read it with so-read --clip none",
                so_exact(so_network_history(self->reference)->clip).text);
}

/* NAN for a node with no such edges, as one that only the reference has. */
static double share_of(const so_wired_network *wired, double weight, const double *total,
                       size_t node)
{
    if (node >= so_network_node_count(wired->network) || total[node] == 0)
        return NAN;
    return weight / wired->unit / total[node];
}

static bool put_rows(const lister *self, so_error *error)
{
    const so_wired_network *wired = self->wired;
    so_results *results = wired->wiring->results;
    double unit = so_network_history(wired->network)->unit;
    for (size_t k = 0; k < self->rows.count; k++) {
        if (k % ROWS_BETWEEN_REPORTS == 0)
            so_report_stage("listing edges", (double)k, (double)self->rows.count);
        so_weighted_pair row = self->rows.pair[k];
        size_t target = row.to / SO_EDGE_TYPES;
        so_results_put_text(results, wired->label);
        so_results_put_count(results, so_network_replicate(wired->network));
        so_results_put_text(results, self->name[row.from]);
        so_results_put_text(results, self->name[target]);
        so_results_put_text(results, so_edge_type_names[row.to % SO_EDGE_TYPES]);
        so_results_put_number(results, row.weight, SO_MEASURE_DIGITS);
        so_results_put_number(results, unit > 0 ? row.weight * unit : NAN, SO_MEASURE_DIGITS);
        so_results_put_number(results, share_of(wired, row.weight, wired->input, target),
                              SO_MEASURE_DIGITS);
        so_results_put_number(results, share_of(wired, row.weight, wired->output, row.from),
                              SO_MEASURE_DIGITS);
        if (self->reference) {
            double change = row.weight - self->reference_rows.pair[k].weight;
            bool is_rounding = fabs(change) <= 4 * DBL_EPSILON * fabs(row.weight);
            so_results_put_number(results, is_rounding ? 0 : change, SO_MEASURE_DIGITS);
        }
        if (self->satisfied)
            so_results_put_number(results, self->satisfied[k], SO_MEASURE_DIGITS);
        if (!so_results_end_row(results, error))
            return false;
    }
    return true;
}

bool so_put_edge_rows(so_wired_network *wired, so_error *error)
{
    const so_wiring *wiring = wired->wiring;
    lister self = {.wired = wired};
    if (wiring->references.count > 0 &&
        !(self.reference = so_reference_for(&wiring->references, wired->network, error)))
        return false;
    if (!list_nodes(&self, error) || !sum_rows(&self, error) ||
        (wiring->states && !count_satisfied(&self, error)))
        return false;
    give_caveats(&self, error);
    return put_rows(&self, error);
}
