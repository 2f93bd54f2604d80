#include "figure/panel-groups.h"

#include "base/number.h"

#include <stdlib.h>

static so_facts describe(so_arena *arena, const so_run_name *name, const char *scope, bool by_run)
{
    char number[SO_NUMBER_SIZE];
    so_facts facts = so_facts_new(arena, name->label, 5);
    so_facts_add(&facts, arena, "scope", scope);
    so_facts_add(&facts, arena, "rate", so_exact(name->rate).text);
    for (int is_run = 0; by_run && is_run <= 1; is_run++) {
        so_format_count(number, is_run ? name->run : name->replicate);
        so_facts_add(&facts, arena, is_run ? "run" : "replicate", number);
    }
    return facts;
}

static bool apply_filter(so_plot *plot, const so_run_name *name, const char *scope, bool *wanted)
{
    so_arena arena = {0};
    so_facts facts = describe(&arena, name, scope, name->replicate > 0);
    so_facts_add(&facts, &arena, "phase", "");
    bool any = false;
    for (size_t phase = 0; !arena.failed && phase < SO_PHASES; phase++) {
        facts.items[facts.count - 1].value = so_phase_words[phase];
        any |= wanted[phase] = so_filter_passes(&plot->filter, &facts);
    }
    plot->figure.arena.failed |= arena.failed;
    so_arena_free(&arena);
    return any;
}

bool so_subjects_find(so_subjects *subjects, so_plot *plot, const so_run_name *name,
                      const char *scope, so_route *route, so_error *error)
{
    *route = (so_route){.subject = SO_NOT_FOUND};
    if (!apply_filter(plot, name, scope, route->wanted))
        return true;
    so_run_name pooled = {.label = name->label, .rate = name->rate};
    so_text key = {0};
    so_put_field(&key, scope);
    so_put_char(&key, '\t');
    so_put_run_name(&key, subjects->by_run ? name : &pooled);
    size_t known = subjects->keys.count, index;
    bool ok = (!key.failed || so_fail_memory(error)) &&
              so_names_add(&subjects->keys, so_text_string(&key), &index, error) &&
              so_figure_has_room(index + 1, error);
    so_text_free(&key);
    if (!ok)
        return false;
    if (index == known)
        subjects->facts[index] = describe(&plot->figure.arena, name, scope, subjects->by_run);
    route->subject = index;
    route->run = subjects->runs[index]++;
    return true;
}

const so_route *so_subjects_route(so_subjects *subjects, so_plot *plot, const so_trace_row *row,
                                  so_error *error)
{
    if (row->opens_scope &&
        (!SO_RESERVE(subjects->routes, subjects->route_capacity, row->scope + 1, error) ||
         !so_subjects_find(subjects, plot, &row->name, row->scope_name,
                           &subjects->routes[row->scope], error)))
        return NULL;
    const so_route *route = &subjects->routes[row->scope];
    return route->wanted[row->phase] ? route : NULL;
}

void so_subjects_free(so_subjects *subjects)
{
    so_names_free(&subjects->keys);
    free(subjects->routes);
}
