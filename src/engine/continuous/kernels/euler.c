#include "engine/continuous/kernels/euler.h"

#include "engine/continuous/kernels/sigmoid.h"

#include <math.h>

enum {
    BLOCK = SO_WEIGHTS_BLOCK,      /* the nodes whose changes make one word of bits */
    VECTORS = BLOCK / FLOAT_LANES, /* of floats, in a block */
    DOUBLE_LANES = FLOAT_LANES / 2,
    SUMS = SO_MIN(8, BLOCK / DOUBLE_LANES) /* the vectors of fields that stay in registers */
};

/* Added to a field, this is lost unless the field is next to 0, where it keeps a state from
 * decaying into the slow subnormal numbers. */
static const float GOAL_OFFSET = 0x1p-70F;

/* From here up, the sigmoid is exactly 1. */
static const float SATURATING_DRIVE = 26;

typedef double doubles SO_VECTOR;
typedef double wide __attribute__((vector_size(2 * SO_VECTOR_BYTES), may_alias, aligned(32)));

#define AT(array, node) (*(floats *)((array) + (node)))

/* How far each output of a block has moved. Only the entries in `bits` are read. */
typedef struct {
    _Alignas(64) double by[BLOCK];
    uint32_t bits;
} changes;

SO_INLINE floats drive_at(const so_cells *cells, size_t node, floats state)
{
    return AT(cells->gain, node) * (state + AT(cells->bias, node));
}

SO_INLINE floats output_at(const so_cells *cells, size_t node, floats state)
{
    return sigmoid(drive_at(cells, node, state));
}

/* The fields, where the states are heading. */
SO_INLINE floats goal_at(const so_cells *cells, size_t node)
{
    return __builtin_convertvector(*(wide *)(cells->field + node), floats) + GOAL_OFFSET;
}

typedef struct {
    floats state, carry;
} position;

SO_INLINE position position_at(const so_cells *cells, size_t node)
{
    return (position){AT(cells->state, node), cells->carry ? AT(cells->carry, node) : (floats){0}};
}

SO_INLINE void set_position(const so_cells *cells, size_t node, position to)
{
    AT(cells->state, node) = to.state;
    if (cells->carry)
        AT(cells->carry, node) = to.carry;
}

/* Where one Euler step leads. */
SO_INLINE position next_position(const so_cells *cells, size_t node)
{
    position now = position_at(cells, node);
    floats move = AT(cells->pace, node) * (goal_at(cells, node) - now.state);
    if (!cells->carry)
        return (position){now.state + move, now.carry};
    move += now.carry;
    floats state = now.state + move;
    return (position){state, move - (state - now.state)};
}

/* One half of a vector's lanes. Compilers take a conversion of the whole through memory. */
SO_INLINE doubles half_of(floats values, size_t half)
{
#if SO_VECTOR_BYTES == 64 && defined __AVX512DQ__
    return _mm512_cvtps_pd(half ? _mm512_extractf32x8_ps(values, 1)
                                : _mm512_castps512_ps256(values));
#elif SO_VECTOR_BYTES == 32 && defined __AVX__
    return _mm256_cvtps_pd(half ? _mm256_extractf128_ps(values, 1)
                                : _mm256_castps256_ps128(values));
#elif SO_VECTOR_BYTES == 16 && defined __SSE2__
    return _mm_cvtps_pd(half ? _mm_movehl_ps(values, values) : values);
#else
    doubles widened;
    for (size_t k = 0; k < DOUBLE_LANES; k++)
        widened[k] = values[half * DOUBLE_LANES + k];
    return widened;
#endif
}

SO_INLINE void set_outputs(const so_cells *cells, size_t node, floats output, changes *changed)
{
    floats old = AT(cells->output, node);
    AT(cells->output, node) = output;
    doubles *by = (doubles *)(changed->by + node % BLOCK);
    by[0] = half_of(output, 0) - half_of(old, 0);
    by[1] = half_of(output, 1) - half_of(old, 1);
    changed->bits |= differing_lanes(output, old) << node % BLOCK;
}

