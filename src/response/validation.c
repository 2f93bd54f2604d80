#include "response/validation.h"

#include "base/label.h"
#include "formats/annotations/internal.h"
#include "response/models/linear.h"
#include "response/stimulation.h"
#include "select/tables/name-matcher.h"

#include <math.h>
#include <stdlib.h>

enum { DEFAULT_MIN_TRIALS = 4, FEW_RESPONDERS = 10, PREDICTION_DIGITS = 6, AXES = 3 };

so_validation *so_validation_new(const char *data, so_validation_rows rows, so_error *error)
{
    if ((size_t)rows > SO_VALIDATE_BY_PAIR) {
        so_error_set(error, SO_BAD_USAGE, "there is no table of validation number %d", (int)rows);
        return NULL;
    }
    so_validation *validation = SO_NEW(so_validation, error, .rows = rows, .threshold = NAN,
                                       .min_trials = DEFAULT_MIN_TRIALS);
    if (validation && so_read_measurements(data, &validation->data, error))
        return validation;
    so_validation_free(validation);
    return NULL;
}

void so_validation_free(so_validation *validation)
{
    if (!validation)
        return;
    so_measurements_free(&validation->data);
    so_node_table_free(validation->worm_positions);
    so_names_free(&validation->said);
    free(validation);
}

void so_validation_set_positions(so_validation *validation, so_node_table *positions)
{
    validation->positions = positions;
}

void so_validation_set_limits(so_validation *validation, double threshold, uint64_t min_trials)
{
    validation->threshold = threshold;
    validation->min_trials = min_trials;
}

static bool responds(const so_validation *validation, const so_measured_pair *pair)
{
    if (!isnan(validation->threshold))
        return fabs(pair->response) > validation->threshold;
    return validation->data.has_verdicts ? pair->responds : pair->response != 0;
}

/* Says how many cells matched: once for each connectome, and again if a network has few. */
static void report_match(so_validation *validation, const so_network *network,
                         const size_t *node_of, size_t pairs, const so_error *error)
{
    const so_measurements *data = &validation->data;
    so_name_list absent = {0};
    for (size_t cell = 0; cell < data->cells.count; cell++)
        if (node_of[cell] == SO_NOT_FOUND)
            so_name_list_add(&absent, so_names_at(&data->cells, cell), "");
    size_t matched = data->cells.count - absent.count;
    bool has_few = matched < absent.count;
    const char *label = so_network_label(network);
    so_label_part base = {0};
    so_label_next(label, &base);
    const char *advice = "; check that both name cells alike";
    if (so_label_find(label, "collapse", NULL) || so_label_find(label, "groups", NULL))
        advice = "; the data are about single cells, so do not merge those into classes";
    so_text topic = {0};
    so_put(&topic, has_few ? "few cells of " : "cells of ");
    so_put_bytes(&topic, base.value.start, base.value.length);
    if (so_first_mention(&validation->said, so_text_string(&topic)))
        so_note(error, "%s%s has %s%zu of the %zu cells in %s, and %zu of its %zu pairs%s%s%s",
                has_few ? SO_WARNING : "", label, has_few ? "only " : "", matched,
                data->cells.count, data->name, pairs, data->count,
                absent.count ? "; it lacks " : "", so_name_list_text(&absent),
                has_few ? advice : "");
    so_text_free(&topic);
}

static void check_responders(so_validation *validation, const so_network *network,
                             const so_scored_pairs *pairs, const so_error *error)
{
    const char *name = validation->data.name;
    size_t others = pairs->count - pairs->responders;
    bool is_guessed = !validation->data.has_verdicts && isnan(validation->threshold);
    if (is_guessed && others < pairs->count / 5 + 1) {
        if (so_first_mention(&validation->said, "verdict"))
            so_warn(error,
                    "%s: it does not say which pairs respond, and %zu of %zu responses are not 0, "
                    "so only rho means anything; give `threshold X`, or add a column 'q' or "
                    "'responds'",
                    name, pairs->responders, pairs->count);
        return;
    }
    if (is_guessed && so_first_mention(&validation->said, "verdict"))
        so_note(error, "%s: a pair is taken to respond if its response is not 0", name);
    if (SO_MIN(pairs->responders, others) < FEW_RESPONDERS &&
        so_first_mention(&validation->said, "few"))
        so_warn(error, "%s: %zu of the %zu pairs in %s respond, so chance alone moves an AUROC far",
                so_network_label(network), pairs->responders, pairs->count, name);
}

