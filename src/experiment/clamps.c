#include "experiment/clamps.h"

#include "base/memory.h"

#include <stdlib.h>

enum { NODE, STATE };

bool so_clamps_read(so_table *table, const char *source, so_error *error)
{
    static const so_table_layout layout = {
        .headings = {SO_NODE_HEADINGS, "state|value|clamp"}, .required = 2, .name_columns = 1};
    return so_table_read(table, source, &layout, error);
}

static bool add_clamp(const so_table *table, size_t row, bool *taken, so_subject *subject,
                      so_error *error)
{
    so_clamp *clamp = &subject->clamps[subject->clamp_count++];
    clamp->node = so_table_node(table, row, NODE);
    if (taken[clamp->node])
        return so_fail_row(table, row, error, "'%s' is clamped twice",
                           so_table_cell(table, row, NODE));
    taken[clamp->node] = true;
    return so_table_number(table, row, STATE, &clamp->state, error);
}

bool so_clamps_apply(so_table *table, so_subject *subject, so_error *error)
{
    if (!so_table_match(table, subject->network, SO_REFUSE_UNMATCHED, error))
        return false;
    bool *taken = calloc(so_network_node_count(subject->network), sizeof *taken);
    subject->clamps = calloc(table->row_count, sizeof *subject->clamps);
    bool ok = (taken && subject->clamps) || so_fail_memory(error);
    for (size_t row = 0; ok && row < table->row_count; row++)
        ok = add_clamp(table, row, taken, subject, error);
    free(taken);
    return ok;
}