SO_INLINE void spread_dense(const so_cells *cells, size_t stride, size_t block,
                            const changes *changed)
{
    for (size_t target = 0; target < stride; target += SUMS * DOUBLE_LANES) {
        const double *rows = cells->weights->matrix + block * stride + target;
        doubles *field = (doubles *)(cells->field + target), sums[SUMS];
#pragma GCC unroll 8
        for (size_t k = 0; k < SUMS; k++)
            sums[k] = field[k];
        for (uint32_t left = changed->bits; left; left &= left - 1) {
            size_t source = (size_t)__builtin_ctz(left);
            const doubles *row = (const doubles *)(rows + source * stride);
#pragma GCC unroll 8
            for (size_t k = 0; k < SUMS; k++)
                sums[k] += row[k] * changed->by[source];
        }
#pragma GCC unroll 8
        for (size_t k = 0; k < SUMS; k++)
            field[k] = sums[k];
    }
}

/* Adds the changes of the block that starts at this node to the fields. */
SO_INLINE void spread(const so_cells *cells, size_t stride, size_t block, const changes *changed)
{
    const so_weights *weights = cells->weights;
    if (weights->is_dense)
        spread_dense(cells, stride, block, changed);
    if (weights->start[weights->nodes] == 0)
        return;
    for (uint32_t left = changed->bits; left; left &= left - 1) {
        size_t k = (size_t)__builtin_ctz(left);
        so_weights_add_listed(weights, block + k, changed->by[k], cells->field);
    }
}

SO_INLINE void update_outputs(const so_cells *cells, size_t block, changes *changed)
{
    changed->bits = 0;
#pragma GCC unroll 8
    for (size_t k = 0; k < BLOCK; k += FLOAT_LANES) {
        size_t node = block + k;
        set_outputs(cells, node, output_at(cells, node, AT(cells->state, node)), changed);
    }
}

/* Brings the outputs and the fields up to date with the states. Returns whether any changed. */
SO_INLINE bool respond(const so_cells *cells, size_t stride)
{
    bool any = false;
    for (size_t block = 0; block < stride; block += BLOCK) {
        changes changed;
        update_outputs(cells, block, &changed);
        if (changed.bits)
            spread(cells, stride, block, &changed);
        any |= changed.bits != 0;
    }
    return any;
}

SO_INLINE void move_together(const so_cells *cells, size_t stride)
{
    for (size_t node = 0; node < stride; node += FLOAT_LANES)
        set_position(cells, node, next_position(cells, node));
}

SO_INLINE bool step_together(const so_cells *cells, size_t stride)
{
    move_together(cells, stride);
    return respond(cells, stride);
}

/* Moves one vector of nodes, each in turn. All that remain are tried at once, and the try stands
 * as far as the first whose output changes, since until then no field has. */
SO_INLINE bool sweep_vector(const so_cells *cells, size_t stride, size_t node)
{
    float_mask lane;
    for (int k = 0; k < FLOAT_LANES; k++)
        lane[k] = k;
    bool any = false;
    for (int first = 0, last; first < FLOAT_LANES; first = last + 1) {
        position now = position_at(cells, node), next = next_position(cells, node);
        floats old = AT(cells->output, node), output = output_at(cells, node, next.state);
        uint32_t moved = lane_bits((output != old) & (lane >= first));
        last = moved ? __builtin_ctz(moved) : FLOAT_LANES - 1;
        float_mask stands = (lane >= first) & (lane <= last);
        set_position(cells, node,
                     (position){choose(stands, next.state, now.state),
                                choose(stands, next.carry, now.carry)});
        if (!moved)
            break;
        changes changed;
        changed.bits = 0;
        set_outputs(cells, node, choose(stands, output, old), &changed);
        spread(cells, stride, node - node % BLOCK, &changed);
        any = true;
    }
    return any;
}

static bool step_in_turn(const so_cells *cells, size_t stride)
{
    bool any = false;
    for (size_t node = 0; node < stride; node += FLOAT_LANES)
        any |= sweep_vector(cells, stride, node);
    return any;
}

