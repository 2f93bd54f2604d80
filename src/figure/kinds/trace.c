/* A score over the cycles, with a panel for each label, rate and scope. */
#include "figure/time-series.h"

static bool read_table(so_plot *plot, so_tsv *table, so_error *error)
{
    return so_tsv_is(table, "trace") ? so_courses_read(plot->state, plot, table, error)
                                     : so_plot_refuse_table(plot, table, "trace", error);
}

static bool make_panels(so_plot *plot, so_error *error)
{
    so_courses *courses = plot->state;
    so_facts facts[SO_MOST_PANELS];
    size_t count = 0;
    for (size_t subject = 0; subject < courses->subjects.keys.count; subject++) {
        if (!courses->courses[subject])
            continue;
        if (!so_courses_add_panel(courses, subject, error))
            return false;
        facts[count++] = courses->subjects.facts[subject];
    }
    so_plot_title_panels(plot, facts, count);
    return true;
}

static void release(so_plot *plot)
{
    so_courses *courses = plot->state;
    so_subjects_free(&courses->subjects);
}

const so_plot_kind so_trace_plot = {.name = "trace",
                                    .state_size = sizeof(so_courses),
                                    .read_table = read_table,
                                    .make_panels = make_panels,
                                    .release = release};
