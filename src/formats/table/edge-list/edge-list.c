/* Edge lists: one edge a row. */
#include "formats/table/edge-list/edge-layout.h"

#include "base/random.h"
#include "formats/table/edge-list/endpoint-cache.h"

/* The reading of one network. */
typedef struct {
    so_parsed_graph *parsed;
    const so_edge_layout *layout;
    so_konect_kind kind;
    so_endpoint_cache endpoints;
    so_mirror_rows mirrors;
    so_text source, target;  /* the names of a bipartite list */
    const char *first_group; /* NULL once a second has been met */
    so_hash_table id_of;     /* by the hash of a name, the hash of the id beside it */
    bool follows_ids;
    size_t summed;          /* how many edges are in the next two */
    double sum, last_total; /* of all those, and of those above the last row of totals */
    size_t totals, headers, blanks, hashes;
} edge_list;

static const char *cell_for(const edge_list *list, const so_row *row, so_role role)
{
    size_t column = list->layout->column[role];
    return column == SO_NOT_FOUND ? NULL : so_cell(row, column);
}

/* A row that is labelled "Total" is no edge if it lacks an end, or if it holds the sum of the rows
 * above it and names no other node. A node may well be called Total. */
static bool is_totals_row(edge_list *list, const so_row *row, const char *source,
                          const char *target)
{
    char *const *first = row->cell;
    while (!**first)
        first++;
    if (!*source || !*target)
        return so_is_total(*first);
    /* Every row comes this way, so look for the start of "total", "grand" or "subtotal" first. */
    int letter = first[0][0] | ' ', next = first[0][1] | ' ';
    if (!((letter == 't' && next == 'o') || (letter == 'g' && next == 'r') ||
          (letter == 's' && next == 'u')) ||
        so_is_digit((*first)[strcspn(*first, SO_DIGITS "([:")]) || /* as in "sub12" */
        !so_is_one_of(*first, SO_TERM_TOTAL))
        return false;
    for (; list->summed < list->parsed->edge_count; list->summed++)
        list->sum += list->parsed->edges[list->summed].weight;
    const char *last = row->cell[row->count - 1], *weight = cell_for(list, row, SO_ROLE_WEIGHT);
    bool names_node = (*first == source && target != last && !so_is_total(target)) ||
                      (*first == target && !so_is_total(source));
    double value, slack = 1e-6 * fabs(list->sum);
    so_decimal decimal = list->parsed->decimal;
    if (names_node ||
        !so_cell_real(weight && *weight ? weight : last, "total", &decimal, &value,
                      &(so_error){0}) ||
        fmin(fabs(value - list->sum), fabs(value - list->sum + list->last_total)) > slack)
        return false;
    list->last_total = list->sum;
    return true;
}

/* A longer table beside this one leaves such rows. */
static bool is_blank(const edge_list *list, const so_row *row)
{
    for (size_t role = 0; role < SO_EDGE_ROLES; role++)
        if (*so_cell(row, list->layout->column[role]))
            return false;
    return true;
}

/* Counts a row that is no edge. Files that were joined by cat repeat their header. */
static bool is_skipped(edge_list *list, const so_row *row, const char *source, const char *target)
{
    if (is_totals_row(list, row, source, target))
        list->totals++;
    else if (so_rows_are_equal(row, list->layout->header) ||
             so_rows_are_equal(row, list->layout->subheader))
        list->headers++;
    else if (!*source && is_blank(list, row))
        list->blanks++;
    else
        return false;
    return true;
}

static bool check_width(const edge_list *list, const so_row *row, so_error *error)
{
    const so_edge_layout *layout = list->layout;
    if (row->count < layout->usual_width && layout->rows->separator == '\t' &&
        strchr(row->cell[0], ' ') &&
        (row->count <= layout->column[SO_ROLE_TARGET] ||
         row->count < layout->column[SO_ROLE_WEIGHT] + 1)) /* SO_NOT_FOUND + 1 is 0 */
        return so_fail_parsed(list->parsed, row->line, error,
                              "the row mixes spaces and tabs, and has too few cells; put a tab "
                              "between each two, as in the other rows");
    return (row->count >= layout->least && row->count <= layout->most) ||
           so_fail_parsed(list->parsed, row->line, error,
                          "the row has %zu cells, but %s %zu; put quotes around a name or number "
                          "that holds the separator, or give %s",
                          row->count, layout->header ? "the header has" : "most rows have",
                          layout->most, so_columns_setting(layout).text);
}

