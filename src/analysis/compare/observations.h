/* The rows of the tables to compare. A row is named by its label, replicate, run and rate, and by
 * keys such as its scope. Its other columns are measures. */
#ifndef SO_ANALYSIS_COMPARE_OBSERVATIONS_H
#define SO_ANALYSIS_COMPARE_OBSERVATIONS_H

#include "analysis/compare/selector.h"
#include "table/tsv.h"

enum { SO_MOST_KEYS = 10 };

/* A label and its keys, as numbers in `texts`. */
typedef struct {
    size_t label, key[SO_MOST_KEYS];
} so_observed_keys;

typedef struct {
    size_t setting;
    size_t rate_name; /* in `texts`: the rule, or else the number; 0 in a table with no rate */
    double rate;
    uint64_t replicate, run;
    size_t values; /* where its measures begin */
} so_observation;

typedef struct {
    so_selector selector;
    size_t column;  /* SO_NOT_FOUND for a part of the label */
    bool has_match; /* whether or not it is negated */
} so_old_filter;

/* Set the first group of members and zero the rest. */
typedef struct {
    const char *compared_key; /* a column of this name is a key too */
    so_names measures;        /* if it is empty, the first row chooses them */
    so_old_filter *filters;
    size_t filter_count, filter_capacity;

    so_names commands, texts, keys;
    bool has_rows, has_runs, has_rate;
    so_observed_keys *settings;
    so_observation *rows;
    size_t row_count;
    double *values;

    /* The rest is private. */
    so_names setting_names;
    so_hash_table seen;
    size_t setting_capacity, row_capacity, value_capacity;
} so_observations;

/* Reads an open table to its end. Two rows with the same name are an error. */
bool so_observations_read(so_observations *observations, so_tsv *table, so_error *error);

static inline const char *so_observed_text(const so_observations *observations, size_t text)
{
    return so_names_at(&observations->texts, text);
}

void so_observations_free(so_observations *observations);

#endif
