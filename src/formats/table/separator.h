/* Telling what separates the cells of delimited text. */
#ifndef SO_FORMATS_TABLE_SEPARATOR_H
#define SO_FORMATS_TABLE_SEPARATOR_H

#include <selfopt/public.h>

/* A tab, ';', '|', ',', or ' ' for runs of spaces and tabs, judged from the first lines of the
 * text. Spaces are the last resort, and are no choice at all in a list. */
char so_detect_separator(const char *text, bool is_list);

/* Whether a line is a comment: a '#' or '%' that cannot start a name, or Markdown's code fence. */
bool so_is_comment(const char *line);

#endif