/* Two cells that share a name would become one node. */
static bool follow_ids(edge_list *list, const so_row *row, so_error *error)
{
    const so_edge_layout *layout = list->layout;
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_TARGET && list->follows_ids; role++) {
        const char *name = so_cell(row, layout->column[role]), *id = so_cell(row, layout->id[role]);
        if (!so_hash_table_reserve(&list->id_of, list->id_of.count + 1, error))
            return false;
        uint64_t key = so_hash_string(0, name), value = so_hash_string(0, id) | 1;
        so_hash_slot *slot = so_hash_table_find(&list->id_of, key);
        if (*id && !slot->value)
            so_hash_table_set(&list->id_of, slot, key, value);
        if (!*id || slot->value == value)
            continue;
        so_edge_layout by_ids = *layout;
        memcpy(by_ids.column, layout->id, sizeof layout->id);
        so_readings readings = {0};
        so_offer_reading(&readings, 0, 0, "cells with one name are one node (%s)",
                         so_columns_setting(layout).text);
        so_offer_reading(&readings, 0, 1, "each id is a node (%s)",
                         so_columns_setting(&by_ids).text);
        char cause[96];
        snprintf(cause, sizeof cause, "'%.60s' has two ids", name);
        so_settle_readings(&readings, SO_WARN_OF_RIVAL, list->parsed->input->name, row->line, cause,
                           error);
        list->follows_ids = false;
    }
    return true;
}

static void follow_group(edge_list *list, const so_row *row, so_error *error)
{
    const char *group = so_cell(row, list->layout->grouping);
    if (strcmp(group, list->first_group) == 0)
        return;
    so_parsed_warn(
        list->parsed, row->line, error,
        "%s changes from '%.40s' to '%.40s', but all rows were pooled in one network; if "
        "they are several, save the rows of each by themselves",
        so_name_column(list->layout, list->layout->grouping).text, list->first_group, group);
    list->first_group = NULL;
}

static const char *with_prefix(so_text *name, char prefix, const char *number)
{
    name->length = 0;
    so_put_char(name, prefix);
    so_put(name, number);
    return so_text_string(name);
}

static bool read_row(edge_list *list, const so_row *row, so_error *error)
{
    const char *source = so_cell(row, list->layout->column[SO_ROLE_SOURCE]);
    const char *target = so_cell(row, list->layout->column[SO_ROLE_TARGET]);
    const char *type = cell_for(list, row, SO_ROLE_TYPE);
    so_named_edge link = {.line = row->line,
                          .weight = cell_for(list, row, SO_ROLE_WEIGHT),
                          .chemical = cell_for(list, row, SO_ROLE_CHEMICAL),
                          .electrical = cell_for(list, row, SO_ROLE_ELECTRICAL),
                          .directed = cell_for(list, row, SO_ROLE_DIRECTED),
                          .undirected = list->kind >= SO_KONECT_SYMMETRIC};
    if (is_skipped(list, row, source, target))
        return true;
    if (!check_width(list, row, error) ||
        (type && !so_parsed_type(list->parsed, type, row->line, &link.meaning, error)))
        return false;
    if (so_is_skipped(link.meaning))
        return link.meaning != SO_MEANS_MIRROR || (link.weight && strcmp(link.weight, "0") == 0) ||
               so_mirror_rows_add(&list->mirrors, source, target, row->line, error);
    if (!*source || !*target)
        return so_fail_parsed(list->parsed, row->line, error,
                              "the %s is missing from the row that has '%.40s'; fill it in or "
                              "remove the row",
                              *source ? "target" : "source", row->cell[row->count - 1]);
    if (list->first_group)
        follow_group(list, row, error);
    list->hashes += *row->cell[0] == '#';
    if (list->kind == SO_KONECT_BIPARTITE) {
        source = with_prefix(&list->source, 'L', source);
        target = with_prefix(&list->target, 'R', target);
        if (list->source.failed || list->target.failed)
            return so_fail_memory(error);
    }
    return (!list->follows_ids || follow_ids(list, row, error)) &&
           so_parsed_link(list->parsed, &link, error) &&
           so_endpoints_name(&list->endpoints, source, target, row->line, error);
}

/* The first rows show the decimal mark, and whether E stands for electrical. */
static void learn_from_sample(so_parsed_graph *parsed, const so_rows *rows,
                              const so_edge_layout *layout)
{
    static const so_role weights[] = {SO_ROLE_WEIGHT, SO_ROLE_CHEMICAL, SO_ROLE_ELECTRICAL};
    for (size_t i = rows->next; i < rows->sample_count; i++) {
        const so_row *row = &rows->sample[i];
        for (size_t k = 0; k < SO_COUNT(weights); k++)
            so_learn_decimal(so_cell(row, layout->column[weights[k]]), &parsed->decimal);
        parsed->names_chemical |=
            so_is_one_of(so_cell(row, layout->column[SO_ROLE_TYPE]), SO_TERM_CHEMICAL);
    }
}

/* The options may list the nodes, so that those with no edge are there too, in the list's order. */
static bool start(edge_list *list, const so_edge_layout *layout, const so_row *first,
                  so_error *error)
{
    so_parsed_graph *parsed = layout->parsed;
    so_say_edge_layout(layout);
    *list = (edge_list){
        .parsed = parsed,
        .layout = layout,
        .kind = so_konect_kind_of(layout->rows->comments),
        .endpoints = {.parsed = parsed},
        .follows_ids = layout->id[0] != SO_NOT_FOUND && layout->id[1] != SO_NOT_FOUND,
        .first_group = layout->grouping == SO_NOT_FOUND ? NULL : so_cell(first, layout->grouping)};
    parsed->used_names = parsed->options->node_names != NULL;
    if (parsed->used_names)
        so_parsed_say(parsed, "took the nodes from the list");
    for (size_t i = 0, node; parsed->options->node_names && i < parsed->options->node_name_count;
         i++)
        if (!so_parsed_id(parsed, parsed->options->node_names[i], 0, &node, error))
            return false;
    return true;
}

