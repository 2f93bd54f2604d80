/* The three tables of so-validate. */
#include "response/validation.h"

#include "network/correlation.h"
#include "network/fingerprint.h"

#include <math.h>

enum { BANDS = 10, DIGITS = SO_SHORT_DIGITS };

/* What may tell the pairs that respond: the network, and the two baselines that use no wiring. */
typedef enum { MODEL, NEARNESS, TRIALS, PREDICTORS } predictor;
static const char *const PREDICTOR_NAMES[PREDICTORS] = {"model", "nearness", "trials"};

typedef struct {
    so_validation *validation;
    const so_network *network;
    so_results *results;
    so_scored_pairs pairs;
    so_ranked *list; /* room for all the pairs */
    so_arena arena;
} scoring;

/* Ranks the pairs for which the predictor is known, and returns how many they are. */
static size_t rank_by(const scoring *self, predictor which)
{
    size_t count = 0;
    for (size_t k = 0; k < self->pairs.count; k++) {
        const so_scored_pair *pair = &self->pairs.pair[k];
        const double values[PREDICTORS] = {fabs(pair->predicted), -pair->distance, pair->trials};
        if (!isnan(values[which]))
            self->list[count++] = (so_ranked){values[which], k, pair->responds};
    }
    so_rank(self->list, count);
    return count;
}

/* The model's AUROC within each tenth of the pairs by distance, averaged with the responders as
 * weights. The list comes ranked by nearness, and is ranked anew. Equal distances share a band. */
static double matched_auroc(const scoring *self, size_t count)
{
    double sum = 0, weight = 0;
    for (size_t band = 1, first = 0; band <= BANDS && first < count; band++) {
        size_t end = count * band / BANDS;
        if (end <= first)
            continue;
        end = so_end_of_tie(self->list, count, end - 1);
        so_ranked *list = self->list + first;
        for (size_t k = 0; k < end - first; k++)
            list[k].value = fabs(self->pairs.pair[list[k].pair].predicted);
        so_rank(list, end - first);
        double auroc = so_auroc(list, end - first);
        if (!isnan(auroc)) {
            double responders = (double)so_count_responders(list, end - first);
            sum += responders * auroc;
            weight += responders;
        }
        first = end;
    }
    return weight > 0 ? sum / weight : NAN;
}

/* Spearman's correlation of predicted with measured, on the pairs with enough trials. */
static bool find_rho(scoring *self, double *rho, so_error *error)
{
    so_validation *validation = self->validation;
    double *places[2];
    size_t count = 0;
    for (int side = 0; side < 2; side++) {
        if (!(places[side] = SO_TAKE(&self->arena, self->pairs.count, double)))
            return so_fail_memory(error);
        count = 0;
        for (size_t k = 0; k < self->pairs.count; k++) {
            const so_scored_pair *pair = &self->pairs.pair[k];
            if (pair->trials < (double)validation->min_trials)
                continue;
            self->list[count] = (so_ranked){side ? pair->measured : pair->predicted, count, false};
            count++;
        }
        so_rank(self->list, count);
        so_find_places(self->list, count, places[side]);
    }
    if (count < self->pairs.count / 20 + 1 && so_first_mention(&validation->said, "trials"))
        so_warn(error,
                "%s: rho is about the %zu of %zu pairs that have enough trials; lower "
                "`min-trials` to take more",
                validation->data.name, count, self->pairs.count);
    *rho = so_correlation(places[0], places[1], count);
    return true;
}

static void begin_row(const scoring *self)
{
    so_results_put_text(self->results, so_network_label(self->network));
    so_results_put_count(self->results, so_network_replicate(self->network));
}

