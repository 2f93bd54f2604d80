#include "analysis/compare/tests.h"

#include "base/number.h"

#include <math.h>

/* With fewer, the least p that ranks can give is 0.05 or more. */
enum { FEWEST_NULL_MODELS = 40 };

typedef enum {
    NESTED,
    MISSING,
    NEVER,
    ABSENT,
    LENGTHS,
    PAIRS,
    COPIES,
    COPIES_ON_ONE_SIDE,
    UNPAIRED,
    SINGLE,
    FEW,
    UNEVEN,
    UNKNOWN_SHAMS,
    LOOSE_SHAMS,
    ONE_SHAM,
    FITTED_CLUSTERS,
    NOVEL,
    TWO_ANIMALS,
    COULD_PAIR
} caveat;

/* Whether a caveat applies and has not been given yet. It then counts as given. */
static bool is_due(so_caveats *caveats, caveat kind, bool applies)
{
    if (!applies || caveats->given >> kind & 1)
        return false;
    caveats->given |= 1U << kind;
    return true;
}

static const char *name_of(const so_side *side, size_t measure)
{
    return so_names_at(&side->all->measures, measure);
}

void so_caveats_of_side(so_caveats *caveats, const so_side *side, size_t measure,
                        const so_side_values *values)
{
    const so_error *error = caveats->error;
    const char *label = side->condition->label, *name = name_of(side, measure);
    bool waits = so_is_waiting_time(name);
    if (is_due(caveats, NESTED,
               side->rule.kind == SO_UNIT_DRAW && side->unit_count < side->network_count))
        so_note(error,
                "the %zu networks of '%s' come from %zu draw%s at '%s', and count as so many",
                side->network_count, label, side->unit_count, side->unit_count == 1 ? "" : "s",
                side->rule.name);
    if (is_due(caveats, NEVER, values->missing > 0 && waits))
        so_note(error,
                "%zu of the %zu runs of '%s' have no %s, so runs are compared by rank with those "
                "last, and the means are medians",
                values->missing, side->row_count, label, name);
    if (is_due(caveats, MISSING, values->missing > 0 && !waits))
        so_warn(error,
                "%zu of the %zu values of %s for '%s' are NA and are left out; if they are the "
                "failures or the extremes, the test misleads",
                values->missing, side->row_count, name, label);
    if (is_due(caveats, ABSENT, side->absent > 0))
        so_warn(error,
                "%zu replicates of '%s' lack a row that others have, and are left out of its test; "
                "if a row is absent where its value would be small, the test misleads",
                side->absent, label);
}

/* These measures grow or shrink with the number of cycles in which they were counted. */
static const char COUNTED_IN_CYCLES[] =
    "attractors,largest_basin,unseen,novel,states,best,gap_best,reached,first_hit";

/* Cycles that are split among stimuli at random differ a little by chance. */
void so_caveats_of_lengths(so_caveats *caveats, const so_side *a, const so_side *b, size_t measure)
{
    bool are_whole = a->cycles == floor(a->cycles) && b->cycles == floor(b->cycles);
    bool differ = fabs(a->cycles - b->cycles) > (are_whole ? 0 : 0.1 * a->cycles);
    if (is_due(caveats, LENGTHS, differ && so_list_has(COUNTED_IN_CYCLES, name_of(a, measure))))
        so_warn(caveats->error,
                "%s depends on the number of cycles, and for '%s' it is compared between %s cycles "
                "and %s; give both sides the same number",
                name_of(a, measure), a->condition->label, so_rounded(a->cycles, 6).text,
                so_rounded(b->cycles, 6).text);
    if (is_due(caveats, PAIRS,
               fabs(a->pairs - b->pairs) > 0 &&
                   !so_list_has("pairs,responders", name_of(a, measure))))
        so_warn(caveats->error,
                "'%s' is scored on %s pairs of cells and '%s' on %s, and some pairs are easier to "
                "predict than others, so even noise would differ; give all the networks the same "
                "cells, with so-select --drop between so-stimulate and so-validate",
                a->condition->label, so_rounded(a->pairs, 6).text, b->condition->label,
                so_rounded(b->pairs, 6).text);
}

static bool is_copies(const so_side *side)
{
    return side->rule.kind == SO_UNIT_COPY && side->unit_count > 1;
}

