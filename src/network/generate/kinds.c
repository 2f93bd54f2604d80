#include "network/generate/generate.h"

#include "base/memory.h"
#include "base/text.h"

#include <math.h>

/* The chance of a positive weight in the signed modular kinds. */
static const double MOSTLY = 0.8;

static so_two_weights symmetric(double weight)
{
    return (so_two_weights){weight, weight};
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

static so_two_weights spatial(so_draw *draw, size_t i, size_t j)
{
    size_t distance = SO_MIN(j - i, draw->nodes - (j - i));
    return symmetric(i == j ? 0 : so_random_unit(&draw->random) * exp(-(double)distance));
}

static so_two_weights modular(so_draw *draw, size_t i, size_t j)
{
    return symmetric(share_module(draw, i, j) ? 1 : draw->between);
}

static so_two_weights random_signs(so_draw *draw, size_t i, size_t j)
{
    return symmetric(i == j ? 0 : sign(draw, 0.5));
}

static so_two_weights signed_modular(so_draw *draw, size_t i, size_t j)
{
    if (i == j)
        return symmetric(0);
    return symmetric(share_module(draw, i, j) ? sign(draw, MOSTLY) : draw->between);
}

static so_two_weights weak(so_draw *draw, size_t i, size_t j)
{
    return symmetric(i == j ? 1 : sign(draw, 0.5) * draw->between);
}

static so_two_weights block(so_draw *draw, size_t i, size_t j)
{
    size_t row = i / draw->module_size, column = j / draw->module_size;
    bool is_positive = so_hash(so_hash(draw->key, row), column) & 1;
    if (row == column)
        return symmetric(1);
    return symmetric(is_positive ? draw->between : -draw->between);
}

static so_two_weights symmetric_random(so_draw *draw, size_t i, size_t j)
{
    return symmetric(within(draw, i == j ? 1 : 0.1));
}

static so_two_weights perturbed(so_draw *draw, double weight, double size)
{
    double forward = weight + within(draw, size);
    return (so_two_weights){forward, weight + within(draw, size)};
}

static so_two_weights asymmetric_random(so_draw *draw, size_t i, size_t j)
{
    return i == j ? symmetric(within(draw, 1)) : perturbed(draw, 0.1 * sign(draw, 0.5), 0.1);
}

static so_two_weights symmetric_modular(so_draw *draw, size_t i, size_t j)
{
    return symmetric(sign(draw, MOSTLY) * modular(draw, i, j).forward);
}

static so_two_weights asymmetric_modular(so_draw *draw, size_t i, size_t j)
{
    so_two_weights pair = symmetric_modular(draw, i, j);
    return i == j ? pair : perturbed(draw, pair.forward, 0.01);
}

const so_kind so_kinds[] = {
    {"spatial", spatial, SO_RING_PAIRS, .nodes = 100},
    {"modular", modular, SO_MODULE_PAIRS, .nodes = 100, .module_size = 5, .between = 0.01,
     .is_fixed = true},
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
    {"brain", NULL, SO_BRAIN_PAIRS, .nodes = 1000, .degree = 20},
    {0}};

const so_kind *so_find_kind(const char *name, so_error *error)
{
    for (const so_kind *kind = so_kinds; kind->name; kind++)
        if (so_equal(kind->name, name))
            return kind;
    so_text list = {0};
    for (const so_kind *kind = so_kinds; kind->name; kind++) {
        if (kind > so_kinds)
            so_put(&list, kind[1].name ? ", " : " or ");
        so_put(&list, kind->name);
    }
    so_error_set(error, SO_BAD_USAGE, "unknown kind '%s'; choose %s", name, so_text_string(&list));
    so_text_free(&list);
    return NULL;
}
