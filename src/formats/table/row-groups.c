/* The rest of a table's rows, held in memory and sorted by the cells of two columns. */
#include "formats/table/table.h"

#include "base/grouping.h"

#include <stdlib.h>

/* About what a held row costs beside its cells. */
enum { ROW_OVERHEAD = 256 };

typedef struct {
    so_names keys;
    so_text key;
    struct {
        so_row row;
        size_t group;
    } * held;
    size_t count, capacity;
    double room;
} holder;

static bool hold(holder *all, so_rows *rows, so_row row, size_t column, size_t other_column,
                 so_error *error)
{
    all->key.length = 0;
    so_put_format(&all->key, "%s\n%s", so_cell(&row, column), so_cell(&row, other_column));
    all->room -= (double)(so_keep_row(&rows->arena, &row) + ROW_OVERHEAD);
    if (rows->arena.failed || all->key.failed)
        return so_fail_memory(error);
    if (all->room < 0)
        return so_fail_at(error, rows->input->name, row.line,
                          "its networks together fill the %s of memory; split the file",
                          so_bytes(so_memory_limit()).text);
    if (!SO_RESERVE(all->held, all->capacity, all->count + 1, error))
        return false;
    all->held[all->count].row = row;
    return so_names_add(&all->keys, so_text_string(&all->key), &all->held[all->count++].group,
                        error);
}

static bool sort(const holder *all, so_arena *arena, so_row_groups *groups, so_error *error)
{
    so_grouping by_key = so_grouping_new(arena, all->keys.count);
    *groups = (so_row_groups){all->keys.count, by_key.start, SO_TAKE(arena, all->count, so_row)};
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t i = 0; i < all->count; i++)
        so_grouping_count(&by_key, all->held[i].group);
    so_grouping_arrange(&by_key);
    for (size_t i = 0; i < all->count; i++)
        groups->row[so_grouping_place(&by_key, all->held[i].group)] = all->held[i].row;
    return true;
}

bool so_group_rows(so_rows *rows, const so_row *header, size_t column, size_t other_column,
                   so_row_groups *groups, so_error *error)
{
    holder all = {.room = so_memory_limit()};
    so_row row;
    bool ok;
    while ((ok = so_rows_next(rows, &row, error)) && row.count > 0)
        if (!so_rows_are_equal(&row, header) &&
            !(ok = hold(&all, rows, row, column, other_column, error)))
            break;
    ok = ok && sort(&all, &rows->arena, groups, error);
    so_names_free(&all.keys);
    so_text_free(&all.key);
    free(all.held);
    return ok;
}
