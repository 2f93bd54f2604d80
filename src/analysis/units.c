#include "analysis/units.h"

#include "base/random.h"

static bool is_stage(const so_past_draw *draw, const char *stage)
{
    return so_equal(draw->stage, stage);
}

/* A network's draw at a stage, or NULL. A "lesion" entry names a set of nodes and is no draw, so it
 * does not count as a stage. */
static const so_past_draw *draw_at(const so_provenance *network, size_t stage)
{
    for (size_t i = 0; i < network->draw_count; i++)
        if (!is_stage(&network->draws[i], "lesion") && stage-- == 0)
            return &network->draws[i];
    return NULL;
}

/* The set that the last lesion removed, or NULL. */
static const so_past_draw *last_lesion(const so_provenance *network)
{
    for (size_t i = network->draw_count; i-- > 0;)
        if (is_stage(&network->draws[i], "lesion"))
            return &network->draws[i];
    return NULL;
}

static bool are_same_draw(const so_past_draw *a, const so_past_draw *b)
{
    return a && b && a->id == b->id;
}

static uint64_t network_id(const so_provenance *network)
{
    return so_hash(network->fingerprint.wiring, network->fingerprint.clusters);
}

so_design so_design_of(const so_member *members, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!members[i].provenance)
            return (so_design){0};
    if (count == 0)
        return (so_design){0};
    const so_provenance *first = members->provenance;
    so_design design = {.is_known = true, .has_lesions = last_lesion(first) != NULL};
    for (const so_past_draw *draw; (draw = draw_at(first, design.stage_count));)
        design.stages[design.stage_count++].first = *draw;
    for (size_t i = 1; i < count; i++) {
        const so_provenance *network = members[i].provenance;
        design.networks_differ |= network_id(network) != network_id(first);
        design.lesions_differ |=
            design.has_lesions && !are_same_draw(last_lesion(network), last_lesion(first));
        for (size_t stage = 0; stage < design.stage_count; stage++)
            design.stages[stage].varies |=
                !are_same_draw(draw_at(network, stage), &design.stages[stage].first);
    }
    return design;
}

size_t so_shared_stages(const so_design *a, const so_design *b)
{
    size_t stage = 0;
    while (stage < a->stage_count && stage < b->stage_count && !a->stages[stage].varies &&
           !b->stages[stage].varies &&
           are_same_draw(&a->stages[stage].first, &b->stages[stage].first))
        stage++;
    return stage;
}

static so_unit_rule named_rule(so_unit_kind kind, size_t stage, const char *name)
{
    so_unit_rule rule = {kind, stage, ""};
    snprintf(rule.name, sizeof rule.name, "%s", name);
    return rule;
}

/* A single draw that the other side lacks makes the whole condition one unit: two wirings from one
 * generator differ by chance, however many draws of signs each is given. A real connectome and its
 * detected clusters are different, since they are what the user asks about. */
so_unit_rule so_own_unit(const so_design *design, size_t shared, bool pools_animals)
{
    if (!design->is_known)
        return (so_unit_rule){SO_UNIT_REPLICATE, .name = "replicate"};
    for (size_t stage = shared; stage < design->stage_count; stage++) {
        const so_past_draw *draw = &design->stages[stage].first;
        bool is_given = is_stage(draw, "detect") || (is_stage(draw, "read") && !pools_animals);
        if (design->stages[stage].varies || !is_given)
            return named_rule(SO_UNIT_DRAW, stage, draw->stage);
    }
    if (design->networks_differ)
        return (so_unit_rule){SO_UNIT_NETWORK, .name = "network"};
    return (so_unit_rule){SO_UNIT_COPY, .name = "run"};
}

bool so_units_are_individuals(so_unit_rule rule)
{
    return rule.kind == SO_UNIT_DRAW &&
           (so_equal(rule.name, "generate") || so_equal(rule.name, "read"));
}

static bool makes_null_models(const char *stage)
{
    return so_equal(stage, "generate") || so_equal(stage, "rewire") || so_equal(stage, "shuffle");
}

static size_t count_stages(const so_design *design, const char *name)
{
    size_t count = 0;
    for (size_t stage = 0; stage < design->stage_count; stage++)
        count += is_stage(&design->stages[stage].first, name);
    return count;
}

/* Where `nulls` were drawn by a null model that `real` did not pass through, the hypothesis is that
 * the real network is one more such draw. Its own draws of signs then add no evidence. */
static bool rank_among_nulls(const so_design *real, const so_design *nulls, so_unit_rule *of_real,
                             so_unit_rule *of_nulls)
{
    if (!real->is_known || of_real->kind == SO_UNIT_NETWORK || so_units_are_individuals(*of_real) ||
        (of_real->kind == SO_UNIT_DRAW && makes_null_models(of_real->name)))
        return false;
    for (size_t stage = 0; stage < nulls->stage_count; stage++) {
        const char *name = nulls->stages[stage].first.stage;
        if (makes_null_models(name) && stage >= so_shared_stages(real, nulls) &&
            count_stages(nulls, name) > count_stages(real, name)) {
            *of_real = named_rule(SO_UNIT_WHOLE, 0, name);
            *of_nulls = named_rule(SO_UNIT_DRAW, stage, name);
            return true;
        }
    }
    return false;
}

bool so_choose_units(const so_design *a, const so_design *b, so_unit_rule *of_a, so_unit_rule *of_b)
{
    size_t shared = so_shared_stages(a, b);
    *of_a = so_own_unit(a, shared, false);
    *of_b = so_own_unit(b, shared, false);
    return rank_among_nulls(a, b, of_a, of_b) || rank_among_nulls(b, a, of_b, of_a);
}

bool so_keeps_fitted_clusters(const so_design *design)
{
    bool was_detected = false, is_stale = false;
    for (size_t stage = 0; stage < design->stage_count; stage++) {
        const so_past_draw *draw = &design->stages[stage].first;
        if (is_stage(draw, "detect")) {
            was_detected = true;
            is_stale = false;
        } else if (makes_null_models(draw->stage)) {
            is_stale = was_detected;
        }
    }
    return is_stale;
}

uint64_t so_unit_id(so_unit_rule rule, const so_member *member)
{
    if (rule.kind == SO_UNIT_WHOLE)
        return 0;
    if (rule.kind == SO_UNIT_NETWORK)
        return network_id(member->provenance);
    const so_past_draw *draw =
        rule.kind == SO_UNIT_DRAW ? draw_at(member->provenance, rule.stage) : NULL;
    return draw ? draw->id : member->replicate;
}

/* The tools number nested replicates one unit after another. */
const char *so_find_units(so_member *members, size_t count)
{
    so_design design = so_design_of(members, count);
    so_unit_rule rule = so_own_unit(&design, so_shared_stages(&design, &design), false);
    for (size_t i = 0; i < count; i++) {
        bool continues =
            i > 0 && so_unit_id(rule, &members[i]) == so_unit_id(rule, &members[i - 1]);
        members[i].unit = continues ? members[i - 1].unit : members[i].replicate;
    }
    if (rule.kind != SO_UNIT_DRAW)
        return rule.kind == SO_UNIT_COPY ? "run" : "replicate";
    const so_past_draw *draw = draw_at(members->provenance, rule.stage);
    return draw ? draw->stage : "replicate";
}
