/* Reading traces, as selfopt-trace(5) specifies them. Memory grows with the number of runs, and
 * not with their length. Rows that a filter dropped are not missed. */
#ifndef SO_ANALYSIS_TRACE_H
#define SO_ANALYSIS_TRACE_H

#include "analysis/input/run-reader.h"
#include "base/phases.h"

/* What a trace says of each cycle. */
typedef enum { SO_ENERGY, SO_SATISFIED, SO_MEASURES } so_score_kind;

/* "energy" and "satisfied", by so_score_kind, then NULL. */
extern const char *const so_measure_words[];

typedef struct {
    so_run_name name;
    const char *scope_name;
    size_t scope;     /* from 0, in the order in which this run's scopes appear */
    bool opens_scope; /* it is the run's first row in this scope; in scope 0, its very first */
    so_phase phase;
    uint64_t cycle;
    so_score score;
    bool converged;
    double agreement; /* NAN in a trace from before release 1.2 */

    const char *stimulus;   /* NULL if the trace has no such column */
    size_t stimulus_number; /* in so_trace's `stimuli`; 0 for none, and with no column */
    bool is_clamped;        /* some node was held during this cycle */
} so_trace_row;

static inline bool so_opens_run(const so_trace_row *row)
{
    return row->opens_scope && row->scope == 0;
}

/* Set the first three members and zero the rest. */
typedef struct {
    /* Hears each row, which lasts only for the call. A failure is given the row's place. */
    bool (*on_row)(void *context, const so_trace_row *row, so_error *error);
    void *context;
    so_progress *on_progress; /* may be NULL */

    so_names stimuli; /* empty until a trace has that column, and then SO_NO_STIMULUS comes first */
    so_run_reader reader;
} so_trace;

/* Reads an open table of kind "trace" to its end. Call it once for each file. */
bool so_trace_read(so_trace *trace, so_tsv *table, so_error *error);

/* The same for a file that is not yet open as a table. */
bool so_trace_read_file(so_trace *trace, FILE *file, const char *name, so_error *error);

/* See so_run_reader_finish. */
bool so_trace_finish(so_trace *trace, bool partial, so_names *commands, so_error *error);

void so_trace_free(so_trace *trace);

#endif
