#include "formats/array/numpy/npy.h"

enum { LONGEST_HEADER = 1 << 20 };

static const char PICKLED[] = "pickled Python objects, which selfopt never opens; save numbers as "
                              "they are, names with astype(str), and a sparse matrix with "
                              "scipy.sparse.save_npz";

typedef struct {
    so_array_file *file;
    so_input *input;
    const char *name;
    so_error *error;

    char *at;           /* in the header; NULL once it has proved malformed */
    size_t first_field; /* in the file's arrays; a plain array has one field */
    so_array whole;     /* the shape, and a problem that hides where the elements are */
    size_t record_size;
    bool is_fortran;
} npy_parser;

/* Moves past the token, if it comes next. */
static bool accept(npy_parser *parser, const char *token)
{
    if (!parser->at)
        return false;
    parser->at += strspn(parser->at, " \t\r\n");
    bool found = strncmp(parser->at, token, strlen(token)) == 0;
    parser->at += found ? strlen(token) : 0;
    return found;
}

static void expect(npy_parser *parser, const char *token)
{
    if (!accept(parser, token))
        parser->at = NULL;
}

/* For a loop over the items of a list, with this closing bracket. */
static bool has_item(npy_parser *parser, const char *close)
{
    accept(parser, ",");
    return parser->at && !accept(parser, close);
}

/* Terminates the string in place. */
static const char *parse_string(npy_parser *parser)
{
    accept(parser, "u"); /* Python 2 */
    char quote = accept(parser, "'") ? '\'' : '"';
    if (quote == '"')
        expect(parser, "\"");
    char *string = parser->at, *end = string ? strchr(string, quote) : NULL;
    parser->at = end ? end + 1 : NULL;
    if (!end)
        return "";
    *end = '\0';
    return string;
}

/* Gives SIZE_MAX for a number too large, and 0 for none. */
static size_t take_digits(const char **text)
{
    size_t value = 0;
    for (; **text >= '0' && **text <= '9'; ++*text)
        value = value < SIZE_MAX / 10 ? 10 * value + (size_t)(**text - '0') : SIZE_MAX;
    return value;
}

static void parse_shape(npy_parser *parser)
{
    so_array *whole = &parser->whole;
    whole->axes = 0;
    for (expect(parser, "("); has_item(parser, ")"); accept(parser, "L")) {
        const char *end = parser->at;
        size_t length = take_digits(&end);
        parser->at = end > parser->at ? parser->at + (end - parser->at) : NULL;
        if (whole->axes < SO_MOST_AXES)
            whole->shape[whole->axes++] = length;
        else
            whole->problem = "too many dimensions";
    }
}

static bool is_little_endian(void)
{
    return *(const char *)&(uint16_t){1};
}

/* A type is a byte order, a letter and a size, such as "<f8". Returns its problem, or NULL. */
static const char *parse_type(const char *text, so_element_type *type)
{
    *type = (so_element_type){.is_swapped = *text == (is_little_endian() ? '>' : '<')};
    text += *text && strchr("<>|=", *text);
    char letter = *text;
    text += letter != '\0';
    size_t digits = take_digits(&text);
    size_t size = type->size = SO_MIN(digits, (size_t)1 << 28);
    bool is_word = size == 1 || size == 2 || size == 4 || size == 8;
    switch (letter) {
    case 'b':
    case 'u':
    case 'i':
        type->is_truth = letter == 'b';
        type->kind = letter == 'i' ? SO_SIGNED : SO_UNSIGNED;
        return is_word ? NULL : "whole numbers of an unknown size";
    case 'f':
        type->kind = SO_FLOATING;
        return (is_word && size > 1) || size == sizeof(long double)
                   ? NULL
                   : "long doubles of another kind of machine; save it with astype(float)";
    case 'S':
    case 'U':
        type->kind = letter == 'S' ? SO_BYTE_STRING : SO_WIDE_STRING;
        type->size *= letter == 'S' ? 1 : 4;
        return size ? NULL : "empty strings";
    case 'c':
        return "complex numbers; save their real part";
    case 'O':
        return PICKLED;
    default:
        return "neither numbers nor text";
    }
}

/* Until the elements are read, a field's first step is its offset in the record. */
static bool add_field(npy_parser *parser, const char *field, const char *type)
{
    so_text name = {0};
    so_put_format(&name, "%s%s%s", parser->name, *parser->name && *field ? "/" : "", field);
    so_array *array = so_add_array(parser->file, so_text_string(&name), parser->error);
    so_text_free(&name);
    if (!array)
        return false;
    array->problem = parse_type(type, &array->type);
    if (array->problem == PICKLED)
        parser->whole.problem = PICKLED;
    array->step[0] = parser->record_size;
    parser->record_size += array->type.size;
    return true;
}

