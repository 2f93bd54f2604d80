/* The rows of the tables to compare. A row is named by its label, replicate, run and rate, and by
 * the table's other keys, such as its scope. Its other columns are measures. */
#ifndef SO_ANALYSIS_COMPARE_OBSERVATIONS_H
#define SO_ANALYSIS_COMPARE_OBSERVATIONS_H

#include "table/provenance.h"
#include "table/where.h"

enum { SO_MOST_KEYS = 15 };

/* A label and its keys, as numbers in `texts`. */
typedef struct {
    size_t label, key[SO_MOST_KEYS];
} so_observed_keys;

typedef struct {
    size_t setting;
    size_t rate_name; /* in `texts`: the rule, or else the number; 0 in a table with no rate */
    double rate;
    double cycles; /* NAN in a table that does not count them */
    double pairs;  /* that so-validate scored; NAN in other tables */
    uint64_t replicate, run;
    const so_provenance *provenance; /* may be NULL */
    size_t values;                   /* where its measures begin */
} so_observation;

/* Set the first group of members and zero the rest. */
typedef struct {
    const char *compared_key; /* a column of this name is a key too */
    so_names measures;        /* if it is empty, the first row chooses them */
    so_row_filter filter;
    so_fingerprints fingerprints;

    so_names commands, texts, keys;
    bool has_rows, has_runs, has_rate;
    size_t compared_column;     /* among the keys, or SO_NOT_FOUND */
    bool ignores[SO_MOST_KEYS]; /* keys that turned out only to name the replicates */
    so_observed_keys *settings;
    so_observation *rows;
    size_t row_count;
    double *values;

    /* The rest is private. */
    bool has_own_table, is_guessed[SO_MOST_KEYS];
    so_hash_table setting_of, seen, networks, network_counts;
    size_t setting_count, setting_capacity, row_capacity, value_capacity;
} so_observations;

/* Reads an open table to its end. Two rows with the same name are an error. */
bool so_observations_read(so_observations *observations, so_tsv *table, so_error *error);

/* After the last table. It fails if the filter left no row. */
bool so_observations_finish(so_observations *observations, so_error *error);

/* How many replicates have rows with this row's label and rate, under any keys. */
size_t so_observed_replicates(const so_observations *observations, const so_observation *row);

static inline const char *so_observed_text(const so_observations *observations, size_t text)
{
    return so_names_at(&observations->texts, text);
}

void so_observations_free(so_observations *observations);

#endif
