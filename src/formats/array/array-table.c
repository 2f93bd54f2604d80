/* Arrays as the cells of a table, to which the rules for delimited text then apply. */
#include "formats/array/array-file.h"

#include "formats/table/table.h"

typedef struct {
    const char *heading;
    so_element_type type;
    const char *first;
    size_t step;
} table_column;

typedef struct {
    table_column *columns;
    size_t width, height;
    bool has_header;

    size_t lines_given;
    char **cell;
    so_text texts; /* of the present row's cells, each with its terminator */
} array_table;

static bool read_row(void *state, so_row *row, so_error *error)
{
    array_table *table = state;
    if (table->lines_given == table->height + table->has_header)
        return true;
    bool is_header = table->has_header && table->lines_given == 0;
    size_t index = table->lines_given++ - table->has_header;
    table->texts.length = 0;
    for (const table_column *at = table->columns; at < table->columns + table->width; at++) {
        if (is_header)
            so_put(&table->texts, at->heading);
        else
            so_put_element(&table->texts, at->type, at->first + index * at->step);
        so_put_char(&table->texts, '\0');
    }
    if (table->texts.failed)
        return so_fail_memory(error);
    char *text = table->texts.bytes;
    for (size_t column = 0; column < table->width; column++, text += strlen(text) + 1)
        table->cell[column] = text;
    *row = (so_row){table->cell, table->width, is_header ? 0 : index + 1};
    return true;
}

static void close_table(void *state)
{
    so_text_free(&((array_table *)state)->texts);
}

static const so_array *find_end(const so_array_file *file, const so_columns *columns, so_role role)
{
    for (const so_array *array = file->arrays; array < file->arrays + file->count; array++)
        if (so_vector_length(array) > 0 &&
            so_role_rank(columns, role, so_array_own_name(array)) != SO_NOT_FOUND)
            return array;
    return NULL;
}

bool so_has_edge_columns(const so_array_file *file, const so_columns *columns)
{
    const so_array *sources = find_end(file, columns, SO_ROLE_SOURCE);
    const so_array *targets = find_end(file, columns, SO_ROLE_TARGET);
    return sources && targets && so_vector_length(sources) == so_vector_length(targets);
}

static void add_vectors(array_table *table, const so_array_file *file)
{
    for (const so_array *array = file->arrays; array < file->arrays + file->count; array++)
        if (so_vector_length(array) == table->height) {
            table->columns[table->width++] = (table_column){so_array_own_name(array), array->type,
                                                            array->bytes, so_vector_step(array)};
            table->has_header = true;
        }
}

/* Numbers in two or three long rows have an edge in each column, as PyTorch Geometric's do. Beside
 * bare pairs, a vector of their length may hold the weights. */
static void add_array(array_table *table, const so_array_file *file, const so_array *array)
{
    size_t down = so_holds_numbers(array) && array->shape[0] >= 2 && array->shape[0] <= 3 &&
                          array->shape[1] > 3
                      ? 1
                      : 0;
    size_t across = 1 - down;
    table->height = array->shape[down];
    for (size_t i = 0; i < array->shape[across]; i++)
        table->columns[table->width++] =
            (table_column){i == 0 ? "source" : "target", array->type,
                           array->bytes + i * array->step[across], array->step[down]};
    if (table->width == 2 && so_holds_numbers(array))
        add_vectors(table, file);
}

bool so_read_array_table(so_parsed_graph *parsed, so_array_file *file, const so_array *array,
                         so_error *error)
{
    double most_columns = (double)file->count + (array ? (double)array->shape[1] + 3 : 0);
    array_table table = {0};
    if (!(table.columns = so_array_file_take(file, most_columns * sizeof(table_column), error)) ||
        !(table.cell = so_array_file_take(file, most_columns * sizeof(char *), error)))
        return false;
    so_text kind = {0};
    if (array) {
        add_array(&table, file, array);
        so_put_array_title(&kind, file, array);
    } else {
        table.height = so_vector_length(find_end(file, &parsed->options->columns, SO_ROLE_SOURCE));
        add_vectors(&table, file);
        so_put_format(&kind, "%s arrays", file->format);
    }
    so_rows rows = {
        .input = parsed->input, .read = read_row, .close = close_table, .state = &table};
    snprintf(rows.kind, sizeof rows.kind, "%s", so_text_string(&kind));
    so_text_free(&kind);
    if (!array || so_holds_numbers(array))
        parsed->decimal = SO_DECIMAL_POINT;
    bool ok = so_rows_open(&rows, error) && so_read_rows(parsed, &rows, error);
    so_rows_close(&rows);
    return ok;
}