/* The prediction for a pair is the sum of its edges. Sums that differ only by rounding must tie,
 * or the order of the edges would decide the score. */
static bool predict(const so_network *network, so_scored_pairs *pairs, so_arena *arena,
                    so_error *error)
{
    size_t nodes = so_network_node_count(network), count = so_network_edge_count(network);
    so_weighted_pairs sums = so_weighted_pairs_take(arena, nodes, count);
    double *row = SO_TAKE(arena, nodes, double), largest = 0;
    if (arena->failed)
        return so_fail_memory(error);
    const so_edge *edges = so_network_edges(network);
    for (const so_edge *edge = edges; edge < edges + count; edge++)
        so_add_directed_pair(&sums, edge->source, edge->target, edge->weight);
    so_neighbours weights;
    if (!so_matrix_of(&sums, &weights, arena, error))
        return false;

    for (so_scored_pair *pair = pairs->pair, *end = pair + pairs->count; pair < end;) {
        size_t source = pair->source;
        for (size_t k = weights.start[source]; k < weights.start[source + 1]; k++)
            row[weights.neighbour[k]] = weights.weight[k];
        for (; pair < end && pair->source == source; pair++) {
            pair->predicted = so_round_to_digits(row[pair->target], PREDICTION_DIGITS);
            largest = fmax(largest, fabs(row[pair->target]));
        }
        for (size_t k = weights.start[source]; k < weights.start[source + 1]; k++)
            row[weights.neighbour[k]] = 0;
    }
    for (size_t k = 0; k < pairs->count; k++)
        if (fabs(pairs->pair[k].predicted) < 1e-12 * largest)
            pairs->pair[k].predicted = 0;
    return isfinite(largest) ||
           so_fail(error, SO_BAD_DATA, "%s: the weights are too large to add up",
                   so_network_label(network));
}

/* Sets the coordinates of the nodes that the table lists. The others' are NAN. A position belongs
 * to one cell, so the name of a class stands for nothing here. */
static bool read_positions(const so_node_table *table, const so_network *network,
                           double (*place)[AXES], so_arena *arena, so_error *error)
{
    static const char *const headings[AXES] = {"x|posx|somax|positionx", "y|posy|somay|positiony",
                                               "z|posz|somaz|positionz"};
    size_t columns[AXES], axes = 0, name_column = so_likeliest_name_column(table), culprit;
    for (size_t axis = 0; axis < AXES; axis++)
        if ((columns[axes] = so_headed_column(table, headings[axis])) != SO_NOT_FOUND)
            axes++;
    if (axes == 0)
        return so_fail_at(error, table->name, 0, "it needs the columns 'x', 'y' and perhaps 'z'");
    const so_names *names = &table->columns[name_column].values;
    size_t *node_of = SO_TAKE(arena, names->count, size_t);
    if (!node_of)
        return so_fail_memory(error);
    if (!so_match_spellings(names, network, node_of, &culprit, error)) {
        so_error_locate(error, table->name, so_line_of_value(table, name_column, culprit));
        return false;
    }

    for (size_t node = 0; node < so_network_node_count(network); node++)
        place[node][0] = NAN;
    for (size_t row = 0; row < so_node_table_row_count(table); row++) {
        size_t node = node_of[so_value_at(table, row, name_column)];
        if (node != SO_NOT_FOUND && !isnan(place[node][0]))
            return so_fail_table_row(table, row, error, "'%s' already has a position",
                                     so_network_node_name(network, node));
        for (size_t axis = 0; node != SO_NOT_FOUND && axis < axes; axis++) {
            const char *cell = so_node_table_cell(table, row, columns[axis]);
            if (!*cell || so_is_missing(cell))
                place[node][axis] = NAN;
            else if (!so_node_table_number(table, row, columns[axis], &place[node][axis], error))
                return false;
        }
    }
    return true;
}