void so_caveats_of_copies(so_caveats *caveats, const so_side *a, const so_side *b)
{
    if (is_due(caveats, COPIES, is_copies(a) && is_copies(b)))
        so_note(caveats->error,
                "the replicates of '%s' are all one network, so p speaks only of run noise, and "
                "not of other networks like it",
                a->condition->label);
}

static void check_one_sided_copies(so_caveats *caveats, const so_meeting *meeting, size_t measure,
                                   const so_contrast *contrast)
{
    const so_side *own = meeting->own, *reference = meeting->reference;
    if (contrast->condition.count < 2 || contrast->reference.count < 2)
        return;
    if (is_due(caveats, COPIES_ON_ONE_SIDE,
               is_copies(own) != is_copies(reference) && own->design.is_known &&
                   reference->design.is_known))
        so_warn(caveats->error,
                "the replicates of '%s' are all one network, so p says only that it differs from "
                "the mean of the other side; to learn whether it is unusual among those, give it "
                "once, against %d or more",
                (is_copies(own) ? own : reference)->condition->label, FEWEST_NULL_MODELS);
    bool one_is_constant = (contrast->condition.squares == 0) != (contrast->reference.squares == 0);
    if (is_due(caveats, COPIES_ON_ONE_SIDE,
               one_is_constant && !own->design.is_known && !own->all->has_runs &&
                   contrast->kind == SO_WELCH_TEST))
        so_warn(caveats->error,
                "for %s of '%s', one side has the same value in every replicate; if those are "
                "copies of one network p is too small, so give that network once",
                name_of(own, measure), own->condition->label);
}

static void check_single_units(so_caveats *caveats, const so_meeting *meeting,
                               const so_contrast *contrast)
{
    const so_side *own = meeting->own, *reference = meeting->reference;
    const char *label = own->condition->label;
    bool both_are_single = contrast->condition.count == 1 && contrast->reference.count == 1;
    if (both_are_single && !meeting->ranks_in_nulls && is_due(caveats, SINGLE, true)) {
        const so_side *drawn = own->rule.kind == SO_UNIT_DRAW ? own : reference;
        if (drawn->rule.kind == SO_UNIT_DRAW)
            so_warn(caveats->error,
                    "'%s' and its reference have one network each at the stage '%s', which allows "
                    "no test; what is made from one draw counts once, so make replicates there",
                    label, drawn->rule.name);
        else if (own->network_count > 1 && reference->network_count > 1)
            so_warn(
                caveats->error,
                "the replicates of '%s' and of its reference are copies of one network each, "
                "which allows no test; rank a lesion among its shams, from so-lesion --sham, or "
                "let the signs vary, with so-inhibit --flip",
                label);
        else
            so_warn(caveats->error,
                    "'%s' and its reference have one network each, which allows no test; the runs "
                    "of a network count as one, so draw replicates or null models, or for a series "
                    "of animals use `trend`",
                    label);
    }
    if (contrast->kind != SO_RANK_TEST && !(both_are_single && meeting->ranks_in_nulls))
        return;
    const so_side *one = contrast->condition.count == 1 ? own : reference;
    const so_side *many = one == own ? reference : own;
    double nulls = fmax(contrast->condition.count, contrast->reference.count);
    if (is_due(caveats, FEW, nulls < FEWEST_NULL_MODELS))
        so_warn(caveats->error,
                "'%s' is ranked among only %.0f %s, so its p cannot be below 0.05; it takes %d or "
                "more",
                one->condition->label, nulls, meeting->has_shams ? "shams" : "other networks",
                FEWEST_NULL_MODELS);
    /* A mean of many runs varies less than one run, so the one would stand out by chance. */
    if (is_due(caveats, UNEVEN, one->row_count < many->row_count / many->unit_count))
        so_warn(caveats->error,
                "'%s' is ranked among means of %zu values each, but has only %zu itself, so it may "
                "stand out by chance; give it as many runs and draws as each of them",
                one->condition->label, many->row_count / many->unit_count, one->row_count);
}

