/* Finding the network among the arrays of a file. */

#include "base/number.h"
#include "formats/array/array-file.h"

enum { ARRAYS_SHOWN = 16 };

typedef enum {
    NO_NETWORK,
    OBLONG, /* of numbers or text: edges, a matrix between two kinds of node, or data on nodes */
    SQUARE,
    STACK /* of squares */
} array_form;

/* An array that cannot be read counts too, lest a lesser one be taken for the network. */
static array_form form_of(const so_array *array)
{
    const size_t *shape = array->shape;
    if (shape[0] < 2 || shape[1] < 2)
        return NO_NETWORK;
    if (array->axes == 2)
        return shape[0] == shape[1] && !so_holds_text(array) ? SQUARE : OBLONG;
    return array->axes == 3 && !so_holds_text(array) &&
                   (shape[0] == shape[1] || shape[1] == shape[2])
               ? STACK
               : NO_NETWORK;
}

static size_t count_form(const so_array_file *file, array_form form)
{
    size_t count = 0;
    for (size_t i = 0; i < file->count; i++)
        count += form_of(&file->arrays[i]) == form;
    return count;
}

static size_t count_candidates(const so_array_file *file)
{
    return file->count - count_form(file, NO_NETWORK);
}

/* Counts from 1, among the arrays that could be a network. NULL if there are too few. */
static so_array *find_candidate(const so_array_file *file, uint64_t number)
{
    for (size_t i = 0; i < file->count; i++)
        if (form_of(&file->arrays[i]) != NO_NETWORK && --number == 0)
            return &file->arrays[i];
    return NULL;
}

/* A 1 by n by n array is a matrix. */
static void drop_single_axes(so_array *array)
{
    for (size_t axis = array->axes; axis-- > 0 && array->axes > 2;)
        if (array->shape[axis] == 1)
            so_array_fix_axis(array, axis, 0);
}

/* The one square, if every other matrix has a row or a column for each of its nodes, as a table of
 * positions has. */
static so_array *find_evident(const so_array_file *file)
{
    if (count_candidates(file) == 1)
        return find_candidate(file, 1);
    if (count_form(file, SQUARE) + count_form(file, STACK) != 1)
        return NULL;
    so_array *square = file->arrays;
    while (form_of(square) < SQUARE)
        square++;
    size_t nodes = square->shape[1];
    for (const so_array *other = file->arrays; other < file->arrays + file->count; other++)
        if (form_of(other) == OBLONG && other->shape[0] != nodes && other->shape[1] != nodes)
            return NULL;
    return square;
}

static void put_shape(so_text *text, const so_array *array)
{
    if (so_array_size(array) == 1) {
        so_put(text, "one value");
        return;
    }
    for (size_t axis = 0; axis < array->axes; axis++)
        so_put_format(text, "%s%zu", axis ? " by " : "", array->shape[axis]);
    so_put(text, array->axes == 1 ? " values" : "");
}

static void put_arrays(so_text *text, const so_array_file *file, bool only_candidates)
{
    size_t count = 0;
    for (const so_array *array = file->arrays; array < file->arrays + file->count; array++) {
        if ((only_candidates && form_of(array) == NO_NETWORK) || ++count > ARRAYS_SHOWN)
            continue;
        so_put(text, count > 1 ? ", " : " ");
        if (*array->name)
            so_put_format(text, "'%.60s' ", array->name);
        so_put_char(text, '(');
        if (array->problem)
            so_put(text, array->problem);
        else
            put_shape(text, array);
        so_put_char(text, ')');
    }
    if (count > ARRAYS_SHOWN)
        so_put_format(text, " and %zu more", count - ARRAYS_SHOWN);
}

static bool refuse_with_list(const so_array_file *file, const char *sheet, so_error *error)
{
    so_text text = {0};
    size_t count = count_candidates(file);
    if (count == 0)
        so_put(&text, "it holds no matrix, only");
    else if (sheet)
        so_put_format(&text, "it has no matrix '%.80s', only", sheet);
    else
        so_put_format(&text, "it holds %zu matrices; choose one with `sheet NAME`:", count);
    put_arrays(&text, file, count > 0);
    (void)so_fail_at(error, file->name, 0, "%s", so_text_string(&text));
    so_text_free(&text);
    return false;
}

static bool refuse_array(const so_array_file *file, const so_array *array, so_error *error)
{
    so_text text = {0};
    so_put_array_title(&text, file, array);
    if (array->problem) {
        so_put_format(&text, " holds %s", array->problem);
    } else {
        so_put(&text, " is no matrix, but ");
        put_shape(&text, array);
    }
    (void)so_fail_at(error, file->name, 0, "the %s", so_text_string(&text));
    so_text_free(&text);
    return false;
}

static bool read_array(so_parsed_graph *parsed, so_array_file *file, so_array *array,
                       const char *layer, so_error *error)
{
    if (form_of(array) == STACK && !array->problem)
        return so_read_array_stack(parsed, file, array, layer, error);
    const so_read_options *options = parsed->options;
    bool lists_edges = options->format == SO_READ_EDGES || options->columns.any;
    bool is_vector = so_vector_length(array) > 1 && !options->format && !lists_edges;
    if (array->problem || array->axes != 2 || is_vector)
        return refuse_array(file, array, error);
    if (so_holds_text(array) || (lists_edges && !array->is_sparse))
        return so_read_array_table(parsed, file, array, error);
    return so_read_array_matrix(parsed, file, array, error);
}

static bool is_layer(const char *text)
{
    return strcmp(text, "all") == 0 || so_parse_count(text, &(uint64_t){0});
}

/* The sheet is an array's name or number. For a stack it is "NAME/LAYER", or the layer alone. */
static so_array *find_sheet(const so_array_file *file, const char *sheet, const char **layer)
{
    so_array *array = so_find_array(file, sheet);
    if (array)
        return array;
    const char *slash = strrchr(sheet, '/');
    *layer = slash ? slash + 1 : sheet;
    for (array = file->arrays; slash && array < file->arrays + file->count; array++)
        if (form_of(array) == STACK && strlen(array->name) == (size_t)(slash - sheet) &&
            strncmp(array->name, sheet, strlen(array->name)) == 0)
            return array;
    array = find_evident(file);
    if (array && form_of(array) == STACK && is_layer(sheet))
        return array;
    *layer = NULL;
    uint64_t number;
    return so_parse_count(sheet, &number) ? find_candidate(file, number) : NULL;
}

bool so_read_arrays(so_parsed_graph *parsed, so_array_file *file, so_error *error)
{
    const char *sheet = parsed->options->sheet, *layer = NULL;
    if (file->count == 0)
        return so_fail_at(error, file->name, 0, "it holds no array");
    for (size_t i = 0; i < file->count; i++)
        drop_single_axes(&file->arrays[i]);
    if (!sheet && count_form(file, SQUARE) + count_form(file, STACK) == 0 &&
        so_has_edge_columns(file, &parsed->options->columns))
        return so_read_array_table(parsed, file, NULL, error);
    so_array *array = file->arrays;
    if (sheet)
        array = find_sheet(file, sheet, &layer);
    else if (file->count > 1)
        array = find_evident(file);
    return array ? read_array(parsed, file, array, layer, error)
                 : refuse_with_list(file, sheet, error);
}
