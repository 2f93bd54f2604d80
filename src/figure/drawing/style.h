/* What the user may choose of any figure: its colours, and other words for its texts. */
#ifndef SO_FIGURE_DRAWING_STYLE_H
#define SO_FIGURE_DRAWING_STYLE_H

#include "figure/drawing/draw.h"

enum { SO_MOST_COLOURS = 64, SO_MOST_RENAMINGS = 512 };

/* The colours that the user chose, in order. Start from {0}. */
typedef struct {
    so_colour chosen[SO_MOST_COLOURS];
    size_t count;
} so_palette;

/* Takes a list such as "#0072b2,firebrick". False if an item is no colour, or there are too many.
 */
bool so_palette_parse(so_palette *palette, const char *list);

/* The chosen colour of this number, or else the usual one. */
static inline so_colour so_palette_colour(const so_palette *palette, size_t index, so_colour usual)
{
    return index < palette->count ? palette->chosen[index] : usual;
}

/* The chosen colours, and after them colours that differ from those and from each other. */
so_colour so_series_colour(const so_palette *palette, size_t series);

/* One rule, OLD=NEW. Either side may hold '=', so a rule is split only when it meets a text. */
typedef struct {
    const char *start;
    size_t length;
    char axis; /* 'x' or 'y' if it is for the ticks of that axis alone, or 0 */
    bool used;
} so_renaming;

/* Start from {0}. */
typedef struct {
    so_renaming rules[SO_MOST_RENAMINGS];
    size_t count;
} so_renamings;

/* Borrows a list of rules. False if an item is no rule, or there are too many. */
bool so_renamings_add(so_renamings *renamings, const char *list);

/* The text with each OLD that is a run of whole words replaced, the longest first. It is the text
 * itself if no rule applies. `axis` is 'x' or 'y' for a tick, and otherwise 0. */
const char *so_renamed(so_renamings *renamings, const char *text, char axis, so_arena *arena);

void so_warn_of_unused_renamings(const so_renamings *renamings, so_error *error);

/* Text that lasts as long as the arena. It is "" if there is no room. */
const char *so_arena_format(so_arena *arena, const char *format, ...) SO_PRINTF(2);

#endif