static void check_shams(so_caveats *caveats, const so_conditions *conditions,
                        const so_meeting *meeting)
{
    const so_side *own = meeting->own, *reference = meeting->reference;
    const char *label = own->condition->label;
    if (is_due(caveats, UNKNOWN_SHAMS,
               meeting->has_shams && own->network_count > 1 && !reference->design.has_lesions))
        so_warn(caveats->error,
                "the table does not show that each sham of '%s' was the same in every replicate; "
                "if so-lesion 1.1 or earlier made them, they were not and p is too small, so make "
                "them again",
                label);
    if (is_due(caveats, LOOSE_SHAMS,
               meeting->has_shams && reference->a_lesion_varies && !own->a_lesion_varies))
        so_warn(caveats->error,
                "'%s' is the same in every replicate but its shams are not, so p is too small; "
                "give all the replicates to one so-lesion",
                label);
    bool has_one_sham = so_equal(conditions->key, "sham") && !meeting->has_shams &&
                        so_label_find(label, "sham", NULL) !=
                            so_label_find(reference->condition->label, "sham", NULL);
    if (is_due(caveats, ONE_SHAM, has_one_sham))
        so_warn(caveats->error,
                "a lesion meets single shams, as for '%s', and any two sets of nodes differ; to "
                "learn whether it is unusual, rank it among all its shams with `against sham`",
                label);
}

/* A condition's value of a key column, or "" if the table has none of that name. */
static const char *key_of(const so_side *side, const char *name)
{
    size_t key = so_names_find(&side->all->keys, name);
    return key == SO_NOT_FOUND ? ""
                               : so_observed_text(side->all, side->condition->setting->key[key]);
}

/* Some differences follow from how a measure is defined, and would be found in any network. */
static void check_circularity(so_caveats *caveats, const so_meeting *meeting, size_t measure)
{
    const so_side *own = meeting->own, *reference = meeting->reference;
    const char *name = name_of(own, measure), *scope = key_of(own, "scope");
    bool is_of_clusters = so_list_has("modularity,inter", name) ||
                          (*scope && !so_equal(scope, "all") && !own->all->has_runs);
    if (is_due(caveats, FITTED_CLUSTERS,
               is_of_clusters && so_keeps_fitted_clusters(&own->design) !=
                                     so_keeps_fitted_clusters(&reference->design)))
        so_warn(caveats->error,
                "the clusters of '%s' were detected in the real network and not in its null "
                "models, so even a random network would seem modular; rewire first, and then "
                "detect clusters in each",
                own->condition->label);
    bool own_is_before = so_equal(key_of(own, "phase"), "before");
    bool reference_is_before = so_equal(key_of(reference, "phase"), "before");
    if (is_due(caveats, NOVEL, so_equal(name, "novel") && own_is_before != reference_is_before))
        so_warn(caveats->error, "novel is 0 before learning by definition, so it rises even if "
                                "nothing is learned; compare it with the same phase at rate 0");
}

void so_caveats_of_contrast(so_caveats *caveats, const so_conditions *conditions,
                            const so_meeting *meeting, size_t measure, const so_contrast *contrast,
                            size_t unpaired)
{
    const so_side *own = meeting->own;
    if (is_due(caveats, UNPAIRED, unpaired > 0))
        so_warn(caveats->error,
                "networks with no partner are left out, first for %s of '%s'; `paired` needs a "
                "value for the same replicates on both sides",
                name_of(own, measure), own->condition->label);
    check_single_units(caveats, meeting, contrast);
    check_shams(caveats, conditions, meeting);
    check_circularity(caveats, meeting, measure);
    if (is_due(caveats, TWO_ANIMALS,
               so_equal(conditions->key, "base") && own->rule.kind == SO_UNIT_DRAW &&
                   own->unit_count > 1 && so_equal(own->rule.name, "inhibit")))
        so_note(caveats->error,
                "the replicates of '%s' are draws of signs on one wiring, so p says whether these "
                "two wirings differ, and not two kinds of animal",
                own->condition->label);
    check_one_sided_copies(caveats, meeting, measure, contrast);
    so_caveats_of_copies(caveats, own, meeting->reference);
    so_caveats_of_lengths(caveats, own, meeting->reference, measure);
    /* Without provenance, the compared key is the only sign that the sides are the same networks.
     */
    bool could_pair = meeting->shares_units;
    if (!own->design.is_known)
        could_pair = so_equal(conditions->key, "lesion") ||
                     (conditions->compares_columns && conditions->all->has_runs);
    if (is_due(caveats, COULD_PAIR, contrast->kind == SO_WELCH_TEST && could_pair))
        so_note(caveats->error,
                "these conditions share their networks, so `paired` would suit them");
}
