#include "formats/columnar/columnar.h"

#include "formats/columnar/arrow-module.h"
#include "formats/input/load-library.h"

#include <stdlib.h>

#define ARROW_FUNCTIONS(F) F(so_arrow_open) F(so_arrow_next) F(so_arrow_close)
SO_LAZY_LIBRARY(arrow, ARROW, ARROW_FUNCTIONS)

typedef struct {
    const char *magic;
    size_t length;
    const char *name;
    so_arrow_format format;
} columnar_format;

/* The first version of Feather is left out, since Arrow crashes on a damaged one. */
static const columnar_format FORMATS[] = {
    {"PAR1\x15", 5, "Parquet", SO_ARROW_PARQUET},
    {"ARROW1\0", 7, "Feather", SO_ARROW_FEATHER},
    {"\xff\xff\xff\xff", 4, "Arrow stream", SO_ARROW_STREAM},
};

typedef struct {
    const so_rows *rows;
    const char *format_name;
    so_arrow_table *table;
    so_arrow_block block;
    size_t next; /* the row of the block to give next */
    size_t line;
    char **cell;
    size_t width;
    char blank[1];
} columnar_rows;

static const columnar_format *find_format(const so_input *input)
{
    for (const columnar_format *format = FORMATS; format < FORMATS + SO_COUNT(FORMATS); format++)
        if (input->text.length >= format->length &&
            memcmp(input->text.bytes, format->magic, format->length) == 0)
            return format;
    return NULL;
}

bool so_is_columnar(const so_input *input)
{
    return HAVE_ARROW && input->is_binary && find_format(input);
}

static bool report(const columnar_rows *file, const so_arrow_failure *failure, so_error *error)
{
    const char *name = file->rows->input->name;
    if (failure->is_out_of_memory)
        return so_fail(error, SO_NO_MEMORY,
                       "%s: this %s file is damaged, or too large for the memory", name,
                       file->format_name);
    return so_fail_at(error, name, 0,
                      "this %s file is damaged or cut short, or Arrow does not support it; copy it "
                      "again (Arrow says: %s)",
                      file->format_name, failure->reason);
}

static bool read_row(void *state, so_row *row, so_error *error)
{
    columnar_rows *file = state;
    if (file->next == file->block.rows) {
        so_arrow_failure failure;
        if (!arrow.so_arrow_next(file->table, file->rows->is_wanted, &file->block, &failure))
            return report(file, &failure, error);
        file->next = 0;
        if (file->block.rows == 0)
            return true;
        for (size_t column = 0; column < file->width; column++)
            file->cell[column] = file->blank;
    }
    for (size_t i = 0; i < file->block.column_count; i++) {
        const so_arrow_cells *cells = &file->block.columns[i];
        const size_t *start = &cells->start[file->next];
        file->cell[cells->column] = so_trim(cells->text + start[0], cells->text + start[1] - 1);
    }
    file->next++;
    *row = (so_row){file->cell, file->width, file->line++};
    return true;
}

static void close_rows(void *state)
{
    columnar_rows *file = state;
    if (file->table)
        arrow.so_arrow_close(file->table);
    free((void *)file->cell);
    free(file);
}

bool so_open_columnar(so_rows *rows, so_error *error)
{
    so_input *input = rows->input;
    const columnar_format *format = find_format(input);
    /* These files keep their index at the end, so a pipe or a packed file is read whole first. */
    const char *path = so_source_is_packed(input->source) ? NULL : input->path;
    if (!load_arrow(error) || (!path && !so_input_all(input, 4, error)))
        return false;

    columnar_rows *file = calloc(1, sizeof *file);
    if (!file)
        return so_fail_memory(error);
    file->rows = rows;
    file->format_name = format->name;
    rows->state = file;
    rows->read = read_row;
    rows->close = close_rows;
    rows->is_typed = true;
    snprintf(rows->kind, sizeof rows->kind, "%s", format->name);

    so_arrow_failure failure;
    file->table = arrow.so_arrow_open(format->format, path, input->text.bytes, input->text.length,
                                      &file->block, &failure);
    if (!file->table)
        return report(file, &failure, error);
    file->width = file->block.column_count;
    if (file->width == 0)
        return so_fail_at(error, input->name, 0, "it has no columns");
    file->cell = (char **)calloc(file->width, sizeof *file->cell);
    return file->cell || so_fail_memory(error);
}
