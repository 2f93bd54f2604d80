/* What reading traces and reading states have in common: rows that come run by run, and the marks
 * that say whether several files belong together. Start from {0}. */
#ifndef SO_ANALYSIS_INPUT_RUN_READER_H
#define SO_ANALYSIS_INPUT_RUN_READER_H

#include "analysis/input/open-table.h"
#include "analysis/input/shards.h"
#include "table/results.h"

#include <selfopt/results.h>
#include <selfopt/run.h>

/* The columns that name a run are network, replicate, run and rate. */
enum { SO_RUN_COLUMNS = 4 };

/* The stimulus of a cycle with no clamp, and of a clamped one in a table that names none. */
#define SO_NO_STIMULUS "none"
#define SO_UNNAMED_STIMULUS "clamped"

static inline bool so_is_clamp(const char *stimulus)
{
    return strcmp(stimulus, SO_NO_STIMULUS) != 0;
}

typedef struct {
    /* About the current row. */
    so_run_name name;
    bool opens_run;

    /* About the current section. */
    so_names commands;
    bool is_clamped, has_stimuli;

    /* The rest is private. */
    so_tsv *table;
    so_progress *on_progress;
    size_t column[SO_RUN_COLUMNS], network;
    bool in_shard, in_run, ended_section;
    so_text written; /* the fields that name the run, and its rule, each with its terminator */
    size_t written_at[SO_RUN_COLUMNS + 1];

    so_shards shards;
    so_fingerprints fingerprints;
    so_names runs;       /* those seen so far */
    so_names histories;  /* each section's commands, joined */
    so_text interrupted; /* the place of the first such mark */
} so_run_reader;

/* Read each open table between these two. `on_progress` may be NULL. It hears only of regular
 * files, since the tool that fills a pipe knows better how far the work has come. */
void so_run_reader_begin(so_run_reader *reader, so_tsv *table, so_progress *on_progress);
void so_run_reader_end(so_run_reader *reader, so_error *error);

/* As so_tsv_next, but it takes the marks itself. A run or a shard that was seen before is an error,
 * and so is a second network under one label and replicate. */
so_tsv_event so_run_reader_next(so_run_reader *reader, so_error *error);

/* Call it at a run's first row in a scope: see so_fingerprints_check_scope. */
bool so_run_reader_check_scope(so_run_reader *reader, const char *scope, so_error *error);

/* After the last table. Unless `partial`, it fails if a shard is missing or a table was
 * interrupted. It adds the commands that made the tables to `commands`, which may be NULL, in an
 * order that does not depend on that of the tables. */
bool so_run_reader_finish(so_run_reader *reader, bool partial, so_names *commands, so_error *error);

/* Lets the next table have runs that were seen before. */
static inline void so_run_reader_forget_runs(so_run_reader *reader)
{
    so_names_free(&reader->runs);
}

void so_run_reader_free(so_run_reader *reader);

/* Parses a field of the current row. */
bool so_tsv_phase(const so_tsv *table, size_t column, so_phase *phase, so_error *error);

/* Puts "run 2 of 'label', replicate 1, at rate 0.001", which no other run shares. */
void so_put_run_name(so_text *text, const so_run_name *name);

/* Puts "'label' at rate scaled", which the runs share that may be pooled. */
void so_put_pool_name(so_text *text, const so_run_name *name);

#endif
