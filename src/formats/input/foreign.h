/* Files that selfopt knows by their first bytes but does not read, and what to do with each. */
#ifndef SO_FORMATS_INPUT_FOREIGN_H
#define SO_FORMATS_INPUT_FOREIGN_H

#include "base/text.h"

bool so_is_foreign(const so_text *first_bytes);

typedef struct {
    const char *name;
    const char *path; /* NULL for a pipe, or for a member of an archive */
    bool is_packed;
    bool is_network; /* and not a table about nodes */
} so_foreign_file;

/* Says what a file that is not text holds. Where another program can convert it, the message ends
 * with a command that is safe to paste into a shell. Returns false. */
bool so_refuse_foreign(const so_foreign_file *file, const so_text *first_bytes, so_error *error);

#endif
