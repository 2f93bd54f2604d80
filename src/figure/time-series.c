#include "figure/time-series.h"

#include "base/label.h"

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

static bool add_ground(so_time_series *self, so_plot *plot, const so_trace_row *row,
                       so_error *error)
{
    const so_known_ground *ground;
    if (!so_grounds_match(&plot->grounds, &row->name, row->scope_name, &ground, error))
        return false;
    if (ground) {
        self->ground += ground->energy;
        self->alike += ground->alike;
        self->ground_count++;
        self->exact_count += ground->exact;
    }
    return true;
}

static bool add_row(void *context, const so_trace_row *row, so_error *error)
{
    so_time_series_set *set = context;
    so_plot *plot = set->plot;
    so_arena *arena = &plot->figure.arena;
    so_range window = so_plot_x_window(plot);
    bool is_wanted = so_panel_groups_route(&set->groups, plot, row, error) != NULL;
    if (error->status != SO_OK || set->groups.routes[row->scope].group == SO_NOT_FOUND)
        return error->status == SO_OK;
    const so_route *route = &set->groups.routes[row->scope];
    so_time_series *self = set->series[route->group];
    if (!self) {
        if (!(self = set->series[route->group] = SO_TAKE(arena, 1, so_time_series)))
            return so_fail_memory(error);
        /* A later stage starts where the earlier ones end, which is not known yet. */
        bool is_later = set->has_stages && so_label_find(row->name.label, "learned", NULL);
        self->first_cycle = is_later ? 1 : (uint64_t)fmin(0x1p52, ceil(fmax(1, window.low)));
    }
    self->cycles = SO_MAX(self->cycles, row->cycle);
    self->runs = SO_MAX(self->runs, route->run + 1);
    if (row->opens_scope && plot->has_grounds && !add_ground(self, plot, row, error))
        return false;
    if (!is_wanted || row->cycle < self->first_cycle || (double)row->cycle > window.high)
        return true;
    double value;
    if (!so_plot_score(plot, row, &value, error))
        return false;
    size_t index = find_bin(self, row->cycle);
    set->groups.has_data[route->group] = true;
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

/* A run saves its networks under its own label with "learned=RATE" added. So the stage before a
 * group has the label up to the last such part, the same scope, and that rate. The label gives the
 * scaled rate as a number, which may differ from one replicate to the next. */
static size_t find_earlier(const so_panel_groups *groups, const so_metadata *later)
{
    so_label_part learned;
    size_t by_rule = SO_NOT_FOUND;
    if (!so_label_find(later->label, "learned", &learned))
        return SO_NOT_FOUND;
    so_span label = {later->label, (size_t)(learned.whole.start - later->label)};
    for (size_t group = 0; group < groups->keys.count; group++) {
        const so_metadata *other = &groups->metadata[group];
        const so_attribute *rate = so_metadata_find(other, "rate");
        if (!so_span_is(label, other->label) ||
            !so_metadata_holds(other, so_metadata_find(later, "scope")))
            continue;
        if (so_values_equal("rate", learned.value, so_span_of(rate->value)) ||
            (rate->rule && so_span_is(learned.value, rate->rule)))
            return group;
        if (so_equal(rate->value, "scaled"))
            by_rule = group;
    }
    return by_rule;
}

void so_join_stages(so_time_series_set *set)
{
    so_panel_groups *groups = &set->groups;
    bool is_continued[SO_MOST_PANELS] = {false};
    for (size_t group = 0; !set->plot->figure.arena.failed && group < groups->keys.count; group++) {
        size_t earlier = find_earlier(groups, &groups->metadata[group]);
        if (earlier != SO_NOT_FOUND) {
            set->series[group]->earlier = set->series[earlier];
            is_continued[earlier] = true;
        }
    }
    for (size_t group = 0; group < groups->keys.count; group++) {
        for (const so_time_series *stage = set->series[group]; stage; stage = stage->earlier)
            groups->has_data[group] |= stage->bin_count > 0;
        groups->has_data[group] &= !is_continued[group];
    }
}
