#include "formats/table/rows.h"

#include "base/number.h"
#include "formats/columnar/columnar.h"
#include "formats/table/headings.h"

enum { LEAST_SAMPLE_ROWS = 16, SAMPLE_BYTES = 1 << 24 };

static bool read_filled(so_rows *rows, so_row *row, so_error *error)
{
    do {
        *row = (so_row){0};
        if (!rows->read(rows->state, row, error))
            return false;
        rows->written = row->count;
        while (row->count > 0 && !*row->cell[row->count - 1])
            row->count--;
    } while (row->cell && row->count == 0);
    return true;
}

size_t so_keep_row(so_arena *arena, so_row *row)
{
    size_t size = row->count * sizeof(char *);
    for (size_t i = 0; i < row->count; i++)
        size += strlen(row->cell[i]) + 1;
    char **cell = so_arena_take(arena, size, 1);
    if (!cell)
        return 0;
    char *out = (char *)(cell + row->count);
    for (size_t i = 0; i < row->count; i++) {
        cell[i] = out;
        out = stpcpy(out, row->cell[i]) + 1;
    }
    row->cell = cell;
    return size;
}

static bool read_sample(so_rows *rows, so_error *error)
{
    rows->sample = SO_TAKE(&rows->arena, SO_SAMPLE_ROWS, so_row);
    rows->sample_written = SO_TAKE(&rows->arena, SO_SAMPLE_ROWS, size_t);
    for (size_t size = 0; !rows->arena.failed && rows->sample_count < SO_SAMPLE_ROWS;) {
        so_row *row = &rows->sample[rows->sample_count];
        if (!read_filled(rows, row, error))
            return false;
        rows->sampled_all = row->count == 0;
        if (rows->sampled_all)
            break;
        rows->sample_written[rows->sample_count] = rows->written;
        size += so_keep_row(&rows->arena, row);
        if (++rows->sample_count >= LEAST_SAMPLE_ROWS && size > SAMPLE_BYTES)
            break;
    }
    if (rows->arena.failed)
        return so_fail_memory(error);
    return rows->sample_count > 0 || so_fail_at(error, rows->input->name, 0, "it has no rows");
}

bool so_rows_open(so_rows *rows, so_error *error)
{
    const so_input *input = rows->input;
    if (rows->read) /* the caller makes the rows */
        return read_sample(rows, error);
    if (input->is_workbook && !rows->open_workbook)
        return so_fail_at(error, input->name, 0, "this table must be text; save the sheet as CSV");
    if (rows->sheet && !input->is_workbook)
        return so_fail_at(error, input->name, 0, "it is not a workbook, so it has no sheet '%s'",
                          rows->sheet);
    so_workbook_opener *open = so_open_delimited;
    if (input->is_workbook)
        open = rows->open_workbook;
    else if (so_is_columnar(input))
        open = so_open_columnar;
    else if (input->is_binary)
        return so_input_refuse_binary(input, false, error);
    else if (so_input_is_own(input))
        open = so_open_own_rows;
    else if (so_has_networkx_rows(input))
        open = so_open_networkx_rows;
    return open(rows, error) && read_sample(rows, error);
}

bool so_rows_next(so_rows *rows, so_row *row, so_error *error)
{
    if (rows->next >= rows->sample_count && !rows->sampled_all)
        return read_filled(rows, row, error);
    *row = (so_row){0};
    if (rows->next < rows->sample_count) {
        rows->written = rows->sample_written[rows->next];
        *row = rows->sample[rows->next++];
    }
    return true;
}

void so_rows_close(so_rows *rows)
{
    if (rows->state)
        rows->close(rows->state);
    rows->state = NULL;
    so_arena_free(&rows->arena);
}

size_t so_find_column(const so_row *header, const char *headings)
{
    size_t best = SO_NOT_FOUND, best_rank = SO_NOT_FOUND;
    for (size_t column = 0; column < header->count; column++) {
        size_t rank = so_heading_rank(header->cell[column], headings);
        if (rank < best_rank) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

bool so_heads_both_ends(const so_row *row)
{
    bool has_source = false, has_target = false;
    for (size_t column = 0; column < row->count; column++) {
        has_source |= so_end_rank(row->cell[column], SO_SOURCE_END) != SO_NOT_FOUND;
        has_target |= so_end_rank(row->cell[column], SO_TARGET_END) != SO_NOT_FOUND;
    }
    return has_source && has_target;
}

size_t so_filled_cells(const so_row *row)
{
    size_t filled = 0;
    for (size_t column = 0; column < row->count; column++)
        filled += *row->cell[column] != '\0';
    return filled;
}

bool so_has_number(const so_row *row)
{
    for (size_t column = 0; column < row->count; column++)
        if (so_is_number(row->cell[column]))
            return true;
    return false;
}

bool so_counts_from(const so_row *row, size_t start)
{
    uint64_t number;
    size_t first = !*row->cell[0];
    for (size_t column = first; column < row->count; column++)
        if (!so_parse_count(row->cell[column], &number) || number != start + column - first)
            return false;
    return true;
}

size_t so_count_titles(const so_rows *rows)
{
    size_t count = 0;
    while (count + 1 < SO_MIN(rows->sample_count, SO_LAST_HEADER_ROW) &&
           so_filled_cells(&rows->sample[count]) == 1)
        count++;
    return count;
}

bool so_holds_numbers_below(const so_rows *rows, size_t index, size_t column)
{
    size_t numbers = 0, texts = 0;
    for (size_t i = index + 1; i < rows->sample_count; i++) {
        numbers += so_is_number(so_cell(&rows->sample[i], column));
        texts += so_is_text(so_cell(&rows->sample[i], column));
    }
    return numbers > 0 && numbers >= texts;
}

bool so_has_word_over_numbers(const so_rows *rows, size_t index)
{
    const so_row *row = &rows->sample[index];
    for (size_t column = 0; column < row->count; column++)
        if (so_is_text(row->cell[column]) && !so_is_spreadsheet_error(row->cell[column]) &&
            so_holds_numbers_below(rows, index, column))
            return true;
    return false;
}

bool so_has_row_names(const so_rows *rows, size_t header)
{
    for (size_t i = header + 1; i < rows->sample_count; i++) {
        const so_row *row = &rows->sample[i];
        uint64_t number;
        if (row->count != rows->sample[header].count + 1 || !so_parse_count(row->cell[0], &number))
            return false;
        for (size_t earlier = header + 1; earlier < i; earlier++)
            if (strcmp(rows->sample[earlier].cell[0], row->cell[0]) == 0)
                return false;
    }
    return header + 1 < rows->sample_count;
}

bool so_check_one_line(const char *name, so_error *error)
{
    return !strchr(name, '\n') ||
           so_fail(error, SO_BAD_DATA,
                   "the name '%.40s' holds a line break; remove it, or close an open quote", name);
}

bool so_check_row_name(const so_rows *rows, const so_row *row, const char *name, so_error *error)
{
    if (rows->is_escaped || (so_check_one_line(name, error) && so_check_name(name, error)))
        return true;
    so_error_locate(error, rows->input->name, row->line);
    return false;
}
