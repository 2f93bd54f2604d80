#include "select/stimuli.h"

#include "base/memory.h"
#include "base/names.h"
#include "formats/annotations/internal.h"
#include "network/history.h"
#include "select/selector.h"

#include <stdlib.h>

static const char UNCLAMPED[] = "none";

struct so_stimuli {
    so_node_table *table;

    /* Only a network shows which column holds the names, so the first one settles these. */
    so_names names;
    size_t *columns;     /* of values, by stimulus */
    so_names missing;    /* from lesioned networks */
    size_t label_column; /* which names each row's stimulus in the long form, or SO_NOT_FOUND */

    /* Of the latest match. Stimulus k has nodes[start[k]] up to, and without, the next start. */
    so_stimulated *nodes;
    size_t *start, capacity;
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
    so_names_free(&stimuli->missing);
    free(stimuli->columns);
    free(stimuli->nodes);
    free(stimuli->start);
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

const so_stimulated *so_stimulus_nodes(const so_stimuli *stimuli, size_t stimulus, size_t *count)
{
    *count = stimuli->start[stimulus + 1] - stimuli->start[stimulus];
    return *count ? stimuli->nodes + stimuli->start[stimulus] : NULL;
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

/* In the long form, the stimuli come in the order of their first rows. */
static bool use_labels(so_stimuli *stimuli, size_t values, so_error *error)
{
    const so_node_table *table = stimuli->table;
    for (size_t row = 0, stimulus; row < so_node_table_row_count(table); row++) {
        const char *label = so_node_table_cell(table, row, stimuli->label_column);
        size_t line = so_node_table_line(table, row);
        if (!*label)
            return so_fail_at(error, so_node_table_name(table), line, "the stimulus is missing");
        if (strcmp(label, UNCLAMPED) == 0 && *so_node_table_cell(table, row, values))
            return so_fail_at(error, so_node_table_name(table), line,
                              "'%s' stands for no stimulus; give this one another name", label);
        if (!so_names_add(&stimuli->names, label, &stimulus, error))
            return false;
        stimuli->columns[stimulus] = values;
    }
    return true;
}

static bool use_plain_column(so_stimuli *stimuli, size_t used, so_error *error)
{
    const so_node_table *table = stimuli->table;
    for (size_t column = 0; column < so_node_table_column_count(table); column++)
        if (column != used && column != so_node_table_name_column(table) &&
            column != stimuli->label_column && count_cells(table, column).numbers > 0)
            so_warn(error,
                    "%s: the states are taken from column %zu, and the numbers of column %zu are "
                    "not used; for several stimuli, head each column with a name other than state, "
                    "value or clamp",
                    so_node_table_name(table), used + 1, column + 1);
    if (stimuli->label_column != SO_NOT_FOUND)
        return use_labels(stimuli, used, error);
    return add_stimulus(stimuli, "clamped", used, error);
}

/* A column of remarks is no stimulus. A blank one is: it acts on no node. */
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
                          "'%s' stands for no stimulus; give column %zu another heading", heading,
                          column + 1);
    return add_stimulus(stimuli, heading, column, error);
}

static bool find_stimuli(so_stimuli *stimuli, so_error *error)
{
    const so_node_table *table = stimuli->table;
    size_t columns = so_node_table_column_count(table), plain = plain_column(table);
    size_t most = SO_MAX(columns, so_node_table_row_count(table));
    stimuli->columns = calloc(most, sizeof *stimuli->columns);
    stimuli->start = calloc(most + 1, sizeof *stimuli->start);
    stimuli->label_column = SO_NOT_FOUND;
    if (!stimuli->columns || !stimuli->start)
        return so_fail_memory(error);
    if (plain < columns) {
        size_t labels = so_node_table_find_column(table, "stimulus|stimuli|condition|pattern");
        if (labels != so_node_table_name_column(table))
            stimuli->label_column = labels;
        return use_plain_column(stimuli, plain, error);
    }
    for (size_t column = 0; column < columns; column++)
        if (column != so_node_table_name_column(table) && !use_named_column(stimuli, column, error))
            return false;
    return stimuli->names.count > 0 ||
           so_fail_at(error, so_node_table_name(table), 0,
                      "no column holds states; the simplest table has the columns node and state");
}

