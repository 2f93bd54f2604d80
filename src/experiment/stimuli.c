#include "experiment/stimuli.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/random.h"
#include "network/history.h"

#include <selfopt/annotations.h>

#include <stdlib.h>

static const char UNCLAMPED[] = "none";

struct so_stimuli {
    so_node_table *table;

    /* Only a network shows which column holds the names, so the first one settles these. */
    so_names names;
    size_t *columns; /* by stimulus */
};

so_stimuli *so_stimuli_read(const char *source, so_error *error)
{
    so_stimuli *stimuli = calloc(1, sizeof *stimuli);
    if (!stimuli) {
        (void)so_fail_memory(error);
        return NULL;
    }
    stimuli->table = so_node_table_read_text(source, error);
    if (stimuli->table)
        return stimuli;
    free(stimuli);
    return NULL;
}

void so_stimuli_free(so_stimuli *stimuli)
{
    if (!stimuli)
        return;
    so_node_table_free(stimuli->table);
    so_names_free(&stimuli->names);
    free(stimuli->columns);
    free(stimuli);
}

size_t so_stimuli_count(const so_stimuli *stimuli)
{
    return stimuli->names.count;
}

const char *so_stimulus_name(const so_stimuli *stimuli, size_t stimulus)
{
    return stimulus == SO_NOT_FOUND ? UNCLAMPED : so_names_at(&stimuli->names, stimulus);
}

typedef struct {
    size_t numbers, others; /* blank cells are neither */
} cell_counts;

static cell_counts count_cells(const so_node_table *table, size_t column)
{
    cell_counts counts = {0};
    for (size_t row = 0; row < so_node_table_row_count(table); row++) {
        double state;
        if (so_node_table_number(table, row, column, &state, &(so_error){0}))
            counts.numbers++;
        else
            counts.others += *so_node_table_cell(table, row, column) != '\0';
    }
    return counts;
}

static bool add_stimulus(so_stimuli *stimuli, const char *name, size_t column, so_error *error)
{
    size_t count = stimuli->names.count, stimulus;
    stimuli->columns[count] = column;
    return so_names_add(&stimuli->names, name, &stimulus, error) &&
           (stimulus == count || so_fail_at(error, so_node_table_name(stimuli->table), 0,
                                            "two columns are called '%s'", name));
}

/* The column of a plain table of nodes and states, or SO_NOT_FOUND if its headings name stimuli. */
static size_t plain_column(const so_node_table *table)
{
    if (so_node_table_has_header(table))
        return so_node_table_find_column(table, "state|value|clamp");
    return so_node_table_name_column(table) == 0 ? 1 : 0;
}

static bool use_plain_column(so_stimuli *stimuli, size_t used, so_error *error)
{
    const so_node_table *table = stimuli->table;
    for (size_t column = 0; column < so_node_table_column_count(table); column++)
        if (column != used && column != so_node_table_name_column(table) &&
            count_cells(table, column).numbers > 0)
            so_warn(error,
                    "%s: the states are taken from column %zu, and the numbers of column %zu are "
                    "not used; for several stimuli, head each column with a name other than state, "
                    "value or clamp",
                    so_node_table_name(table), used + 1, column + 1);
    return add_stimulus(stimuli, "clamped", used, error);
}

/* A column of remarks is no stimulus. A blank one is: it clamps nothing. */
static bool use_named_column(so_stimuli *stimuli, size_t column, so_error *error)
{
    const char *file = so_node_table_name(stimuli->table);
    const char *heading = so_node_table_heading(stimuli->table, column);
    cell_counts cells = count_cells(stimuli->table, column);
    if (cells.numbers == 0 && cells.others > 0) {
        so_warn(error, "%s: column %zu, '%s', holds no number, so it is not taken as a stimulus",
                file, column + 1, heading);
        return true;
    }
    if (!*heading)
        return cells.numbers == 0 ||
               so_fail_at(error, file, 0,
                          "column %zu has numbers and no heading; name its stimulus, or remove it",
                          column + 1);
    if (cells.numbers > 0 && strcmp(heading, UNCLAMPED) == 0)
        return so_fail_at(error, file, 0,
                          "'%s' stands for a cycle with no clamps; give column %zu another heading",
                          heading, column + 1);
    return add_stimulus(stimuli, heading, column, error);
}

