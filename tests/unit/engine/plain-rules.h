/* The learning rules as plainly as they can be written, for both twins, and a random choice of
 * them. */
#ifndef TESTS_PLAIN_RULES_H
#define TESTS_PLAIN_RULES_H

#include "../support.h"
#include "engine/options.h"

#include <math.h>
#include <stdio.h>

enum { PLAIN_MOST_CYCLES = 1200 };

typedef struct {
    const so_rules *rules;
    so_random reset_random, reward_random;
    size_t cycles; /* of learning, that have ended */
    double energies[PLAIN_MOST_CYCLES];
} plain_rules;

static inline plain_rules plain_rules_start(const so_network *network, const so_protocol *protocol,
                                            const so_run_options *options)
{
    const char *label = so_network_label(network);
    uint64_t seed = protocol->seed, replicate = so_network_replicate(network);
    return (plain_rules){
        .rules = &so_options_or_defaults(options)->rules,
        .reset_random = so_random_stream(seed, "reset", label, replicate, protocol->run),
        .reward_random = so_random_stream(seed, "reward", label, replicate, protocol->run)};
}

/* Call it for each node in turn, at each reset. */
static inline bool plain_redraws(plain_rules *self, bool is_learning)
{
    if (!is_learning || !self->rules->has[SO_RESET] || self->cycles == 0)
        return true;
    return so_random_unit(&self->reset_random) < self->rules->reset;
}

static inline int plain_sleep_gain(const plain_rules *self)
{
    const so_rules *rules = self->rules;
    size_t time = self->cycles;
    while (rules->has[SO_SLEEP] && time >= rules->wake + rules->sleep)
        time -= rules->wake + rules->sleep;
    return rules->has[SO_SLEEP] && time >= rules->wake ? -1 : 1;
}

/* Ends a learning cycle. Ties are found only among energies that are whole numbers. */
static inline int plain_gain(plain_rules *self, double energy)
{
    const so_rules *rules = self->rules;
    int gain = plain_sleep_gain(self);
    if (rules->has[SO_REWARD] && rules->reward == 0) {
        gain *= so_random_below(&self->reward_random, 2) ? 1 : -1;
    } else if (rules->has[SO_REWARD]) {
        double excess = 0;
        for (size_t back = 1; back <= rules->reward && back <= self->cycles; back++)
            excess += self->energies[self->cycles - back] - energy;
        gain *= (excess > 0) - (excess < 0);
    }
    self->energies[self->cycles++] = energy;
    return gain;
}

/* The weight of an edge that would have become `weight`, and was `original` before any learning. */
static inline double plain_keep_sign(const plain_rules *self, double weight, double original)
{
    return self->rules->has[SO_KEEP_SIGNS] && weight * original <= 0 ? 0 : weight;
}

/* Adds each rule with some chance, where the others allow it. The protocol has at least four
 * learning cycles. */
static inline void add_random_rules(so_run_options *options, so_protocol *protocol,
                                    so_random *random, bool may_reward, bool may_reciprocate)
{
    static const char *const rewards[] = {"1", "2", "5", "random"}, *const sleeps[] = {"1:1",
                                                                                       "3:2"};
    static const char *const resets[] = {"0", "0.3", "0.8"}, *const rates[] = {"0.05", "-0.25",
                                                                               "1e-8"};
    if (may_reward && so_random_below(random, 2))
        ASSERT_OK(so_run_options_set_rule(options, "reward", rewards[so_random_below(random, 4)],
                                          &error));
    if (so_random_below(random, 2))
        ASSERT_OK(
            so_run_options_set_rule(options, "sleep", sleeps[so_random_below(random, 2)], &error));
    if (so_random_below(random, 2))
        ASSERT_OK(
            so_run_options_set_rule(options, "reset", resets[so_random_below(random, 3)], &error));
    if (so_random_below(random, 4) == 0) {
        ASSERT_OK(so_run_options_set_rule(options, "keep-signs", NULL, &error));
        protocol->plastic = SO_PLASTIC_EXISTING;
    } else if (may_reciprocate && so_random_below(random, 2)) {
        ASSERT_OK(so_run_options_set_rule(options, "reciprocate", rates[so_random_below(random, 3)],
                                          &error));
    }
}

#endif