/* Skips the rest of a bracket that is `depth` deep. */
static void skip_nested(npy_parser *parser, size_t depth)
{
    while (parser->at && depth > 0) {
        char c = *parser->at++;
        depth += c == '(' || c == '[';
        depth -= c == ')' || c == ']';
        if (!c)
            parser->at = NULL;
    }
}

/* Either one type, or a list of ('field', 'type'). */
static bool parse_description(npy_parser *parser)
{
    if (!accept(parser, "["))
        return add_field(parser, "", parse_string(parser));
    while (has_item(parser, "]")) {
        expect(parser, "(");
        const char *field = parse_string(parser);
        expect(parser, ",");
        bool is_nested = accept(parser, "[");
        if (!add_field(parser, field, is_nested ? "" : parse_string(parser)))
            return false;
        if (is_nested || !accept(parser, ")")) {
            parser->whole.problem = "records with arrays or records inside them";
            skip_nested(parser, is_nested ? 2 : 1);
        }
    }
    return true;
}

static bool refuse(const npy_parser *parser, const char *damage)
{
    return so_fail_at(parser->error, parser->input->name, 0,
                      "the NumPy array%s%.80s %s; save or copy it again", *parser->name ? " " : "",
                      parser->name, damage);
}

static bool parse_header(npy_parser *parser)
{
    bool has_shape = false, has_order = false;
    for (expect(parser, "{"); has_item(parser, "}");) {
        const char *key = parse_string(parser);
        expect(parser, ":");
        if (strcmp(key, "descr") == 0 && parser->file->count == parser->first_field) {
            if (!parse_description(parser))
                return false;
        } else if (strcmp(key, "fortran_order") == 0) {
            has_order = true;
            parser->is_fortran = accept(parser, "True");
            if (!parser->is_fortran)
                expect(parser, "False");
        } else if (strcmp(key, "shape") == 0) {
            has_shape = true;
            parse_shape(parser);
        } else {
            parser->at = NULL;
        }
    }
    return (parser->at && has_shape && has_order && parser->file->count > parser->first_field) ||
           refuse(parser, "has a damaged header");
}

static bool read_bytes(const npy_parser *parser, void *out, size_t size)
{
    for (size_t done = 0; done < size;) {
        long got = so_input_take(parser->input, (char *)out + done, size - done, parser->error);
        if (got <= 0)
            return got == 0 && refuse(parser, "is cut short");
        done += (size_t)got;
    }
    return true;
}

/* After the magic come two bytes of version, and the header's length in two bytes or four. */
static bool read_header(npy_parser *parser)
{
    unsigned char start[12] = {0};
    if (!read_bytes(parser, start, 10))
        return false;
    if (memcmp(start, SO_NPY_MAGIC, 6) != 0 || start[6] < 1 || start[6] > 3)
        return refuse(parser, "has a damaged header");
    if (start[6] > 1 && !read_bytes(parser, start + 10, 2))
        return false;
    size_t length = 0;
    for (size_t i = 11; i >= 8; i--)
        length = length << 8 | start[i];
    if (length > LONGEST_HEADER)
        return refuse(parser, "has a damaged header");
    parser->at = so_array_file_take(parser->file, (double)length + 1, parser->error);
    return parser->at && read_bytes(parser, parser->at, length) && parse_header(parser);
}

static bool read_elements(npy_parser *parser)
{
    so_array_file *file = parser->file;
    const so_array *whole = &parser->whole;
    char *records = NULL;
    if (!whole->problem) {
        double size = so_array_size(whole) * (double)parser->record_size;
        records = so_array_file_take(file, size, parser->error);
        if (!records || !read_bytes(parser, records, (size_t)size))
            return false;
    }
    for (so_array *field = file->arrays + parser->first_field; field < file->arrays + file->count;
         field++) {
        field->axes = whole->axes;
        memcpy(field->shape, whole->shape, sizeof whole->shape);
        if (whole->problem)
            field->problem = whole->problem;
        else if (so_array_size(whole) == 0)
            field->problem = "no elements";
        else
            field->bytes = records + field->step[0];
        so_array_lay_out(field, parser->record_size, parser->is_fortran);
    }
    return true;
}

/* numpy.save may be called several times on one open file. */
bool so_add_npy(so_array_file *file, so_input *input, const char *name, so_error *error)
{
    char numbered[32];
    for (size_t number = 2;; number++) {
        npy_parser parser = {
            .file = file, .input = input, .name = name, .error = error, .first_field = file->count};
        if (!read_header(&parser) || !read_elements(&parser))
            return false;
        if (input->consumed == input->text.length && !input->at_end && !so_input_more(input, error))
            return false;
        if (parser.whole.problem || input->consumed == input->text.length)
            return true;
        snprintf(numbered, sizeof numbered, "%zu", number);
        name = numbered;
    }
}