static bool find_stimuli(so_stimuli *stimuli, so_error *error)
{
    const so_node_table *table = stimuli->table;
    size_t columns = so_node_table_column_count(table), plain = plain_column(table);
    stimuli->columns = calloc(columns, sizeof *stimuli->columns);
    if (!stimuli->columns)
        return so_fail_memory(error);
    if (plain < columns)
        return use_plain_column(stimuli, plain, error);
    for (size_t column = 0; column < columns; column++)
        if (column != so_node_table_name_column(table) && !use_named_column(stimuli, column, error))
            return false;
    return stimuli->names.count > 0 ||
           so_fail_at(error, so_node_table_name(table), 0,
                      "no column holds states; a clamp table has the columns node and state");
}

typedef struct {
    so_clamp *clamps;
    size_t count;
    bool *is_clamped; /* by node */
} clamp_set;

static bool clamp_row(clamp_set *set, const so_node_table *table, size_t row, size_t column,
                      so_error *error)
{
    size_t count;
    const size_t *nodes = so_node_table_nodes(table, row, &count);
    double state;
    if (!so_node_table_number(table, row, column, &state, error))
        return false;
    for (const size_t *node = nodes; node < nodes + count; node++) {
        if (set->is_clamped[*node])
            return so_fail_at(error, so_node_table_name(table), so_node_table_line(table, row),
                              "'%s' is clamped twice",
                              so_node_table_cell(table, row, so_node_table_name_column(table)));
        set->is_clamped[*node] = true;
        set->clamps[set->count++] = (so_clamp){*node, state};
    }
    return true;
}

/* Among several stimuli, a blank leaves the node free. In a table of one it is a mistake. */
static bool read_clamps(clamp_set *set, const so_stimuli *stimuli, size_t stimulus, so_error *error)
{
    size_t column = stimuli->columns[stimulus];
    while (set->count > 0)
        set->is_clamped[set->clamps[--set->count].node] = false;
    for (size_t row = 0; row < so_node_table_row_count(stimuli->table); row++) {
        bool is_free =
            stimuli->names.count > 1 && !*so_node_table_cell(stimuli->table, row, column);
        if (!is_free && !clamp_row(set, stimuli->table, row, column, error))
            return false;
    }
    return true;
}

static uint64_t hash_clamps(uint64_t hash, const clamp_set *set)
{
    for (const so_clamp *clamp = set->clamps; clamp < set->clamps + set->count; clamp++) {
        uint64_t bits;
        memcpy(&bits, &clamp->state, sizeof bits);
        hash = so_hash(so_hash(hash, clamp->node), bits);
    }
    return hash;
}

bool so_stimuli_apply(so_stimuli *stimuli, const so_network *network, so_run_options *options,
                      uint64_t *hash, so_error *error)
{
    so_unknown_names unknown =
        so_network_lost_nodes(network) ? SO_UNKNOWN_NOTED : SO_UNKNOWN_REFUSED;
    if (!so_node_table_match(stimuli->table, network, unknown, error) ||
        (!stimuli->columns && !find_stimuli(stimuli, error)))
        return false;
    size_t nodes = so_network_node_count(network);
    clamp_set set = {.clamps = calloc(nodes + 1, sizeof *set.clamps),
                     .is_clamped = calloc(nodes + 1, sizeof *set.is_clamped)};
    bool ok = (set.clamps && set.is_clamped) || so_fail_memory(error);
    for (size_t stimulus = 0; ok && stimulus < stimuli->names.count; stimulus++) {
        ok = read_clamps(&set, stimuli, stimulus, error) &&
             so_run_options_add_stimulus(options, set.clamps, set.count, error);
        *hash = hash_clamps(so_hash_string(*hash, so_stimulus_name(stimuli, stimulus)), &set);
    }
    free(set.clamps);
    free(set.is_clamped);
    return ok;
}