/* Whether no output can ever change again. While none does, every goal is constant. A node then
 * keeps its output if rounding has stopped it, or if it has the same output at its goal: at a pace
 * of at most a half it never passes that goal, and the sigmoid is monotonic on the way. So if that
 * holds of every node, none can be the first to change. */
SO_INLINE bool is_settled(const so_cells *cells)
{
    for (size_t node = 0; node < cells->weights->stride; node += FLOAT_LANES) {
        position now = position_at(cells, node), next = next_position(cells, node);
        float_mask stopped = (next.state == now.state) & (next.carry == now.carry);
        float_mask trapped =
            (AT(cells->pace, node) <= 0.5F) & (magnitude(next.state) < INFINITY) &
            (output_at(cells, node, goal_at(cells, node)) == AT(cells->output, node));
        if (lane_bits(~(stopped | trapped)))
            return false;
    }
    return true;
}

/* Takes steps in which no output can change. Each state then moves by itself, until rounding stops
 * it. */
SO_INLINE void coast(const so_cells *cells, size_t stride, uint64_t steps)
{
    for (bool moves = true; moves && steps > 0; steps--) {
        moves = false;
        for (size_t node = 0; node < stride; node += FLOAT_LANES) {
            position now = position_at(cells, node), next = next_position(cells, node);
            moves |= lane_bits((next.state != now.state) | (next.carry != now.carry)) != 0;
            set_position(cells, node, next);
        }
    }
}

/* Whether the steps that are left can change no output. If so, they are done with. The test costs
 * as much as a step, so a long quiet stretch makes it only now and then. */
SO_INLINE bool ends_early(const so_cells *cells, size_t stride, uint64_t quiet_steps,
                          uint64_t steps_left)
{
    if (quiet_steps % 16 != 2 || !is_settled(cells))
        return false;
    if (cells->needs_states)
        coast(cells, stride, steps_left);
    return true;
}

SO_INLINE void take_steps(const so_cells *cells, size_t stride, uint64_t steps)
{
    for (uint64_t quiet = 0; steps > 0; steps--) {
        bool changed = cells->update == SO_UPDATE_SWEEP ? step_in_turn(cells, stride)
                                                        : step_together(cells, stride);
        quiet = changed ? 0 : quiet + 1;
        if (ends_early(cells, stride, quiet, steps - 1))
            return;
    }
}

/* Moves one node as next_position would, and returns whether its output changed. */
SO_INLINE bool move_single(const so_cells *cells, size_t node)
{
    float before = cells->state[node];
    float move = cells->pace[node] * ((float)cells->field[node] + GOAL_OFFSET - before);
    if (cells->carry) {
        move += cells->carry[node];
        cells->carry[node] = move - (before + move - before);
    }
    cells->state[node] = before + move;
    float drive = cells->gain[node] * (cells->state[node] + cells->bias[node]);
    float old = cells->output[node];
    if (drive * old >= SATURATING_DRIVE && fabsf(old) == 1)
        return false;
    float output = cells->output[node] = sigmoid((floats){drive})[0];
    if (output == old)
        return false;
    changes changed;
    changed.bits = 1U << node % BLOCK;
    changed.by[node % BLOCK] = (double)output - old;
    spread(cells, cells->weights->stride, node - node % BLOCK, &changed);
    return true;
}

static void take_single_steps(const so_cells *cells, uint64_t steps)
{
    size_t nodes = cells->weights->nodes;
    for (uint64_t quiet = 0; steps > 0; steps--) {
        quiet = move_single(cells, so_random_below(cells->random, nodes)) ? 0 : quiet + 1;
        if (quiet == 2 * nodes && !cells->needs_states) {
            if (is_settled(cells))
                return;
            quiet = 0;
        }
    }
}

/* A copy from which the compiler sees that there is no sweep and no carry. */
SO_INLINE so_cells plain_copy(const so_cells *cells)
{
    return (so_cells){.weights = cells->weights,
                      .needs_states = cells->needs_states,
                      .pace = cells->pace,
                      .gain = cells->gain,
                      .bias = cells->bias,
                      .state = cells->state,
                      .output = cells->output,
                      .field = cells->field};
}