typedef struct {
    size_t row, stimulus; /* the stimulus only in the long form */
    size_t first, count;  /* of its nodes, in the matching's pool */
    bool is_exact;        /* it names nodes that no other row names more closely */

    /* While one stimulus is put together. */
    double value;
    bool is_blank;
    size_t owned, shared; /* nodes: that it decides, and of those that the present row names too */
} entry;

typedef struct {
    so_stimuli *stimuli;
    const so_network *network;
    so_selector *selector;
    entry *entries;
    size_t entry_count;
    size_t *pool, pool_count, pool_capacity;
    entry **owner; /* by node: the row that decides it in the present stimulus */
} matching;

static const char *name_in_row(const so_node_table *table, size_t row)
{
    return so_node_table_cell(table, row, so_node_table_name_column(table));
}

/* Adds the nodes that a text selects to the pool. */
static bool select_nodes(matching *self, const char *text, so_error *error)
{
    so_selected item;
    if (!so_selector_find(self->selector, text, &item, error) ||
        !SO_RESERVE(self->pool, self->pool_capacity, self->pool_count + item.count, error))
        return false;
    for (size_t k = 0; k < item.count; k++)
        self->pool[self->pool_count++] = item.nodes[k];
    return true;
}

static bool add_entry(matching *self, size_t row, so_error *error)
{
    const so_stimuli *stimuli = self->stimuli;
    const so_node_table *table = stimuli->table;
    entry made = {.row = row, .first = self->pool_count};
    const char *name = name_in_row(table, row);
    if (stimuli->label_column != SO_NOT_FOUND) {
        made.stimulus =
            so_names_find(&stimuli->names, so_node_table_cell(table, row, stimuli->label_column));
        if (!*name && !*so_node_table_cell(table, row, stimuli->columns[0]))
            return true; /* a control, which acts on no node */
    }
    if (!*name)
        return so_fail_at(error, so_node_table_name(table), so_node_table_line(table, row),
                          "the node is missing");
    if (!select_nodes(self, name, error)) {
        so_error_locate(error, so_node_table_name(table), so_node_table_line(table, row));
        return false;
    }
    size_t matched;
    (void)so_node_table_nodes(table, row, &matched);
    made.is_exact = matched > 0;
    made.count = self->pool_count - made.first;
    self->entries[self->entry_count++] = made;
    return true;
}

