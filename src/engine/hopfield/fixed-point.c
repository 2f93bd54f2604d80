#include "engine/hopfield/fixed-point.h"

#include "base/memory.h"
#include "base/number.h"

#include <math.h>

/* A double that is a few roundings from a fraction stands for that fraction. Up to 2^50 units, the
 * nearest whole number is then the right one. */
static const double TOLERANCE = 0x1p-51, LARGEST_WEIGHT = 0x1p49, LARGEST_SUM = 0x1p60;

/* Twice a field of this many units fits 32 bits, with room for rounding. */
static const double NARROW_FIELD = 0x1p30 - 0x1p20;

/* Any double is near some fraction, so only small denominators are believed of weights. */
static const double LARGEST_DENOMINATOR = 0x1p20, LARGEST_COMMON = 0x1p32;

static bool is_whole(double value)
{
    return fabs(value) >= 0x1p52 ||
           fabs(value - (double)(int64_t)(value + copysign(0.5, value))) <= TOLERANCE * fabs(value);
}

/* The least factor up to `most` that makes the value whole, by continued fractions, or 0. */
static double denominator(double value, double most)
{
    double previous = 0, current = 1, rest = fabs(value), divisor = 1;
    while (current <= most && !is_whole(value * current)) {
        double remainder = fmod(rest, divisor); /* fmod is exact */
        if (remainder == 0)
            return 0;
        double next = previous + current * round((divisor - fmod(divisor, remainder)) / remainder);
        previous = current;
        current = next;
        rest = divisor;
        divisor = remainder;
    }
    return current <= most ? current : 0;
}

/* The search for a scale, which is `base` times a whole number. The two are kept apart so that a
 * base which is not whole is rounded only once. */
typedef struct {
    double base, multiple;
    double most; /* of the scale */
    bool exact;  /* every value so far is a whole number of units */
} search;

static double scale_of(const search *self)
{
    return self->base * self->multiple;
}

static void include(search *self, double value, double largest_factor, double largest_scale)
{
    double room = fmin(self->most, largest_scale) / scale_of(self);
    double factor = denominator(value * scale_of(self), fmax(1, fmin(largest_factor, room)));
    self->multiple *= fmax(factor, 1);
    self->exact &= factor != 0;
}

/* After this many weights that are not fractions, the rest are taken to be like them. */
enum { MOST_MISSES = 64 };

static search find_common_denominator(const so_network *network, double most)
{
    search self = {.base = 1, .multiple = 1, .most = most, .exact = true};
    const so_edge *edges = so_network_edges(network);
    size_t count = so_network_edge_count(network), misses = 0;
    for (size_t e = 0; e < count && misses < MOST_MISSES; e++)
        if (!is_whole(edges[e].weight * self.multiple)) {
            include(&self, edges[e].weight, LARGEST_DENOMINATOR, LARGEST_COMMON);
            misses += !is_whole(edges[e].weight * self.multiple);
        }
    self.exact &= self.multiple <= most;
    return self;
}

/* If the weights are counts that were all divided by one number, that number, and otherwise 0.
 * Whatever it was, each weight over the smallest is a fraction whose denominator divides the
 * smallest count. A double tells such fractions apart while the smallest count times the largest
 * is below about 2^50. */
static double find_divisor(const so_network *network)
{
    const so_edge *edges = so_network_edges(network);
    size_t count = so_network_edge_count(network);
    double smallest = INFINITY, largest = 0, smallest_count = 1;
    for (size_t e = 0; e < count; e++)
        if (edges[e].weight != 0) {
            smallest = fmin(smallest, fabs(edges[e].weight));
            largest = fmax(largest, fabs(edges[e].weight));
        }
    double most = sqrt(LARGEST_WEIGHT * (smallest / largest));
    for (size_t e = 0; e < count && smallest_count > 0; e++)
        smallest_count *=
            denominator(edges[e].weight / smallest * smallest_count, most / smallest_count);
    double divisor = smallest_count / smallest;
    return is_whole(divisor) ? round(divisor) : divisor;
}

static search include_weights(const so_network *network, double most)
{
    search fractions = find_common_denominator(network, most);
    double divisor = fractions.exact ? 0 : find_divisor(network);
    if (divisor > 0 && divisor <= most)
        return (search){.base = divisor, .multiple = 1, .most = most, .exact = true};
    return fractions;
}

/* Where something must be rounded, the unit is made as small as it can be. Tens come first, so that
 * decimal weights are still exact where they can be. */
static double final_scale(search self)
{
    while (scale_of(&self) > self.most)
        self.multiple /= 2;
    while (!self.exact && self.base * (self.multiple * 10) <= self.most)
        self.multiple *= 10;
    while (!self.exact && self.base * (self.multiple * 2) <= self.most)
        self.multiple *= 2;
    return scale_of(&self);
}

static double largest_scale(double weight, double sum)
{
    return fmin(fmin(LARGEST_WEIGHT / weight, LARGEST_SUM / sum), 0x1p1000);
}

double so_energy_scale(const so_network *network)
{
    const so_edge *edges = so_network_edges(network);
    double largest = 0, sum = 0;
    for (size_t e = 0, count = so_network_edge_count(network); e < count; e++) {
        largest = SO_MAX(largest, fabs(edges[e].weight));
        sum += fabs(edges[e].weight);
    }
    return final_scale(include_weights(network, largest_scale(largest, sum)));
}

