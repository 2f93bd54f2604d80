/* A score over the cycles, with a panel or a series for each label, rate and scope. */
#include "figure/time-series.h"

static bool read_table(so_plot *plot, so_tsv *table, so_error *error)
{
    so_time_series_set *set = plot->state;
    set->has_stages = true;
    return so_tsv_is(table, "trace") ? so_time_series_read(set, plot, table, error)
                                     : so_plot_refuse_table(plot, table, "trace", error);
}

static bool make_panels(so_plot *plot, so_error *error)
{
    so_time_series_set *set = plot->state;
    so_panel_groups *groups = &set->groups;
    const so_split *split = &groups->split;
    so_join_stages(set);
    if (!so_panel_groups_split(groups, plot, error))
        return false;
    for (size_t i = 0; split->series.count > 1 && i < split->series.count; i++)
        so_figure_key(&plot->figure,
                      (so_key){groups->series_names[i], so_series_colour(&plot->figure.palette, i),
                               .has_line = true});
    for (size_t panel = 0; panel < split->panels.count; panel++) {
        size_t members[SO_MOST_PANELS], count = 0;
        for (size_t group = 0; group < groups->keys.count; group++)
            if (groups->panel[group] == panel)
                members[count++] = group;
        if (!so_add_trace_panel(set, members, count, split->panels.items[panel], error))
            return false;
    }
    return true;
}

static void release(so_plot *plot)
{
    so_time_series_set *set = plot->state;
    so_panel_groups_free(&set->groups);
}

const so_plot_kind so_trace_plot = {.name = "trace",
                                    .state_size = sizeof(so_time_series_set),
                                    .read_table = read_table,
                                    .make_panels = make_panels,
                                    .release = release};