/* By stimulus, and within it the rows of fewer nodes first. */
static int compare_entries(const void *left, const void *right)
{
    const entry *a = left, *b = right;
    if (a->stimulus != b->stimulus)
        return a->stimulus < b->stimulus ? -1 : 1;
    if (a->count != b->count)
        return a->count < b->count ? -1 : 1;
    if (a->is_exact != b->is_exact)
        return a->is_exact ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

/* A row makes an exception to a wider one that holds all its nodes, as ALMR does to ALM. Rows that
 * overlap in any other way must have different names and the same value. */
static bool check_overlap(const matching *self, const entry *earlier, const entry *later,
                          size_t node, so_error *error)
{
    const so_node_table *table = self->stimuli->table;
    const char *name = name_in_row(table, later->row), *other = name_in_row(table, earlier->row);
    size_t line = so_node_table_line(table, later->row);
    if (strcmp(name, other) == 0)
        return so_fail_at(error, so_node_table_name(table), line, "'%s' is given twice", name);
    bool is_narrower = earlier->count < later->count || earlier->is_exact > later->is_exact;
    if ((is_narrower && earlier->shared == earlier->owned) ||
        (earlier->value == later->value && earlier->is_blank == later->is_blank))
        return true;
    return so_fail_at(error, so_node_table_name(table), line,
                      "'%s' and '%s' (line %zu) give %s different values", name, other,
                      so_node_table_line(table, earlier->row),
                      so_network_node_name(self->network, node));
}

/* Gives a row the nodes that no narrower one has taken. Among the columns of several stimuli, a
 * blank leaves them free. Elsewhere it is a mistake. */
static bool take_nodes(matching *self, entry *own, size_t stimulus, so_error *error)
{
    so_stimuli *stimuli = self->stimuli;
    size_t column = stimuli->columns[stimulus], *end = &stimuli->start[stimulus + 1];
    const size_t *nodes = self->pool + own->first;
    own->value = 0;
    own->owned = 0;
    own->is_blank = stimuli->names.count > 1 && stimuli->label_column == SO_NOT_FOUND &&
                    !*so_node_table_cell(stimuli->table, own->row, column);
    if ((!own->is_blank &&
         !so_node_table_number(stimuli->table, own->row, column, &own->value, error)) ||
        !SO_RESERVE(stimuli->nodes, stimuli->capacity, *end + own->count, error))
        return false;
    for (size_t k = 0; k < own->count; k++)
        if (self->owner[nodes[k]])
            self->owner[nodes[k]]->shared = 0;
    for (size_t k = 0; k < own->count; k++)
        if (self->owner[nodes[k]])
            self->owner[nodes[k]]->shared++;
    for (size_t k = 0; k < own->count; k++) {
        const entry *earlier = self->owner[nodes[k]];
        if (earlier && earlier != own && !check_overlap(self, earlier, own, nodes[k], error))
            return false;
        if (earlier)
            continue;
        self->owner[nodes[k]] = own;
        own->owned++;
        if (!own->is_blank)
            stimuli->nodes[(*end)++] = (so_stimulated){nodes[k], own->value};
    }
    return true;
}

/* In the long form each stimulus has its own rows. In the others, all share every row. */
static bool build_stimuli(matching *self, so_error *error)
{
    so_stimuli *stimuli = self->stimuli;
    bool is_long = stimuli->label_column != SO_NOT_FOUND;
    entry *first = self->entries, *all_end = first + self->entry_count;
    qsort(first, self->entry_count, sizeof *first, compare_entries);
    for (size_t stimulus = 0; stimulus < stimuli->names.count; stimulus++) {
        entry *end = first;
        stimuli->start[stimulus + 1] = stimuli->start[stimulus];
        for (; end < all_end && (!is_long || end->stimulus == stimulus); end++)
            if (!take_nodes(self, end, stimulus, error))
                return false;
        for (const entry *at = first; at < end; at++)
            for (size_t k = 0; k < at->count; k++)
                self->owner[self->pool[at->first + k]] = NULL;
        if (is_long)
            first = end;
    }
    return true;
}

bool so_stimuli_match(so_stimuli *stimuli, const so_network *network, so_node_table *groups,
                      so_error *error)
{
    if (!so_node_table_match(stimuli->table, network, SO_UNKNOWN_IGNORED, error) ||
        (!stimuli->columns && !find_stimuli(stimuli, error)))
        return false;
    size_t rows = so_node_table_row_count(stimuli->table);
    so_arena arena = {0};
    matching self = {.stimuli = stimuli,
                     .network = network,
                     .selector = so_selector_open(network, groups, error),
                     .entries = SO_TAKE(&arena, rows, entry),
                     .owner = SO_TAKE(&arena, so_network_node_count(network), entry *)};
    bool ok = self.selector && (!arena.failed || so_fail_memory(error)) &&
              SO_RESERVE(self.pool, self.pool_capacity, rows + 1, error);
    size_t noted = stimuli->missing.count;
    if (ok && so_network_lost_nodes(network))
        so_selector_skip_absent(self.selector, &stimuli->missing);
    for (size_t row = 0; ok && row < rows; row++)
        ok = !so_row_applies(stimuli->table, row) || add_entry(&self, row, error);
    ok = ok && build_stimuli(&self, error);
    for (; ok && noted < stimuli->missing.count; noted++)
        so_note(error, "%s: '%s' matches no node of %s", so_node_table_name(stimuli->table),
                so_names_at(&stimuli->missing, noted), so_network_label(network));
    so_selector_close(self.selector);
    free(self.pool);
    so_arena_free(&arena);
    return ok;
}
