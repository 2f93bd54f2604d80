/* Telling what separates the cells of delimited text, and which of its lines are comments. */
#ifndef SO_FORMATS_TABLE_SEPARATOR_H
#define SO_FORMATS_TABLE_SEPARATOR_H

#include <selfopt/public.h>

/* A tab, ';', '|', ',', or ' ' for runs of spaces and tabs, judged from the first lines of the
 * text. Spaces are the last resort, and in a list of names they
 * separate only where the lines hold numbers too. */
char so_detect_separator(const char *text, bool is_list);

/* Whether a line is a comment: a '#' or '%' that cannot start a name, or Markdown's code fence. */
bool so_is_comment(const char *line);

/* The files of the KONECT collection start with the comment "% asym", "% sym" or "% bip". Their
 * columns are the source, the target, the weight and a time. */
typedef enum {
    SO_NOT_KONECT,
    SO_KONECT_DIRECTED,
    SO_KONECT_SYMMETRIC,
    SO_KONECT_BIPARTITE
} so_konect_kind;
so_konect_kind so_konect_kind_of(const char *line);

#endif