static void say_skipped(const edge_list *list)
{
    so_parsed_graph *parsed = list->parsed;
    if (list->kind == SO_KONECT_BIPARTITE)
        so_parsed_say(parsed, "two kinds of node, so their numbers start with L and R");
    if (parsed->decimal == SO_DECIMAL_COMMA)
        so_parsed_say(parsed, "decimal commas");
    if (list->totals)
        so_parsed_say(parsed, "skipped %zu row%s of totals", SO_COUNTED(list->totals));
    if (list->headers)
        so_parsed_say(parsed, "skipped %zu repeat%s of the header", SO_COUNTED(list->headers));
    if (list->blanks)
        so_parsed_say(parsed, "skipped %zu row%s with nothing in these columns",
                      SO_COUNTED(list->blanks));
    if (list->hashes)
        so_parsed_say(parsed, "took lines that start with '#' and no space as edges, not comments");
}

/* Completes the network if all went well so far, and frees the list either way. */
static bool finish(edge_list *list, bool ok, so_error *error)
{
    so_parsed_graph *parsed = list->parsed;
    ok = ok && so_endpoints_flush(&list->endpoints, error) &&
         (so_parsed_id_count(parsed) > 0 ||
          so_fail_parsed(parsed, 0, error,
                         "every row is of a type that is skipped (R, Rp, NMJ) or is a total; to "
                         "keep such types, give `columns type=none`")) &&
         so_mirror_rows_check(&list->mirrors, parsed, error);
    so_endpoints_free(&list->endpoints);
    so_mirror_rows_free(&list->mirrors);
    so_hash_table_free(&list->id_of);
    so_text_free(&list->source);
    so_text_free(&list->target);
    say_skipped(list);
    return ok &&
           (list->kind == SO_KONECT_BIPARTITE || parsed->delivered > 0 ||
            so_review_edges(list->layout, error)) &&
           so_parsed_complete(parsed, error);
}

static bool read_one_network(so_rows *rows, const so_edge_layout *layout, so_error *error)
{
    edge_list list;
    so_row row = rows->sample[rows->next];
    bool ok = start(&list, layout, &row, error);
    while (ok && row.count > 0)
        ok = so_rows_next(rows, &row, error) && (row.count == 0 || read_row(&list, &row, error));
    return finish(&list, ok, error);
}

static bool label_network(so_parsed_graph *parsed, const so_edge_layout *layout, const so_row *row,
                          so_error *error)
{
    const char *text = so_cell(row, layout->replicate);
    double replicate;
    if (!so_is_whole(text, &replicate) || replicate < 1 || replicate > UINT32_MAX)
        return so_fail_parsed(parsed, row->line, error,
                              "the replicate '%.40s' is not a whole number from 1", text);
    parsed->replicate = (uint64_t)replicate;
    so_put(&parsed->label, so_cell(row, layout->network));
    return true;
}

/* so-write's table of several networks, after another program has dropped its marks. */
static bool read_networks(so_parsed_graph *parsed, so_rows *rows, const so_edge_layout *layout,
                          so_error *error)
{
    so_row_groups networks;
    bool ok =
        so_group_rows(rows, layout->header, layout->network, layout->replicate, &networks, error);
    for (size_t n = 0; ok && n < networks.count; n++) {
        const so_row *row = &networks.row[networks.start[n]];
        edge_list list;
        ok = start(&list, layout, row, error) &&
             (networks.count == 1 || label_network(parsed, layout, row, error));
        for (; ok && row < &networks.row[networks.start[n + 1]]; row++)
            ok = read_row(&list, row, error);
        ok = finish(&list, ok, error);
    }
    return ok;
}

bool so_read_edge_list(so_parsed_graph *parsed, so_rows *rows, so_error *error)
{
    so_edge_layout layout = {.parsed = parsed, .rows = rows};
    if (!so_find_edge_layout(&layout, error))
        return false;
    bool *is_wanted = rows->is_typed ? SO_TAKE(&rows->arena, rows->sample_written[0], bool) : NULL;
    for (size_t column = 0; is_wanted && column < rows->sample_written[0]; column++)
        is_wanted[column] = so_column_is_taken(&layout, column) || column == layout.grouping ||
                            column == layout.id[0] || column == layout.id[1];
    rows->is_wanted = is_wanted;
    learn_from_sample(parsed, rows, &layout);
    return layout.network == SO_NOT_FOUND ? read_one_network(rows, &layout, error)
                                          : read_networks(parsed, rows, &layout, error);
}
