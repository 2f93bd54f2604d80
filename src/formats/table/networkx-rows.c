/* networkx's edge list, whose lines end in a Python dictionary, as rows under a header: the source,
 * the target, and a column for each key in the first block of the file. */
#include "formats/table/rows.h"

#include "formats/table/headings.h"

#include <stdlib.h>

enum { ENDS = 2, MOST_KEYS = 30 };

typedef struct {
    so_input *input;
    so_names keys;
    bool is_weight[MOST_KEYS], has_header;
    char *cell[ENDS + MOST_KEYS];
    char source[sizeof "source"], target[sizeof "target"], one[2], blank[1];
} networkx_rows;

static const char *first_row(const char *text)
{
    while (*(text += strspn(text, " \t\n")) == '#')
        text += strcspn(text, "\n");
    return text;
}

bool so_has_networkx_rows(const so_input *input)
{
    const char *line = first_row(input->text.bytes), *brace = line + strcspn(line, "{\n");
    const char *end = brace + strcspn(brace, "\n");
    if (*brace != '{' || brace == line || end[-1] != '}' || !strchr("'\"}", brace[1]))
        return false;
    size_t separators = 0;
    for (const char *at = line; at < brace; at++)
        separators += *at == brace[-1];
    return separators == ENDS && strchr(" \t,;|", brace[-1]);
}

/* The end of a key or a value: the first of `stops` outside quotes and brackets, or of the text. */
static char *skip_literal(char *at, const char *stops)
{
    char quote = 0;
    for (size_t depth = 0; *at && (quote || depth > 0 || !strchr(stops, *at)); at++) {
        if (quote && *at == '\\' && at[1])
            at++;
        else if (quote ? *at == quote : *at == '\'' || *at == '"')
            quote = (char)(quote ? '\0' : *at);
        else if (!quote && strchr("([{", *at))
            depth++;
        else if (!quote && depth > 0 && strchr(")]}", *at))
            depth--;
    }
    return at;
}

/* Takes off the quotes, and what NumPy puts around a value, as in np.float64(0.5). */
static char *unwrap(char *start, char *end)
{
    start = so_trim(start, end);
    end = start + strlen(start);
    if (strncmp(start, "np.", 3) == 0 && strchr(start, '(') && end[-1] == ')') {
        start = strchr(start, '(') + 1;
        end--;
    }
    bool is_quoted = end - start >= 2 && strchr("'\"", *start) && end[-1] == *start;
    return is_quoted ? so_trim(start + 1, end - 1) : so_trim(start, end);
}

/* Cuts the next entry out of a dictionary whose braces are gone. False if there is none. */
static bool next_entry(char **at, char **key, char **value)
{
    char *colon = skip_literal(*at, ":");
    if (!*colon)
        return false;
    char *end = skip_literal(colon + 1, ","), *next = end + (*end != '\0');
    *key = unwrap(*at, colon);
    *value = unwrap(colon + 1, end);
    *at = next;
    return true;
}

/* The inside of the line's dictionary, or NULL if it has none that closes. */
static char *open_dictionary(char *line)
{
    char *brace = strchr(line, '{'), *end = brace ? skip_literal(brace + 1, "}") : NULL;
    if (!end || !*end || brace == line)
        return NULL;
    *end = '\0';
    return brace + 1;
}

static bool list_keys(networkx_rows *list, so_error *error)
{
    so_text copy = {0};
    bool ok = true;
    const char *line = first_row(list->input->text.bytes);
    for (size_t length; ok && *line; line = first_row(line + length)) {
        length = strcspn(line, "\n");
        copy.length = 0;
        so_put_bytes(&copy, line, length);
        so_text_string(&copy);
        ok = !copy.failed || so_fail_memory(error);
        char *at = ok ? open_dictionary(copy.bytes) : NULL, *key, *value;
        while (ok && at && list->keys.count < MOST_KEYS && next_entry(&at, &key, &value))
            ok = so_names_add(&list->keys, key, NULL, error);
    }
    so_text_free(&copy);
    return ok;
}

static bool split_line(networkx_rows *list, char *line, so_error *error)
{
    const so_input *input = list->input;
    char *at = open_dictionary(line), *key, *value;
    char *second = at ? at - 2 : NULL, *first = at ? strchr(line, *second) : NULL;
    if (!at || first == second || strchr(first + 1, *second) != second)
        return so_fail_at(error, input->name, input->line,
                          "the row is not two names and then {...}, as the first is; if names hold "
                          "spaces, save the list with another delimiter");
    list->cell[0] = so_trim(line, first);
    list->cell[1] = so_trim(first + 1, second);
    /* In networkx, an edge with no weight weighs 1. */
    for (size_t i = 0; i < list->keys.count; i++)
        list->cell[ENDS + i] = list->is_weight[i] ? list->one : list->blank;
    while (next_entry(&at, &key, &value)) {
        size_t column = so_names_find(&list->keys, key);
        if (column != SO_NOT_FOUND)
            list->cell[ENDS + column] = value;
        else if (so_weight_rank(key) != SO_NOT_FOUND || so_is_one_of(key, SO_TYPE_HEADINGS))
            return so_fail_at(error, input->name, input->line,
                              "this edge has a '%.40s', but the first edges have none; give them "
                              "one too",
                              key);
    }
    return true;
}

static bool read_row(void *state, so_row *row, so_error *error)
{
    networkx_rows *list = state;
    char *line;
    size_t length;
    if (!list->has_header) {
        list->cell[0] = list->source;
        list->cell[1] = list->target;
        for (size_t i = 0; i < list->keys.count; i++) {
            list->cell[ENDS + i] = list->keys.pool.bytes + list->keys.start[i];
            list->is_weight[i] = so_is_one_of(list->cell[ENDS + i], SO_TERM_WEIGHT);
        }
        list->has_header = true;
        *row = (so_row){list->cell, ENDS + list->keys.count, 0};
        return true;
    }
    if (!so_input_line(list->input, &line, &length, error))
        return false;
    if (!line)
        return true;
    line += strspn(line, " \t");
    bool is_edge = *line && *line != '#';
    *row = (so_row){list->cell, is_edge ? ENDS + list->keys.count : 0, list->input->line};
    return !is_edge || split_line(list, line, error);
}

static void close_rows(void *state)
{
    so_names_free(&((networkx_rows *)state)->keys);
    free(state);
}

bool so_open_networkx_rows(so_rows *rows, so_error *error)
{
    networkx_rows *list = malloc(sizeof *list);
    if (!list)
        return so_fail_memory(error);
    *list =
        (networkx_rows){.input = rows->input, .source = "source", .target = "target", .one = "1"};
    rows->state = list;
    rows->read = read_row;
    rows->close = close_rows;
    snprintf(rows->kind, sizeof rows->kind, "networkx's");
    return list_keys(list, error);
}
