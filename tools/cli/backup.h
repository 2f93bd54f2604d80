/* Keeping a file that an output is about to replace by mistake, as in `so-summary -o trace-*.tsv`
 * with the output's name forgotten. */
#ifndef CLI_BACKUP_H
#define CLI_BACKUP_H

#include "base/error.h"

/* Notes a word of the command line that may name an input. The word is borrowed. */
bool cli_note_input(const char *word, so_error *error);
void cli_forget_inputs(void);

/* Why the file at `place` should outlive the output that is open at this descriptor, such as "it
 * was an input", or NULL. `word` is the output's own word on the command line. */
const char *cli_reason_to_keep(const char *place, int descriptor, const char *word);

/* Keeps the file at `place` as NAME~, or as NAME.~2~ and so on where that is taken, and warns. */
bool cli_keep_backup(const char *place, const char *name, const char *reason, so_error *error);

#endif
