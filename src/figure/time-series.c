#include "figure/time-series.h"

#include <math.h>

/* Past this many cycles, neighbours share a bin. */
enum { MOST_BINS = 8192 };

static void merge(so_time_bin *into, so_time_bin other)
{
    if (into->count == 0)
        *into = other;
    else if (other.count > 0)
        *into = (so_time_bin){into->count + other.count, into->sum + other.sum,
                              SO_MIN(into->low, other.low), SO_MAX(into->high, other.high)};
}

static void halve(so_time_bin *bins, size_t count)
{
    for (size_t i = 0; bins && i < count; i++) {
        so_time_bin old = bins[i];
        bins[i] = (so_time_bin){0};
        merge(&bins[i / 2], old);
    }
}

/* Widens the bins until the cycle has one. */
static size_t find_bin(so_time_series *self, uint64_t cycle)
{
    for (; (cycle - self->first_cycle) >> self->level >= MOST_BINS; self->level++) {
        halve(self->all, self->bin_count);
        for (size_t run = 0; run < SO_MOST_SHOWN_RUNS; run++)
            halve(self->single[run], self->bin_count);
        self->bin_count = (self->bin_count + 1) / 2;
    }
    size_t index = (cycle - self->first_cycle) >> self->level;
    self->bin_count = SO_MAX(self->bin_count, index + 1);
    return index;
}

static bool add_to(so_time_bin **bins, size_t index, double value, so_arena *arena)
{
    if (!*bins)
        *bins = SO_TAKE(arena, MOST_BINS, so_time_bin);
    if (*bins)
        merge(&(*bins)[index], (so_time_bin){1, value, value, value});
    return *bins != NULL;
}

static bool add_row(void *context, const so_trace_row *row, so_error *error)
{
    so_time_series_set *set = context;
    so_plot *plot = set->plot;
    so_arena *arena = &plot->figure.arena;
    so_range window = so_plot_x_window(plot);
    const so_route *route = so_panel_groups_route(&set->groups, plot, row, error);
    if (!route || !so_range_holds(window, (double)row->cycle))
        return error->status == SO_OK;
    so_time_series *self = set->series[route->group];
    if (!self) {
        if (!(self = set->series[route->group] = SO_TAKE(arena, 1, so_time_series)))
            return so_fail_memory(error);
        self->first_cycle = (uint64_t)fmin(0x1p52, ceil(fmax(1, window.low)));
        set->groups.has_data[route->group] = true;
    }
    double value = so_plot_score(plot, row);
    size_t index = find_bin(self, row->cycle);
    so_spans_include(&self->spans, row->phase, row->cycle);
    return (add_to(&self->all, index, value, arena) &&
            (route->run >= plot->shown_runs ||
             add_to(&self->single[route->run], index, value, arena))) ||
           so_fail_memory(error);
}

bool so_time_series_read(so_time_series_set *set, so_plot *plot, so_tsv *trace, so_error *error)
{
    set->plot = plot;
    plot->trace.on_row = add_row;
    plot->trace.context = set;
    return so_trace_read(&plot->trace, trace, error);
}
