/* Notes and warnings about numbers that are right, but would be read as saying more than they do.
 */
#include "analysis/summary/totals.h"

#include "base/number.h"
#include "table/results.h"

#include <inttypes.h>

static const so_run_totals *run_at(const so_pools *pools, size_t index)
{
    return (const so_run_totals *)pools->runs[index];
}

static void note_runs_below_ground(const so_pools *pools, const so_error *error)
{
    const so_run_totals *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < pools->run_count; i++) {
        const so_run_totals *run = run_at(pools, i);
        if (so_clearly_below(so_run_best(run), run->ground) && count++ == 0)
            first = run;
    }
    if (!first)
        return;
    so_note(error,
            "%zu %s the given ground: run %" PRIu64 " of '%s', replicate %" PRIu64
            ", reaches %s in scope %s, against %s; %s",
            count, count > 1 ? "runs beat" : "run beats", first->run.run, first->run.pool->label,
            first->run.replicate, so_rounded(so_run_best(first), SO_TRACE_DIGITS).text,
            first->run.pool->scope, so_rounded(first->ground, SO_TRACE_DIGITS).text,
            first->ground_is_exact ? "that ground is exact, so it is of another network or model"
                                   : "let so-ground search with more effort");
}

/* A clamp changes the energy by itself, so it passes for learning if only one side had it. And the
 * ground was found with every node free, so a clamped cycle may have no way to reach it. A clamp
 * during learning alone harms neither side, and is a fair experiment. */
static void warn_of_clamps(const so_pools *pools, const so_error *error)
{
    const so_run_totals *uneven = NULL, *against_ground = NULL;
    for (size_t i = 0; i < pools->run_count; i++) {
        const so_run_totals *run = run_at(pools, i);
        bool before = run->phase[SO_BEFORE].is_clamped, after = run->phase[SO_AFTER].is_clamped;
        bool has_both = run->run.cycles[SO_BEFORE] > 0 && run->run.cycles[SO_AFTER] > 0;
        if (!uneven && has_both && before != after)
            uneven = run;
        if (!against_ground && (before || after) && !isnan(run->ground))
            against_ground = run;
    }
    if (uneven)
        so_warn(error,
                "in '%s', nodes were clamped %s learning but not %s it, so the change in energy is "
                "partly the clamp's, and no gap closed is given; clamp both phases or neither",
                uneven->run.pool->label, uneven->phase[SO_BEFORE].is_clamped ? "before" : "after",
                uneven->phase[SO_BEFORE].is_clamped ? "after" : "before");
    else if (against_ground)
        so_warn(error,
                "in '%s', nodes were clamped while the ground is that of the free network, so no "
                "gap closed is given; compare energy_change, or clamp only during learning",
                against_ground->run.pool->label);
}

static void note_alike_baseline(const so_pools *pools, const so_error *error)
{
    const so_pool *named = NULL;
    size_t others = 0;
    double named_alike = 0, named_learned = 0;
    for (size_t first = 0, end; first < pools->run_count; first = end) {
        end = so_pools_end_of(pools, first);
        const so_pool *pool = pools->runs[first]->pool;
        if (pool->rate == 0 || strcmp(pool->scope, "all") != 0)
            continue;
        so_sample alike = {0}, learned = {0};
        for (size_t i = first; i < end; i++) {
            const so_run_totals *run = run_at(pools, i);
            double trivial = so_gap_closed_at(run, run->alike);
            double closed = so_gap_closed_in(run, SO_AFTER);
            if (!isnan(trivial + closed)) {
                so_sample_add(&alike, trivial);
                so_sample_add(&learned, closed);
            }
        }
        if (alike.mean <= 0 || so_clearly_below(alike.mean, learned.mean))
            continue;
        if (named) {
            others++;
            continue;
        }
        named = pool;
        named_alike = alike.mean;
        named_learned = learned.mean;
    }
    if (!named)
        return;
    char more[64] = "";
    if (others > 0)
        (void)snprintf(more, sizeof more, " and %zu more", others);
    so_note(error,
            "setting all nodes alike does as well as learning in '%s'%s: it closes %s of the gap, "
            "against %s; see gap_alike and agreement_after",
            named->label, more, so_rounded(named_alike, 2).text, so_rounded(named_learned, 2).text);
}

static void note_missing_naive_runs(const so_pools *pools, const so_error *error)
{
    for (size_t i = 0; i < pools->run_count; i++) {
        const so_run_totals *run = run_at(pools, i);
        if (run->previous && isnan(run->naive) && !isnan(run->ground)) {
            so_note(error,
                    "'%s' has no overall gap closed, since no trace shows that network before any "
                    "learning; add a run of the unlearned networks with the same lesion",
                    run->run.pool->label);
            return;
        }
    }
}

void so_give_cautions(const so_totals *totals, const so_error *error)
{
    note_runs_below_ground(&totals->pools, error);
    warn_of_clamps(&totals->pools, error);
    note_alike_baseline(&totals->pools, error);
    note_missing_naive_runs(&totals->pools, error);
}
