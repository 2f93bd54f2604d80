#include "response/stimulation.h"

#include "base/number.h"
#include "base/threads.h"
#include "response/models/models.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>

enum {
    TRIALS_IN_TASK = 50,  /* it decides which random numbers a trial gets */
    LEAST_BATCH = 1 << 17 /* responses of single nodes that are worth starting threads for */
};

typedef struct {
    const so_stimulation *settings;
    const so_stimulus_list *list;
    size_t nodes;
    double gain;
    uint64_t steps, trials;
    so_electrical_model circuit; /* influence and traversal use only the matrix */

    /* The batch in hand. The arrays have a row of nodes for each of its stimuli. */
    size_t first, count, tasks;
    double *size, *reached;
    so_system *systems;   /* one for each block of SO_SYSTEM_LANES stimuli */
    pthread_mutex_t lock; /* for traversal's tasks, several of which add to one row */
} batch;

static void report_progress(const batch *self, size_t task)
{
    double done = (double)self->first + (double)self->count * (double)task / (double)self->tasks;
    if (self->systems && self->systems->reports_progress)
        so_report_stage("solving", 0, 1);
    else
        so_report_stage("stimuli", done, (double)self->list->names.count);
}

/* Input shares sum to at most 1, so below a gain of 1 the series has a limit, and the solver finds
 * it fastest. At any other gain a solution may exist where no limit does, so the series is summed
 * term by term. */
static bool solve(const batch *self, const so_system *system, so_error *error)
{
    const char *label = so_network_label(self->list->network);
    bool is_influence = self->settings->model == SO_INFLUENCE;
    if (!is_influence || (self->gain < 1 && !self->steps))
        return so_solve_system(system) ||
               so_fail(error, SO_BAD_DATA, "%s: the solver did not converge; %s", label,
                       is_influence ? "lower `gain`, or end the sum with `steps N`"
                                    : "check that the weights are counts of synapses, or use "
                                      "`model influence`");
    double growth = so_sum_series(system, self->steps);
    return growth == 0 ||
           so_fail(error, SO_BAD_DATA,
                   "%s: at gain %s the sum diverges, as each step multiplies the signal by about "
                   "%s; %s",
                   label, so_exact(self->gain).text, so_rounded(growth, 3).text,
                   self->steps ? "lower `gain`, or take fewer `steps`"
                               : "give a `gain` below 1, or end the sum with `steps N`");
}

/* Puts a stimulus into a lane of b, divided by its largest value, which it returns. */
static double load_lane(const batch *self, size_t stimulus, size_t lane, so_unknowns *b)
{
    const so_stimulus_list *list = self->list;
    double largest = 0;
    for (size_t k = list->start[stimulus]; k < list->start[stimulus + 1]; k++)
        largest = fmax(largest, fabs(list->driven[k].value));
    for (size_t k = list->start[stimulus]; k < list->start[stimulus + 1]; k++) {
        size_t node = list->driven[k].node;
        b[node].lane[lane] = list->driven[k].value / largest;
        if (self->circuit.resistance)
            b[node].lane[lane] *= self->circuit.resistance[node];
    }
    return largest;
}

/* Moves the lanes of x into rows. What is too small for the solver to have found, perhaps even in
 * its sign, becomes 0. */
static void unload_lanes(const batch *self, const so_unknowns *x, const double *scale, size_t lanes,
                         double *rows)
{
    so_unknowns noise = {0};
    for (size_t node = 0; node < self->nodes && !self->steps; node++)
        for (size_t l = 0; l < lanes; l++)
            noise.lane[l] = SO_MAX(noise.lane[l], SO_SOLVER_TOLERANCE * fabs(x[node].lane[l]));
    for (size_t node = 0; node < self->nodes; node++)
        for (size_t l = 0; l < lanes; l++) {
            double value = x[node].lane[l];
            rows[l * self->nodes + node] = fabs(value) > noise.lane[l] ? value * scale[l] : 0;
        }
}

static bool solve_block(void *context, size_t block, so_error *error)
{
    const batch *self = context;
    report_progress(self, block);
    size_t first = block * SO_SYSTEM_LANES, lanes = SO_MIN(SO_SYSTEM_LANES, self->count - first);
    const so_system *system = &self->systems[block];
    memset(system->b, 0, self->nodes * sizeof *system->b);
    double scale[SO_SYSTEM_LANES];
    for (size_t l = 0; l < lanes; l++)
        scale[l] = load_lane(self, self->first + first + l, l, system->b);
    if (!solve(self, system, error))
        return false;
    unload_lanes(self, system->x, scale, lanes, self->size + first * self->nodes);
    return true;
}

/* A task's random numbers depend on the nodes that it starts from, and not on what else is driven.
 * The counts are whole numbers, so the order in which tasks add them does not matter. */
