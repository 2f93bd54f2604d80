#include "network/generate/kinds.h"

#include "base/memory.h"

#include <math.h>

static const double MOSTLY = 0.8;

static so_weight_pair symmetric(double weight)
{
    return (so_weight_pair){weight, weight};
}

static double sign(so_draw *draw, double chance_positive)
{
    return so_random_unit(&draw->random) < chance_positive ? 1 : -1;
}

static double within(so_draw *draw, double size)
{
    return so_random_between(&draw->random, -size, size);
}

static bool share_module(const so_draw *draw, size_t i, size_t j)
{
    return i / draw->module_size == j / draw->module_size;
}

static so_weight_pair spatial(so_draw *draw, size_t i, size_t j)
{
    size_t distance = SO_MIN(j - i, draw->nodes - (j - i));
    return symmetric(i == j ? 0 : so_random_unit(&draw->random) * exp(-(double)distance));
}

static so_weight_pair modular(so_draw *draw, size_t i, size_t j)
{
    return symmetric(share_module(draw, i, j) ? 1 : draw->between);
}

static so_weight_pair random_signs(so_draw *draw, size_t i, size_t j)
{
    return symmetric(i == j ? 0 : sign(draw, 0.5));
}

static so_weight_pair signed_modular(so_draw *draw, size_t i, size_t j)
{
    return symmetric(i == j ? 0 : share_module(draw, i, j) ? sign(draw, MOSTLY) : draw->between);
}

static so_weight_pair weak(so_draw *draw, size_t i, size_t j)
{
    return symmetric(i == j ? 1 : sign(draw, 0.5) * draw->between);
}

static so_weight_pair block(so_draw *draw, size_t i, size_t j)
{
    size_t row = i / draw->module_size, column = j / draw->module_size;
    bool is_positive = so_hash(so_hash(draw->key, row), column) & 1;
    return symmetric(row == column ? 1 : is_positive ? draw->between : -draw->between);
}

static so_weight_pair symmetric_random(so_draw *draw, size_t i, size_t j)
{
    return symmetric(within(draw, i == j ? 1 : 0.1));
}

static so_weight_pair perturbed(so_draw *draw, double weight, double size)
{
    double forward = weight + within(draw, size);
    return (so_weight_pair){forward, weight + within(draw, size)};
}

static so_weight_pair asymmetric_random(so_draw *draw, size_t i, size_t j)
{
    return i == j ? symmetric(within(draw, 1)) : perturbed(draw, 0.1 * sign(draw, 0.5), 0.1);
}

static so_weight_pair symmetric_modular(so_draw *draw, size_t i, size_t j)
{
    return symmetric(sign(draw, MOSTLY) * modular(draw, i, j).forward);
}

static so_weight_pair asymmetric_modular(so_draw *draw, size_t i, size_t j)
{
    so_weight_pair pair = symmetric_modular(draw, i, j);
    return i == j ? pair : perturbed(draw, pair.forward, 0.01);
}

const so_kind so_kinds[] = {
    {"spatial", spatial, SO_RING_PAIRS, .nodes = 100},
    {"modular", modular, SO_MODULE_PAIRS, .nodes = 100, .module_size = 5, .between = 0.01},
    {"random", random_signs, SO_ALL_PAIRS, .nodes = 100},
    {"signed-modular", signed_modular, SO_MODULE_PAIRS, .nodes = 100, .module_size = 5,
     .between = 0.01},
    {"sparse", random_signs, SO_SAMPLED_PAIRS, .nodes = 100, .degree = 8},
    {"weak", weak, SO_ALL_PAIRS, .nodes = 100, .between = 0.01},
    {"block", block, SO_MODULE_PAIRS, .nodes = 100, .module_size = 5, .between = 0.01},
    {"sr", symmetric_random, SO_ALL_PAIRS, .nodes = 30},
    {"ar", asymmetric_random, SO_ALL_PAIRS, .nodes = 30},
    {"sm", symmetric_modular, SO_MODULE_PAIRS, .nodes = 30, .module_size = 3, .between = 0.01},
    {"am", asymmetric_modular, SO_ALL_PAIRS, .nodes = 30, .module_size = 3, .between = 0.01},
    {0}};