static void advance(const so_cells *cells, uint64_t steps)
{
    so_cells plain = plain_copy(cells);
    if (cells->update == SO_UPDATE_SINGLE)
        take_single_steps(cells, steps);
    else if (cells->weights->stride > BLOCK || cells->update == SO_UPDATE_SWEEP || cells->carry)
        take_steps(cells, cells->weights->stride, steps);
    else
        take_steps(&plain, BLOCK,
                   steps); /* the published case, much faster with its choices made */
}

/* A step is one long chain: fields, states, outputs, fields. Each link is taken for every lane in
 * turn, so that the processor has other work while it waits for a result. */
SO_INLINE void step_lanes(const so_cells *lanes, size_t count, changes *changed)
{
    floats drive[SO_MOST_LANES * VECTORS], value[SO_MOST_LANES * VECTORS];
#pragma GCC unroll 4
    for (size_t k = 0; k < count; k++) {
        so_cells own = plain_copy(&lanes[k]);
        move_together(&own, BLOCK);
#pragma GCC unroll 8
        for (size_t v = 0; v < VECTORS; v++)
            drive[k * VECTORS + v] =
                drive_at(&own, v * FLOAT_LANES, AT(own.state, v * FLOAT_LANES));
    }
    sigmoids(drive, value, count * VECTORS);
#pragma GCC unroll 4
    for (size_t k = 0; k < count; k++) {
        so_cells own = plain_copy(&lanes[k]);
#pragma GCC unroll 8
        for (size_t v = 0; v < VECTORS; v++)
            set_outputs(&own, v * FLOAT_LANES, value[k * VECTORS + v], &changed[k]);
    }
#pragma GCC unroll 4
    for (size_t k = 0; k < count; k++)
        if (changed[k].bits)
            spread(&lanes[k], BLOCK, 0, &changed[k]);
}

SO_INLINE size_t interleave_copies(so_cells *lanes, size_t count)
{
    for (;;) {
        for (size_t k = 0; k < count; k++)
            if (lanes[k].steps_left == 0)
                return k;
        changes changed[SO_MOST_LANES];
        for (size_t k = 0; k < SO_MOST_LANES; k++)
            changed[k].bits = 0;
        step_lanes(lanes, count, changed);
#pragma GCC unroll 4
        for (size_t k = 0; k < count; k++) {
            so_cells *lane = &lanes[k];
            lane->quiet_steps = (lane->quiet_steps + 1) & -(uint64_t)!changed[k].bits;
            if (ends_early(lane, BLOCK, lane->quiet_steps, --lane->steps_left))
                lane->steps_left = 0;
        }
    }
}

/* Every lane is busy for most of the time, and that case gains by having its loops unrolled. */
static size_t interleave(so_cells *const *lanes, size_t count)
{
    so_cells copies[SO_MOST_LANES] = {0};
    for (size_t k = 0; k < count; k++)
        copies[k] = *lanes[k];
    size_t ended = count == SO_MOST_LANES ? interleave_copies(copies, SO_MOST_LANES)
                                          : interleave_copies(copies, count);
    for (size_t k = 0; k < count; k++)
        *lanes[k] = copies[k];
    return ended;
}

static void begin(const so_cells *cells)
{
    for (size_t node = 0; node < cells->weights->stride; node += FLOAT_LANES) {
        AT(cells->output, node) = (floats){0};
        set_position(cells, node, (position){.state = AT(cells->state, node)});
    }
    (void)respond(cells, cells->weights->stride);
}

static bool is_at_rest(const so_cells *cells, float tolerance)
{
    for (size_t node = 0; node < cells->weights->stride; node += FLOAT_LANES) {
        floats gap = output_at(cells, node, goal_at(cells, node)) - AT(cells->output, node);
        if (lane_bits(magnitude(gap) > tolerance))
            return is_settled(cells);
    }
    return true;
}

const so_euler_kernel SO_KERNEL(so_euler) = {begin, advance, interleave, is_at_rest};