static bool traverse_some(void *context, size_t task, so_error *error)
{
    batch *self = context;
    report_progress(self, task);
    const so_stimulus_list *list = self->list;
    size_t parts = self->tasks / self->count, row = task / parts, part = task % parts;
    size_t start = list->start[self->first + row];
    size_t count = list->start[self->first + row + 1] - start;
    so_arena arena = {0};
    size_t *sources = SO_TAKE(&arena, count, size_t);
    so_traversal_counts counts = {SO_TAKE(&arena, self->nodes, uint64_t),
                                  SO_TAKE(&arena, self->nodes, uint64_t)};
    bool ok = !arena.failed || so_fail_memory(error);
    uint64_t origin = 0;
    for (size_t k = 0; ok && k < count; k++) {
        sources[k] = list->driven[start + k].node;
        origin += so_hash(0, sources[k]);
    }
    so_random random =
        so_random_stream(self->settings->seed, "stimulate", so_network_label(list->network),
                         so_network_replicate(list->network), so_hash(origin, part));
    uint64_t trials = SO_MIN(TRIALS_IN_TASK, self->trials - part * TRIALS_IN_TASK);
    ok = ok && so_traverse(&self->circuit.coupling, sources, count, self->steps, trials, random,
                           counts, error);
    pthread_mutex_lock(&self->lock);
    for (size_t node = 0; ok && node < self->nodes; node++) {
        self->size[row * self->nodes + node] += (double)counts.lead[node];
        self->reached[row * self->nodes + node] += (double)counts.reached[node];
    }
    pthread_mutex_unlock(&self->lock);
    so_arena_free(&arena);
    return ok;
}

static bool run_batch(batch *self, size_t threads, so_error *error)
{
    if (self->settings->model != SO_TRAVERSAL) {
        self->tasks = (self->count + SO_SYSTEM_LANES - 1) / SO_SYSTEM_LANES;
        return so_for_each(self->tasks, threads, solve_block, self, error);
    }
    size_t cells = self->count * self->nodes;
    memset(self->size, 0, cells * sizeof *self->size);
    memset(self->reached, 0, cells * sizeof *self->reached);
    self->tasks = self->count * ((self->trials + TRIALS_IN_TASK - 1) / TRIALS_IN_TASK);
    if (!so_for_each(self->tasks, threads, traverse_some, self, error))
        return false;
    for (size_t k = 0; k < cells; k++) {
        self->size[k] /= (double)self->trials;
        self->reached[k] /= (double)self->trials;
    }
    return true;
}

static bool build_model(batch *self, so_arena *arena, so_error *error)
{
    const so_network *network = self->list->network;
    if (self->settings->model == SO_CONDUCTANCE)
        return so_electrical_model_of(network, &self->circuit, arena, error);
    if (self->settings->model == SO_INFLUENCE)
        return so_input_shares(network, self->gain, false, &self->circuit.coupling, arena, error);
    if (!self->steps)
        self->steps = SO_DEFAULT_TRAVERSAL_STEPS;
    return so_miss_chances(network, &self->circuit.coupling, arena, error);
}

static bool take_batch(batch *self, size_t stimuli, so_arena *arena, so_error *error)
{
    self->size = SO_TAKE(arena, stimuli * self->nodes, double);
    if (self->settings->model == SO_TRAVERSAL) {
        self->reached = SO_TAKE(arena, stimuli * self->nodes, double);
    } else {
        size_t blocks = (stimuli + SO_SYSTEM_LANES - 1) / SO_SYSTEM_LANES;
        self->systems = SO_TAKE(arena, blocks, so_system);
        for (size_t block = 0; block < blocks && !arena->failed; block++)
            self->systems[block] = so_system_take(&self->circuit.coupling, arena);
        if (blocks == 1 && !arena->failed)
            self->systems->reports_progress = stimuli == self->list->names.count;
    }
    return !arena->failed || so_fail_memory(error);
}

bool so_find_responses(const so_stimulation *settings, const so_stimulus_list *list,
                       so_response_sink *sink, void *context, so_error *error)
{
    size_t nodes = so_network_node_count(list->network), stimuli = list->names.count;
    batch self = {.settings = settings,
                  .list = list,
                  .nodes = nodes,
                  .gain = settings->gain != 0 ? settings->gain : SO_DEFAULT_GAIN,
                  .steps = settings->steps,
                  .trials = settings->trials ? settings->trials : SO_DEFAULT_TRIALS,
                  .lock = PTHREAD_MUTEX_INITIALIZER};

    /* A thread holds seven arrays of lanes, and all together may take a quarter of the memory. */
    double room = so_memory_limit() / 4 / (7.0 * sizeof(so_unknowns) * (double)(nodes + 1));
    size_t threads = (size_t)fmax(1, fmin((double)so_thread_count(settings->threads), room));
    size_t blocks = SO_MAX(threads, LEAST_BATCH / SO_SYSTEM_LANES / (nodes + 1));
    size_t most = SO_MIN(blocks * SO_SYSTEM_LANES, stimuli);

    so_arena arena = {0};
    bool ok = build_model(&self, &arena, error) && take_batch(&self, most, &arena, error);
    for (; ok && self.first < stimuli; self.first += self.count) {
        self.count = SO_MIN(most, stimuli - self.first);
        ok = run_batch(&self, threads, error);
        for (size_t row = 0; ok && row < self.count; row++) {
            so_response response = {self.first + row, self.size + row * nodes,
                                    (double)self.steps + 2,
                                    self.reached ? self.reached + row * nodes : self.circuit.rest};
            ok = sink(context, &response, error);
        }
    }
    so_arena_free(&arena);
    return ok;
}

double so_round_to_digits(double value, int digits)
{
    if (!(fabs(value) > 1e-290))
        return value;
    int decimals = digits - 1 - (int)floor(log10(fabs(value)));
    double power = pow(10, abs(decimals));
    return decimals >= 0 ? rint(value * power) / power : rint(value / power) * power;
}
