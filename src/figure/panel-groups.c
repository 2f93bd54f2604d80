#include "figure/panel-groups.h"

#include "base/number.h"

#include <stdlib.h>

static so_metadata describe(so_arena *arena, const so_run_name *name, const char *scope,
                            bool by_run)
{
    so_metadata metadata = so_metadata_new(arena, name->label, 4);
    so_metadata_add(&metadata,
                    (so_attribute){"scope", .value = so_arena_format(arena, "%s", scope)});
    so_metadata_add(
        &metadata,
        (so_attribute){"rate", so_arena_format(arena, "%s", so_exact(name->rate).text),
                       .rule = name->rule ? so_arena_format(arena, "%s", name->rule) : NULL});
    if (by_run) {
        so_metadata_add_count(&metadata, arena, "replicate", name->replicate);
        so_metadata_add_count(&metadata, arena, "run", name->run);
    }
    return metadata;
}

static bool is_wanted(so_plot *plot, const so_run_name *name, const char *scope)
{
    so_arena arena = {0};
    so_metadata metadata = describe(&arena, name, scope, name->replicate > 0);
    bool wanted = so_plot_wants_run(plot, &metadata);
    plot->figure.arena.failed |= arena.failed;
    so_arena_free(&arena);
    return wanted;
}

bool so_panel_groups_find(so_panel_groups *groups, so_plot *plot, const so_run_name *name,
                          const char *scope, so_route *route, so_error *error)
{
    *route = (so_route){.group = SO_NOT_FOUND};
    if (!is_wanted(plot, name, scope))
        return true;
    so_text key = {0};
    so_put_field(&key, scope);
    so_put_char(&key, '\t');
    (groups->by_run ? so_put_run_name : so_put_pool_name)(&key, name);
    size_t known = groups->keys.count, index;
    bool ok = (!key.failed || so_fail_memory(error)) &&
              so_names_add(&groups->keys, so_text_string(&key), &index, error) &&
              so_figure_has_room(index + 1, error);
    so_text_free(&key);
    if (!ok)
        return false;
    if (index == known) {
        groups->metadata[index] = describe(&plot->figure.arena, name, scope, groups->by_run);
        groups->wiring[index] = name->provenance ? name->provenance->fingerprint.wiring : 0;
    }
    so_attribute *rate = so_metadata_find(&groups->metadata[index], "rate");
    if (rate && rate->rule && !so_equal(rate->value, so_exact(name->rate).text))
        rate->value = rate->rule;
    *route = (so_route){index, groups->runs[index]++};
    return true;
}

const so_route *so_panel_groups_route(so_panel_groups *groups, so_plot *plot,
                                      const so_trace_row *row, so_error *error)
{
    if (row->opens_scope &&
        (!SO_RESERVE(groups->routes, groups->route_capacity, row->scope + 1, error) ||
         !so_panel_groups_find(groups, plot, &row->name, row->scope_name,
                               &groups->routes[row->scope], error)))
        return NULL;
    const so_route *route = &groups->routes[row->scope];
    bool wanted = so_plot_wants_cycle(plot, so_phase_names[row->phase], row->stimulus);
    return wanted && route->group != SO_NOT_FOUND ? route : NULL;
}

bool so_panel_groups_split(so_panel_groups *groups, so_plot *plot, so_error *error)
{
    size_t count = groups->keys.count;
    for (so_metadata *group = groups->metadata; group < groups->metadata + count; group++)
        for (size_t i = 0; i < group->count; i++)
            group->items[i].role = so_role_for(plot, &group->items[i], SO_SETS_PANEL);
    if (!so_check_split_keys(plot, groups->metadata, count, error) ||
        ((plot->overlay || plot->series || plot->panels) &&
         !so_pool_rates(plot, groups->metadata, count, error)))
        return false;
    for (size_t i = 0; i < count; i++) {
        groups->panel[i] = SO_NOT_FOUND;
        if (groups->has_data[i] &&
            !so_split_add(&groups->split, &groups->metadata[i], &plot->figure.arena,
                          &groups->panel[i], &groups->series[i], error))
            return false;
    }
    so_split_name_series(&groups->split, plot, groups->series_names);
    return true;
}

void so_panel_groups_free(so_panel_groups *groups)
{
    so_names_free(&groups->keys);
    so_split_free(&groups->split);
    free(groups->routes);
}
