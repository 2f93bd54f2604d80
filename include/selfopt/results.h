/* A table of results, which an analysis fills. Its columns are those in the manual page of the
 * analysis's tool. The table is either kept in memory, to be read cell by cell, or written to a
 * file as the tool would write it. */
#ifndef SELFOPT_RESULTS_H
#define SELFOPT_RESULTS_H

#include <selfopt/error.h>

#include <stdio.h>

SO_BEGIN_PUBLIC

typedef struct so_results so_results;

/* An empty table, which can be filled once. With a NULL `file` it keeps its rows, at 16 bytes a
 * cell. Otherwise it writes them as they come and keeps none; it borrows the file and its name,
 * which is used in messages. */
so_results *so_results_new(FILE *file, const char *name, so_error *error);

/* Takes NULL too, and leaves the file open. */
void so_results_free(so_results *results);

/* Before the table is filled: the command to record in its file, after those of its inputs. */
bool so_results_set_command(so_results *results, const char *command, so_error *error);

/* The same for a command that made the input. It may come between networks too. */
bool so_results_add_command(so_results *results, const char *command, so_error *error);

/* Ends a table to which an analysis has added one network at a time, and flushes its file. */
bool so_results_finish(so_results *results, so_error *error);

/* Of a table in memory. Both are 0 for one that is written to a file. */
size_t so_results_row_count(const so_results *results);
size_t so_results_column_count(const so_results *results);
const char *so_results_column_name(const so_results *results, size_t column);

/* A cell of a row, from 0, by the name of its column. Numbers are not rounded. The number is NAN
 * where the file would have NA, in a column of text, and where there is no such cell. The text is
 * NULL in a column of numbers and where there is no such cell, and is valid until the table is
 * filled further or freed. Each takes time in proportion to the number of columns. */
double so_results_number(const so_results *results, size_t row, const char *column);
const char *so_results_text(const so_results *results, size_t row, const char *column);

/* Hears now and then how far the reading of a regular file has come, as a format and its arguments
 * for printf. */
typedef void so_progress(const char *format, ...);

SO_END_PUBLIC

#endif
