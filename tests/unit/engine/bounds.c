/* The sparse form's bounds on what its memories add to a field. A run shows a bound that is too
 * tight only if a node's margin happens to fall in the gap, so the twins seldom do. These tests
 * hold the bounds against exact sums, whatever the margin. */
#include "../support.h"

#include "engine/hopfield/form.h"
#include "engine/hopfield/memories.h"

enum { MOST_MEMORIES = 8 };

/* The learned states, written out. */
typedef struct {
    size_t count;
    int gain[MOST_MEMORIES];
    so_spins state[MOST_MEMORIES];
} plain_memories;

static so_spins take_spins(size_t nodes, so_arena *arena)
{
    so_spins spins = {.nodes = nodes, .words = (nodes + 63) / 64};
    spins.down = SO_TAKE(arena, so_padded_words(&spins), uint64_t);
    spins.free = SO_TAKE(arena, spins.words, uint64_t);
    ck_assert(!arena->failed);
    for (size_t word = 0; word < spins.words; word++)
        spins.free[word] = so_node_bits(&spins, word);
    return spins;
}

static void draw_spins(so_spins *spins, double share_down, so_random *random)
{
    for (size_t node = 0; node < spins->nodes; node++)
        if (so_bit(spins->down, node) != (so_random_unit(random) < share_down))
            so_toggle(spins->down, node);
}

/* Draws the next state to learn into `spins`, notes it, and returns its gain. */
static int draw_lesson(plain_memories *plain, so_spins *spins, double share_down, bool gains_vary,
                       so_random *random, so_arena *arena)
{
    draw_spins(spins, share_down, random);
    so_spins *kept = &plain->state[plain->count];
    *kept = take_spins(spins->nodes, arena);
    memcpy(kept->down, spins->down, spins->words * sizeof *spins->down);
    return plain->gain[plain->count++] = gains_vary && so_random_below(random, 3) == 0 ? -1 : 1;
}

/* What a pair has learned at a rate of 1. */
static int64_t plain_weight(const plain_memories *plain, size_t a, size_t b)
{
    int64_t sum = 0;
    for (size_t m = 0; m < plain->count; m++)
        sum += plain->gain[m] * so_spin_at(&plain->state[m], a) * so_spin_at(&plain->state[m], b);
    return sum;
}

static int64_t plain_projection(const plain_memories *plain, const so_spins *spins, size_t node)
{
    int64_t sum = 0;
    for (size_t other = 0; other < spins->nodes; other++)
        sum += plain_weight(plain, node, other) * so_spin_at(spins, other);
    return sum;
}

static double estimate(const so_overlaps *overlaps, size_t node)
{
    so_slopes slopes = so_overlaps_slopes(overlaps);
    return overlaps->memories->sums[node] * slopes.per_sum +
           overlaps->memories->gained_sums[node] * slopes.per_gained_sum;
}

/* The estimate is that of one state, and the window is just wide enough to hold another. The part
 * of the doubt that is not for the spread must cover how far the estimate itself has moved. */
START_TEST(an_old_estimate_is_within_its_doubt)
{
    enum { NODES = 8 };
    size_t wrong = 0;
    for (uint64_t seed = 1; seed <= 400; seed++) {
        so_random random = test_random(seed);
        so_arena arena = {0};
        so_spins spins = take_spins(NODES, &arena);
        bool gains_vary = seed % 4 > 0;
        so_memories memories = so_memories_take(&spins, MOST_MEMORIES, gains_vary, 0, &arena);
        so_overlaps now = so_overlaps_take(&memories, &spins, &arena);
        plain_memories plain = {0};
        while (plain.count < 2 + seed % 7) {
            int gain = draw_lesson(&plain, &spins, 0.25, gains_vary, &random, &arena);
            so_overlaps_begin(&now);
            so_memories_add(&memories, &now, gain);
        }
        so_overlaps_begin(&now);
        for (int trial = 0; trial < 40; trial++) {
            so_overlaps old = now;
            draw_spins(&spins, 0.5, &random);
            so_overlaps_begin(&now);
            int64_t leeway =
                SO_MAX(llabs(now.sum - old.sum), llabs(now.gained_sum - old.gained_sum));
            for (size_t node = 0; node < NODES; node++) {
                double spread = memories.spreads[abs(memories.sums[node])];
                double was = estimate(&old, node), room = (double)leeway + 1e-9;
                wrong += fabs(estimate(&now, node) - was) >
                         room + spread * so_doubt_per_spread(&memories, leeway, 0);
                wrong += fabs((double)plain_projection(&plain, &spins, node) - was) >
                         room + spread * so_doubt_per_spread(&memories, leeway, now.spread);
            }
        }
        so_arena_free(&arena);
    }
    ck_assert_uint_eq(wrong, 0);
}
END_TEST