/* The most that a weight, and the weights into a node, can come to in the run. */
typedef struct {
    double weight, field;
    double hebbian_weight, hebbian_field; /* without `reciprocate` */
} reach;

/* Adds to each node's field, and to the largest weight, the most that `reciprocate` can give them.
 */
static void add_reciprocal_reach(const so_run_spec *spec, double *field, reach *most)
{
    const so_edge *edges = so_network_edges(spec->original);
    double size = 2 * fabs(spec->reciprocate) * (double)spec->protocol.cycles[SO_LEARNING];
    most->weight += size;
    for (size_t e = 0, count = so_network_edge_count(spec->original); e < count; e++) {
        most->field = fmax(most->field, field[edges[e].source] += size);
        most->field = fmax(most->field, field[edges[e].target] += size);
    }
}

static bool find_reach(const so_run_spec *spec, reach *most, so_error *error)
{
    const so_network *network = spec->network;
    const so_protocol *protocol = &spec->protocol;
    size_t nodes = so_network_node_count(network);
    const so_edge *edges = so_network_edges(network);
    double rate = protocol->cycles[SO_LEARNING] ? fabs(protocol->rate) : 0;
    double growth = rate * (double)protocol->cycles[SO_LEARNING];
    double pair = fmin(growth, protocol->cap) + rate; /* a weight may pass the cap on its way */
    if (spec->rules->own)
        pair = so_own_rule_limit(spec);
    so_arena arena = {0};
    double *field = SO_TAKE(&arena, nodes, double);
    if (!field)
        return so_fail_memory(error);
    *most = (reach){.weight = pair};
    for (size_t e = 0, count = so_network_edge_count(network); e < count; e++) {
        double size = fabs(edges[e].weight);
        size = SO_MAX(size, SO_MIN(size + growth, protocol->cap)) + rate;
        field[edges[e].target] += size;
        most->weight = SO_MAX(most->weight, size);
        most->field = SO_MAX(most->field, field[edges[e].target]);
    }
    double pairs = protocol->plastic == SO_PLASTIC_EXISTING ? 0 : pair * (double)nodes;
    most->hebbian_weight = most->weight;
    most->hebbian_field = most->field + pairs;
    if (spec->rules->has[SO_RECIPROCATE])
        add_reciprocal_reach(spec, field, most);
    most->field += pairs;
    so_arena_free(&arena);
    return most->field < 1e290 ||
           so_fail(error, SO_BAD_DATA, "the weights are too large to add up; scale them down");
}

/* Whether some node has inputs that were rounded, and none of a thousand units. */
static bool find_coarse_node(const so_network *network, double scale, bool *found, so_error *error)
{
    const so_edge *edges = so_network_edges(network);
    size_t count = so_network_edge_count(network);
    so_arena arena = {0};
    bool *has_large_input = SO_TAKE(&arena, so_network_node_count(network), bool);
    if (!has_large_input)
        return so_fail_memory(error);
    for (size_t e = 0; e < count; e++)
        has_large_input[edges[e].target] |= fabs(edges[e].weight) * scale >= 1000;
    for (size_t e = 0; e < count; e++)
        *found |= !has_large_input[edges[e].target] && !is_whole(edges[e].weight * scale);
    so_arena_free(&arena);
    return true;
}

static bool check_step(const char *name, double step, double scale, reach most, so_error *error)
{
    return fabs((double)so_to_units(step, scale) - step * scale) <= 1e-3 * fabs(step * scale) ||
           so_fail(error, SO_BAD_DATA,
                   "a weight change of %s is too small to hold beside weights that reach %s; raise "
                   "`%s`",
                   so_rounded(step, 3).text, so_rounded(most.weight, 3).text, name);
}

bool so_fixed_point_choose(const so_run_spec *spec, uint64_t applications, so_fixed_point *fixed,
                           so_error *error)
{
    const so_network *network = spec->network;
    const so_protocol *protocol = &spec->protocol;
    double reciprocal_step = 2 * spec->reciprocate;
    reach most;
    if (!find_reach(spec, &most, error))
        return false;
    double rate = protocol->cycles[SO_LEARNING] ? protocol->rate / (double)applications : 0;
    double cap = fmin(protocol->cap, most.hebbian_weight);
    search found = include_weights(network, largest_scale(most.weight, most.field));
    bool weights_are_exact = found.exact;
    if (protocol->cap < most.hebbian_weight)
        include(&found, cap, LARGEST_DENOMINATOR, INFINITY);
    include(&found, reciprocal_step, INFINITY, INFINITY);
    include(&found, rate, INFINITY, INFINITY);
    found.exact &= !spec->rules->own; /* which may give any weight, and so needs the finest unit */

    double scale = final_scale(found);
    *fixed = (so_fixed_point){.scale = scale,
                              .rate = so_to_units(rate, scale),
                              .reciprocal_step = so_to_units(reciprocal_step, scale),
                              .cap = so_to_units(cap, scale),
                              .wide = spec->rules->own || most.field * scale > NARROW_FIELD};
    if (reciprocal_step != 0)
        fixed->narrow_room = (int64_t)(NARROW_FIELD - most.hebbian_field * scale);
    if (!weights_are_exact && !find_coarse_node(network, scale, &fixed->is_coarse, error))
        return false;
    return check_step("rate", rate, scale, most, error) &&
           check_step("reciprocate", reciprocal_step, scale, most, error);
}
