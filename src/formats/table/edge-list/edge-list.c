/* Edge lists: one edge a row. */
#include "formats/table/edge-list/edge-layout.h"

#include "formats/table/edge-list/endpoint-cache.h"
#include "formats/table/headings.h"

typedef struct {
    so_parsed_graph *parsed;
    so_rows *rows;
    so_edge_layout layout;
    so_ends ends;
    size_t totals, headers, hashes;
} edge_list;

static const char *cell_for(const edge_list *list, const so_row *row, so_role role)
{
    size_t column = list->layout.column[role];
    return column == SO_NOT_FOUND ? NULL : so_cell(row, column);
}

static bool is_totals_row(const so_row *row, const char *source, const char *target)
{
    char *const *first = row->cell;
    while (!**first)
        first++;
    if (!*source || !*target)
        return so_is_total(*first);
    /* Every row comes this way, so look at two letters before the whole word. */
    int start = (first[0][0] | ' ') * 256 + (first[0][1] | ' ');
    return (start == 't' * 256 + 'o' || start == 'g' * 256 + 'r') &&
           so_is_one_of(*first, "total|totals|grandtotal");
}

/* Files that were joined by cat repeat their header. */
static bool repeats_header(const edge_list *list, const so_row *row)
{
    const so_row *header = list->layout.header;
    if (!header || header->count != row->count || *header->cell[0] != *row->cell[0])
        return false;
    for (size_t i = 0; i < row->count; i++)
        if (strcmp(header->cell[i], row->cell[i]) != 0)
            return false;
    return true;
}

static bool is_skipped(edge_list *list, const so_row *row, const char *source, const char *target)
{
    bool is_total = is_totals_row(row, source, target), is_header = repeats_header(list, row);
    list->totals += is_total;
    list->headers += is_header;
    return is_total || is_header;
}

static bool add_node(so_parsed_graph *parsed, const char *name, size_t line, size_t *node,
                     so_error *error)
{
    return (so_check_one_line(name, error) || so_parsed_locate(parsed, line, error)) &&
           so_parsed_id(parsed, name, line, node, error);
}

static bool check_width(const edge_list *list, const so_row *row, so_error *error)
{
    const so_edge_layout *layout = &list->layout;
    return (row->count >= layout->least && row->count <= layout->most) ||
           so_fail_parsed(list->parsed, row->line, error,
                          "the row has %zu cells, but %s %zu; put quotes around a name or number "
                          "that holds the separator, or give --columns",
                          row->count, layout->header ? "the header has" : "most rows have",
                          layout->most);
}

static bool read_row(edge_list *list, const so_row *row, so_error *error)
{
    const char *source = so_cell(row, list->layout.column[SO_ROLE_SOURCE]);
    const char *target = so_cell(row, list->layout.column[SO_ROLE_TARGET]);
    const char *type = cell_for(list, row, SO_ROLE_TYPE);
    so_named_edge link = {.line = row->line,
                          .weight = cell_for(list, row, SO_ROLE_WEIGHT),
                          .chemical = cell_for(list, row, SO_ROLE_CHEMICAL),
                          .electrical = cell_for(list, row, SO_ROLE_ELECTRICAL)};
    if (is_skipped(list, row, source, target))
        return true;
    if (!check_width(list, row, error) ||
        (type && !so_parsed_type(list->parsed, type, row->line, &link.meaning, error)))
        return false;
    if (so_is_skipped(link.meaning))
        return true;
    if (!*source || !*target)
        return so_fail_parsed(list->parsed, row->line, error,
                              "the %s is missing from the row that has '%.40s'; fill it in or "
                              "remove the row",
                              *source ? "target" : "source", row->cell[row->count - 1]);
    list->hashes += *row->cell[0] == '#';
    return so_parsed_link(list->parsed, &link, error) &&
           so_ends_name(&list->ends, source, target, row->line, error);
}

static void learn_decimal(edge_list *list)
{
    static const so_role weights[] = {SO_ROLE_WEIGHT, SO_ROLE_CHEMICAL, SO_ROLE_ELECTRICAL};
    for (size_t i = list->rows->next; i < list->rows->sample_count; i++)
        for (size_t k = 0; k < SO_COUNT(weights); k++)
            so_learn_decimal(so_cell(&list->rows->sample[i], list->layout.column[weights[k]]),
                             &list->parsed->decimal);
}

static bool finish(edge_list *list, so_error *error)
{
    so_parsed_graph *parsed = list->parsed;
    if (so_parsed_id_count(parsed) == 0)
        return so_fail_parsed(parsed, 0, error,
                              "every row is of a type that is skipped (R, Rp, NMJ) or is a total; "
                              "to keep such types, give --columns type=none");
    if (parsed->decimal == SO_DECIMAL_COMMA)
        so_parsed_say(parsed, "decimal commas");
    if (list->totals)
        so_parsed_say(parsed, "skipped %zu row%s of totals", SO_COUNTED(list->totals));
    if (list->headers)
        so_parsed_say(parsed, "skipped %zu repeat%s of the header", SO_COUNTED(list->headers));
    if (list->hashes)
        so_parsed_say(parsed, "took lines that start with '#' and no space as edges, not comments");
    return so_parsed_complete(parsed, error);
}

static bool read_rows(edge_list *list, so_error *error)
{
    for (so_row row; so_rows_next(list->rows, &row, error);) {
        if (row.count == 0)
            return so_ends_flush(&list->ends, error);
        if (!read_row(list, &row, error))
            return false;
    }
    return false;
}

bool so_read_edge_list(so_parsed_graph *parsed, so_rows *rows, so_error *error)
{
    edge_list list = {.parsed = parsed, .rows = rows, .ends = {.parsed = parsed, .add = add_node}};
    so_parsed_say(parsed, "edge list (%s)", rows->kind);
    if (!so_find_edge_layout(parsed, rows, &list.layout, error))
        return false;
    learn_decimal(&list);
    bool ok = read_rows(&list, error);
    so_ends_free(&list.ends);
    return ok && finish(&list, error);
}