/* Flips every node that supports the victim, one by one, so that its margin falls as fast as it
 * can. Returns how often the form then misjudged that margin by a single unit. */
static size_t undermine(void *form, so_form_inputs *setting, const plain_memories *plain,
                        size_t victim, int64_t least_support)
{
    const so_spins *spins = &setting->spins;
    int64_t spin = so_spin_at(spins, victim), rate = setting->fixed.rate;
    int64_t margin = spin * rate * plain_projection(plain, spins, victim);
    size_t wrong = 0;
    so_sparse_form.begin(form, 1);
    for (size_t node = 0; node < spins->nodes; node++) {
        wrong += so_sparse_form.is_below(form, victim, 0, margin) ||
                 !so_sparse_form.is_below(form, victim, 0, margin + 1);
        int64_t support = spin * plain_weight(plain, victim, node) * so_spin_at(spins, node);
        if (node == victim || support < least_support)
            continue;
        so_sparse_form.flip(form, node, 0);
        margin -= 2 * rate * support;
    }
    return wrong;
}

/* A window is a share of the nodes, so it takes many for it to outweigh the rest of the slack. */
START_TEST(a_bar_holds_while_its_node_is_undermined)
{
    enum { NODES = 20000 };
    so_network *network = empty_network(NODES);
    so_run_options *options = so_run_options_new(&error);
    ASSERT_OK(so_run_options_set_rule(options, "reward", "random", &error));
    so_protocol protocol = {.cycles = {0, MOST_MEMORIES, 0}, .rate = 0.001, .cap = 1, .run = 1};
    size_t wrong = 0;
    for (uint64_t seed = 1; seed <= 14; seed++) {
        so_random random = test_random(seed);
        so_arena arena = {0};
        so_run_spec spec;
        ASSERT_OK(so_run_spec_open(&spec, network, &protocol, options, &error));
        so_form_inputs setting = {.spec = &spec,
                                  .network = network,
                                  .protocol = &protocol,
                                  .spins = take_spins(NODES, &arena)};
        ASSERT_OK(so_fixed_point_choose(&spec, 1, &setting.fixed, &error));
        void *form = so_sparse_form.start(&setting, &arena);
        plain_memories plain = {0};
        while (plain.count < 2 + seed % 7) {
            int gain =
                draw_lesson(&plain, &setting.spins, seed % 2 ? 0.02 : 0.3, true, &random, &arena);
            so_sparse_form.begin(form, gain);
            so_sparse_form.learn(form, gain);
        }
        for (size_t victim = 0; victim < 8; victim++) {
            draw_spins(&setting.spins, 0.5, &random);
            wrong +=
                undermine(form, &setting, &plain, victim, victim % 2 ? 1 : (int64_t)plain.count);
        }
        so_run_spec_close(&spec);
        so_arena_free(&arena);
    }
    ck_assert_uint_eq(wrong, 0);
    so_run_options_free(options);
    so_network_free(network);
}
END_TEST

int main(void)
{
    return RUN_TESTS(an_old_estimate_is_within_its_doubt, a_bar_holds_while_its_node_is_undermined);
}