static bool measure_distances(so_validation *validation, const so_network *network,
                              so_scored_pairs *pairs, so_arena *arena, so_error *error)
{
    if (!validation->positions && !validation->worm_positions)
        validation->worm_positions = so_node_table_read_text("worm-positions", error);
    so_node_table *table =
        validation->positions ? validation->positions : validation->worm_positions;
    double(*place)[AXES] = so_arena_take(arena, so_network_node_count(network), sizeof *place);
    if (!table || !(place || so_fail_memory(error)) ||
        !read_positions(table, network, place, arena, error))
        return false;
    size_t placed = 0;
    for (so_scored_pair *pair = pairs->pair; pair < pairs->pair + pairs->count; pair++) {
        double squares = 0;
        for (size_t axis = 0; axis < AXES; axis++) {
            double apart = place[pair->source][axis] - place[pair->target][axis];
            squares += apart * apart;
        }
        pair->distance = so_round_to_digits(sqrt(squares), 10);
        placed += squares >= 0;
    }

    /* A few names that another animal shares with the worm, such as M1, are no positions. */
    if (!validation->positions && placed < pairs->count / 2) {
        for (size_t k = 0; k < pairs->count; k++)
            pairs->pair[k].distance = NAN;
        if (so_first_mention(&validation->said, "no positions"))
            so_note(error, "%s: its cells are not the worm's, so nearness needs `positions TABLE`",
                    validation->data.name);
    } else if (placed < pairs->count && so_first_mention(&validation->said, "positions")) {
        so_warn(error,
                "%s places both cells of only %zu of the %zu pairs, so auroc_nearness and "
                "auroc_matched are about fewer pairs than auroc",
                table->name, placed, pairs->count);
    }
    return true;
}

/* By node, whether the network predicts anything for it as a source. One that so-stimulate made by
 * driving only some nodes says nothing about the others, which are those without edges. */
static bool *find_sources(const so_network *network, so_arena *arena)
{
    size_t nodes = so_network_node_count(network);
    bool *is_source = SO_TAKE(arena, nodes, bool);
    bool is_partial = so_label_find(so_network_label(network), "driven", NULL);
    for (size_t node = 0; is_source && node < nodes; node++)
        is_source[node] = !is_partial;
    for (size_t k = 0; is_source && is_partial && k < so_network_edge_count(network); k++)
        is_source[so_network_edges(network)[k].source] = true;
    return is_source;
}

bool so_match_pairs(so_validation *validation, const so_network *network, so_scored_pairs *pairs,
                    so_arena *arena, so_error *error)
{
    const so_measurements *data = &validation->data;
    size_t *node_of = SO_TAKE(arena, data->cells.count, size_t), culprit;
    *pairs = (so_scored_pairs){.pair = SO_TAKE(arena, data->count, so_scored_pair)};
    const bool *is_source = find_sources(network, arena);
    if (arena->failed)
        return so_fail_memory(error);
    if (!so_match_spellings(&data->cells, network, node_of, &culprit, error)) {
        so_error_locate(error, data->name, 0);
        return false;
    }
    for (const so_measured_pair *pair = data->pairs; pair < data->pairs + data->count; pair++) {
        size_t source = node_of[pair->source], target = node_of[pair->target];
        if (source == SO_NOT_FOUND || target == SO_NOT_FOUND || source == target ||
            !is_source[source])
            continue;
        pairs->pair[pairs->count++] = (so_scored_pair){.source = source,
                                                       .target = target,
                                                       .measured = pair->response,
                                                       .trials = pair->trials,
                                                       .responds = responds(validation, pair)};
        pairs->responders += responds(validation, pair);
    }
    if (pairs->count == 0)
        return so_fail(error, SO_BAD_DATA,
                       "%s has none of the pairs in %s, such as '%s' and '%s'; give `data FILE` "
                       "responses that were measured in its own cells",
                       so_network_label(network), data->name,
                       so_names_at(&data->cells, data->pairs->source),
                       so_names_at(&data->cells, data->pairs->target));
    report_match(validation, network, node_of, pairs->count, error);
    check_responders(validation, network, pairs, error);
    return predict(network, pairs, arena, error) &&
           measure_distances(validation, network, pairs, arena, error);
}
