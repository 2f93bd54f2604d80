#include "figure/drawing/figure.h"

#include <stdarg.h>
#include <string.h>

bool so_figure_has_room(size_t panels, so_error *error)
{
    return panels <= SO_MOST_PANELS ||
           so_fail(error, SO_BAD_DATA,
                   "the figure would have over %d panels; choose some with --where, as in "
                   "--where scope=all or --where replicate=1",
                   SO_MOST_PANELS);
}

so_panel *so_figure_add(so_figure *figure, so_error *error)
{
    if (!so_figure_has_room(figure->panel_count + 1, error))
        return NULL;
    so_panel *panel = SO_TAKE(&figure->arena, 1, so_panel);
    if (panel)
        figure->panels[figure->panel_count++] = panel;
    else
        (void)so_fail_memory(error);
    return panel;
}

void so_figure_key(so_figure *figure, so_key key)
{
    for (size_t i = 0; i < figure->key_count; i++)
        if (strcmp(figure->keys[i].text, key.text) == 0)
            return;
    if (figure->key_count < SO_MOST_KEYS)
        figure->keys[figure->key_count++] = key;
}

const char *so_arena_format(so_arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = SO_TAKE(arena, size, char);
    if (!text)
        return "";
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void so_figure_share_y(so_figure *figure)
{
    for (size_t i = 0; i < figure->panel_count; i++)
        for (size_t k = 0; k < figure->panel_count; k++) {
            so_axis *axis = &figure->panels[i]->y;
            const so_axis *other = &figure->panels[k]->y;
            if (axis->reversed || !other->has_range || strcmp(axis->label, other->label) != 0)
                continue;
            so_axis_include(axis, other->low);
            so_axis_include(axis, other->high);
            axis->has_zero |= other->has_zero;
        }
}
