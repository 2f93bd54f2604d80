/* Filling a table of results: begin it, put the cells of its header row and of each other row, and
 * end it. A cell that cannot be stored makes the end of its row fail. */
#ifndef SO_ANALYSIS_RESULTS_H
#define SO_ANALYSIS_RESULTS_H

#include "analysis/input/run-reader.h"

#include <selfopt/results.h>

/* Significant digits: of a share or a spread, of a mean, and of an energy as a trace has it. The
 * last asks for as many as read back as the same double. */
enum { SO_SHORT_DIGITS = 6, SO_MEAN_DIGITS = 9, SO_TRACE_DIGITS = 12, SO_EXACT_DIGITS = 17 };

/* `commands` are those that made the input. */
bool so_results_begin(so_results *results, const char *kind, const so_names *commands,
                      so_error *error);

/* Between rows: records those of the commands that are new. */
bool so_results_add_commands(so_results *results, const so_names *commands, so_error *error);

/* Between rows: marks the rule of a run's rate and its network's fingerprint, where it has them.
 * Replicate 0 stands for all. */
void so_results_put_marks(so_results *results, const so_run_name *name);

/* Puts a heading for each word. */
void so_results_put_headings(so_results *results, const char *words);

void so_results_put_text(so_results *results, const char *text);
void so_results_put_count(so_results *results, uint64_t count);
void so_results_put_number(so_results *results, double number, int digits);

/* Puts the cells network, replicate, run and rate. */
void so_results_put_run(so_results *results, const so_run_name *name);

bool so_results_end_row(so_results *results, so_error *error);
bool so_results_end(so_results *results, so_error *error);

#endif
