/* Reading traces, as selfopt-trace(5) specifies them. Memory grows with the number of runs, and
 * not with their length. Rows that a filter dropped are not missed. */
#ifndef SO_ANALYSIS_TRACE_H
#define SO_ANALYSIS_TRACE_H

#include "analysis/input/shards.h"
#include "analysis/tsv.h"

#include <selfopt/run.h>

enum { SO_PHASES = 3 };

/* "before", "learning" and "after", by so_phase, then NULL. */
extern const char *const so_phase_words[];

/* What a trace says of each cycle. */
typedef enum { SO_ENERGY, SO_SATISFIED, SO_MEASURES } so_measure;

/* "energy" and "satisfied", by so_measure, then NULL. */
extern const char *const so_measure_words[];

typedef struct {
    const char *label;
    uint64_t replicate, run;
    double rate;
} so_run_name;

typedef struct {
    so_run_name name;
    const char *scope_name;
    size_t scope;     /* from 0, in the order in which this run's scopes appear */
    bool opens_scope; /* it is the run's first row in this scope; in scope 0, its very first */
    so_phase phase;
    uint64_t cycle;
    so_score score;
    bool converged;
} so_trace_row;

/* Set the first three members and zero the rest. */
typedef struct {
    /* Hears each row, which lasts only for the call. A failure is given the row's place. */
    bool (*on_row)(void *context, const so_trace_row *row, so_error *error);
    void *context;

    /* May be NULL. Called now and then, with a format for printf, while a regular file is read. A
     * pipe is silent, since the tool that fills it knows better how far the work has come. */
    void (*on_progress)(const char *format, ...) SO_PRINTF(1);

    so_shards shards;
    so_names runs;      /* those seen so far */
    so_names histories; /* each section's commands, joined */
} so_trace;

/* Reads an open table of kind "trace" to its end. Call it once for each file. A run or a shard
 * that was seen before is an error. */
bool so_trace_read(so_trace *trace, so_tsv *table, so_error *error);

/* Checks that no shard is missing, unless `partial`, and adds the commands that made the traces to
 * `commands`, which may be NULL, in an order that does not depend on that of the traces. */
bool so_trace_finish(so_trace *trace, bool partial, so_names *commands, so_error *error);

void so_trace_free(so_trace *trace);

/* For tables that share columns with a trace. `columns` are those of network, replicate, run and
 * rate, and the label is valid as long as the row. */
bool so_tsv_run_name(const so_tsv *table, const size_t columns[4], so_run_name *name,
                     so_error *error);
bool so_tsv_phase(const so_tsv *table, size_t column, so_phase *phase, so_error *error);

/* Puts "run 2 of 'label', replicate 1, at rate 0.001", which no other run shares. */
void so_put_run_name(so_text *text, const so_run_name *name);

#endif
