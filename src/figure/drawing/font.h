/* Measuring and drawing text with Pango, which finds a font for each script. Any bytes are safe as
 * text: what is not printable UTF-8 is drawn as '?'. A long text is wrapped, and is cut only past
 * SO_LONGEST_TEXT bytes. A NULL text is an empty one. */
#ifndef SO_FIGURE_DRAWING_FONT_H
#define SO_FIGURE_DRAWING_FONT_H

#include "figure/drawing/draw.h"

enum { SO_LONGEST_TEXT = 2000 };

/* Sizes, in points. */
enum { SO_LEAST_FONT = 6, SO_SMALL_FONT = 7, SO_LABEL_FONT = 8, SO_TITLE_FONT = 10 };

typedef struct so_font so_font;

/* A NULL family is the default. It says so if another stands in for the family. NULL if there is
 * too little memory. */
so_font *so_font_new(const char *family, so_error *error);
void so_font_free(so_font *font);

/* The families that are tried in turn, with commas between them. */
const char *so_font_families(const so_font *font);

/* Whether it is one of CSS's names for a kind of font, such as "serif". */
bool so_is_generic_family(const char *family);

/* The first text that had a character in no installed font, or NULL. */
const char *so_font_missed_text(const so_font *font);

void so_font_set(so_font *font, double size, bool bold);

/* From one line to the next, at the current size. */
double so_font_leading(const so_font *font);

typedef struct {
    double width, height;
    size_t lines;
    bool splits_word;
} so_extent;

/* Of the text when it is wrapped to this width. A room of 0 is no limit. */
so_extent so_measure_text(so_font *font, const char *text, double room);
double so_text_width(so_font *font, const char *text);

/* A place for a text. Its lines are centred on y, and `anchor` is the share of each before x. */
typedef struct {
    double x, y, anchor;
    double angle; /* clockwise, in radians */
    double room;  /* the width at which it is wrapped; 0 is no limit */
} so_place;

/* It takes the colour that cairo has. */
void so_draw_text(so_canvas *canvas, const char *text, so_place place);

#endif
