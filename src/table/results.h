/* Filling a table of results, which is the one way to write a table:
 *
 *     so_results_begin(results, "stimulate", commands, error);
 *     so_results_put_keys(results, "network replicate stimulus node");
 *     so_results_put_headings(results, "response");
 *     so_results_end_row(results, error);
 *     for each network:
 *         so_results_mark_network(results, NULL, network, error);    (network/fingerprint.h)
 *         for each row: so_results_put_text, _count and _number; so_results_end_row
 *     so_results_end(results, error);
 *
 * A cell that cannot be stored makes the end of its row fail. */
#ifndef SO_TABLE_RESULTS_H
#define SO_TABLE_RESULTS_H

#include "table/provenance.h"

#include <selfopt/results.h>

/* Significant digits: of a share or a spread, of a mean, and of an energy as a trace has it. The
 * last asks for as many as read back as the same double. */
enum { SO_SHORT_DIGITS = 6, SO_MEAN_DIGITS = 9, SO_TRACE_DIGITS = 12, SO_EXACT_DIGITS = 17 };

/* What a row is about. */
typedef struct {
    const char *label;
    uint64_t replicate, run;
    double rate;
    const char *rule;                /* that gave the rate, such as "scaled"; NULL for a number */
    const so_provenance *provenance; /* NULL if it is not known */
} so_run_name;

/* Starts a table of this kind, at the kind's format version. `commands` are those that made the
 * input, and may be NULL. It fails if the table was begun before. */
bool so_results_begin(so_results *results, const char *kind, const so_names *commands,
                      so_error *error);

/* Whether so_results_begin has been called. */
bool so_results_have_begun(const so_results *results);

/* Between rows: records those of the commands that are new. */
bool so_results_add_commands(so_results *results, const so_names *commands, so_error *error);

/* In the header row: each puts a heading for each word. Keys are the columns that together name a
 * row, and the #keys mark lists them for so-compare and so-plot. The others are measures. A heading
 * that may hold a space goes through so_results_put_key or so_results_put_text. */
void so_results_put_keys(so_results *results, const char *words);
void so_results_put_key(so_results *results, const char *heading);
void so_results_put_headings(so_results *results, const char *words);

/* Between rows: marks the rule of a run's rate and its network's provenance, where it has them.
 * Replicate 0 stands for all. A provenance that is already marked is not repeated. */
void so_results_put_marks(so_results *results, const so_run_name *name);

/* Each puts the next cell. A number that is not finite is written as NA. */
void so_results_put_text(so_results *results, const char *text);
void so_results_put_count(so_results *results, uint64_t count);
void so_results_put_number(so_results *results, double number, int digits);

/* Puts the cells network, replicate, run and rate. */
void so_results_put_run(so_results *results, const so_run_name *name);

bool so_results_end_row(so_results *results, so_error *error);

/* Writes out the rows so far. A table that was never begun has only its rows, and no marks. */
bool so_results_flush(so_results *results, so_error *error);

/* Writes the end mark, and flushes the file. */
bool so_results_end(so_results *results, so_error *error);

/* For a table in a file: ends it, and lets another with other columns begin after it. */
bool so_results_end_section(so_results *results, so_error *error);

#endif