static bool put_scores(scoring *self, so_error *error)
{
    size_t count = rank_by(self, MODEL);
    double model = so_auroc(self->list, count);
    if (so_end_of_tie(self->list, count, 0) == count &&
        so_first_mention(&self->validation->said, "flat"))
        so_note(error, "%s: its predictions are all of one size, so they tell no pairs apart",
                so_network_label(self->network));
    double trials = so_auroc(self->list, rank_by(self, TRIALS));
    size_t placed = rank_by(self, NEARNESS);
    double nearness = so_auroc(self->list, placed), matched = matched_auroc(self, placed), rho;
    if (!find_rho(self, &rho, error))
        return false;
    begin_row(self);
    so_results_put_count(self->results, self->pairs.count);
    so_results_put_count(self->results, self->pairs.responders);
    const double scores[] = {model, matched, rho, nearness, trials};
    for (size_t k = 0; k < SO_COUNT(scores); k++)
        so_results_put_number(self->results, scores[k], DIGITS);
    return so_results_end_row(self->results, error);
}

static bool put_curves(scoring *self, so_error *error)
{
    so_roc_point *points = SO_TAKE(&self->arena, self->pairs.count + 1, so_roc_point);
    if (!points)
        return so_fail_memory(error);
    for (predictor which = 0; which < PREDICTORS; which++) {
        size_t count = so_roc_curve(self->list, rank_by(self, which), points);
        for (const so_roc_point *point = points; point < points + count; point++) {
            begin_row(self);
            so_results_put_text(self->results, PREDICTOR_NAMES[which]);
            so_results_put_number(self->results, point->false_positive_rate, DIGITS);
            so_results_put_number(self->results, point->true_positive_rate, DIGITS);
            so_results_put_number(self->results, fabs(point->threshold), DIGITS);
            if (!so_results_end_row(self->results, error))
                return false;
        }
    }
    return true;
}

static bool put_pairs(scoring *self, so_error *error)
{
    for (size_t k = 0; k < self->pairs.count; k++) {
        const so_scored_pair *pair = &self->pairs.pair[k];
        begin_row(self);
        so_results_put_text(self->results, so_network_node_name(self->network, pair->source));
        so_results_put_text(self->results, so_network_node_name(self->network, pair->target));
        so_results_put_number(self->results, pair->predicted, DIGITS);
        so_results_put_number(self->results, pair->measured, SO_MEAN_DIGITS);
        so_results_put_count(self->results, pair->responds);
        so_results_put_number(self->results, pair->trials, DIGITS);
        so_results_put_number(self->results, pair->distance, DIGITS);
        if (!so_results_end_row(self->results, error))
            return false;
    }
    return true;
}

static const struct {
    const char *kind, *keys, *measures;
    bool (*put)(scoring *self, so_error *error);
} TABLES[] = {
    [SO_VALIDATE_BY_NETWORK] = {"validate", "network replicate",
                                "pairs responders auroc auroc_matched rho auroc_nearness "
                                "auroc_trials",
                                put_scores},
    [SO_VALIDATE_BY_THRESHOLD] = {"roc", "network replicate predictor",
                                  "false_positive_rate true_positive_rate threshold", put_curves},
    [SO_VALIDATE_BY_PAIR] = {"predictions", "network replicate source target",
                             "predicted measured responds trials distance", put_pairs},
};

static bool begin_table(so_results *results, so_validation_rows rows, so_error *error)
{
    if (!so_results_begin(results, TABLES[rows].kind, NULL, error))
        return false;
    so_results_put_keys(results, TABLES[rows].keys);
    so_results_put_headings(results, TABLES[rows].measures);
    return so_results_end_row(results, error);
}

bool so_validate(so_validation *validation, const so_network *network, so_results *results,
                 so_error *error)
{
    scoring self = {.validation = validation, .network = network, .results = results};
    self.list = SO_TAKE(&self.arena, validation->data.count, so_ranked);
    bool ok = (self.list || so_fail_memory(error)) && so_network_check_weights(network, error) &&
              so_match_pairs(validation, network, &self.pairs, &self.arena, error) &&
              (so_results_have_begun(results) || begin_table(results, validation->rows, error)) &&
              so_results_mark_network(results, NULL, network, error) &&
              TABLES[validation->rows].put(&self, error);
    so_arena_free(&self.arena);
    return ok;
}
