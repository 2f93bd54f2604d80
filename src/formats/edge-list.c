/* Edge lists: one edge a row. */
#include "formats/edge-layout.h"

#include "formats/headings.h"

typedef struct {
    so_draft *draft;
    so_rows *rows;
    so_edge_layout layout;
    size_t last_source; /* lists are often sorted, and comparing is faster than hashing */
    size_t totals, headers, hashes;
} edge_list;

static const char *cell_for(const edge_list *list, const so_row *row, so_role role)
{
    size_t column = list->layout.column[role];
    return column == SO_NOT_FOUND ? NULL : so_cell(row, column);
}

static bool is_totals_row(const so_row *row, const char *source, const char *target)
{
    size_t first = 0;
    while (!*row->cell[first])
        first++;
    return *source && *target ? so_is_one_of(row->cell[first], "total|totals|grandtotal")
                              : so_is_total(row->cell[first]);
}

/* Files that were joined by cat repeat their header. */
static bool repeats_header(const edge_list *list, const so_row *row)
{
    const so_row *header = list->layout.header;
    if (!header || header->count != row->count)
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

static bool add_end(edge_list *list, const so_row *row, so_role role, size_t *node, so_error *error)
{
    const char *name = cell_for(list, row, role);
    if (!*name)
        return so_fail_draft(list->draft, row->line, error,
                             "the %s is missing from the row that has '%.40s'; fill it in or "
                             "remove the row",
                             so_role_names[role], row->cell[row->count - 1]);
    list->hashes += *name == '#' && name == row->cell[0];
    return so_check_row_name(list->rows, row, name, error) &&
           so_draft_id(list->draft, name, row->line, node, error);
}

static bool check_width(const edge_list *list, const so_row *row, so_error *error)
{
    const so_edge_layout *layout = &list->layout;
    return (row->count >= layout->least && row->count <= layout->most) ||
           so_fail_draft(list->draft, row->line, error,
                         "the row has %zu cells, but %s %zu; put quotes around a name or number "
                         "that holds the separator, or give --columns",
                         row->count, layout->header ? "the header has" : "most rows have",
                         layout->most);
}

static size_t find_source(const edge_list *list, const char *name)
{
    const so_names *ids = &list->draft->ids;
    if (list->last_source < ids->count && strcmp(so_names_at(ids, list->last_source), name) == 0)
        return list->last_source;
    return so_names_find(ids, name);
}

static bool read_row(edge_list *list, const so_row *row, so_error *error)
{
    const char *source = so_cell(row, list->layout.column[SO_ROLE_SOURCE]);
    const char *target = so_cell(row, list->layout.column[SO_ROLE_TARGET]);
    const char *type = cell_for(list, row, SO_ROLE_TYPE);
    so_link link = {.source = find_source(list, source),
                    .target = so_names_find(&list->draft->ids, target),
                    .line = row->line,
                    .weight = cell_for(list, row, SO_ROLE_WEIGHT),
                    .chemical = cell_for(list, row, SO_ROLE_CHEMICAL),
                    .electrical = cell_for(list, row, SO_ROLE_ELECTRICAL)};
    if (link.source == SO_NOT_FOUND && is_skipped(list, row, source, target))
        return true;
    if (!check_width(list, row, error) ||
        (type && !so_draft_type(list->draft, type, row->line, &link.meaning, error)))
        return false;
    if (so_is_skipped(link.meaning))
        return true;
    if ((link.source == SO_NOT_FOUND && !add_end(list, row, SO_ROLE_SOURCE, &link.source, error)) ||
        (link.target == SO_NOT_FOUND && !add_end(list, row, SO_ROLE_TARGET, &link.target, error)))
        return false;
    list->last_source = link.source;
    return so_draft_link(list->draft, &link, error);
}

static void learn_decimal(edge_list *list)
{
    static const so_role weights[] = {SO_ROLE_WEIGHT, SO_ROLE_CHEMICAL, SO_ROLE_ELECTRICAL};
    for (size_t i = list->rows->next; i < list->rows->sample_count; i++)
        for (size_t k = 0; k < SO_COUNT(weights); k++)
            so_learn_decimal(so_cell(&list->rows->sample[i], list->layout.column[weights[k]]),
                             &list->draft->decimal);
}

static bool finish(edge_list *list, so_error *error)
{
    so_draft *draft = list->draft;
    if (draft->ids.count == 0)
        return so_fail_draft(draft, 0, error,
                             "every row is of a type that is skipped (R, Rp, NMJ) or is a total; "
                             "to keep such types, give --columns type=none");
    if (draft->decimal == SO_DECIMAL_COMMA)
        so_draft_say(draft, "decimal commas");
    if (list->totals)
        so_draft_say(draft, "skipped %zu rows of totals", list->totals);
    if (list->headers)
        so_draft_say(draft, "skipped %zu repeats of the header", list->headers);
    if (list->hashes)
        so_draft_say(draft, "took lines that start with '#' and no space as edges, not comments");
    return so_draft_complete(draft, error);
}

bool so_read_edge_list(so_draft *draft, so_rows *rows, so_error *error)
{
    edge_list list = {.draft = draft, .rows = rows};
    so_draft_say(draft, "edge list (%s)", rows->kind);
    if (!so_find_edge_layout(draft, rows, &list.layout, error))
        return false;
    learn_decimal(&list);
    for (so_row row; so_rows_next(rows, &row, error);) {
        if (row.count == 0)
            return finish(&list, error);
        if (!read_row(&list, &row, error))
            return false;
    }
    return false;
}
