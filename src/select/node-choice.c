#include "select/filter.h"

#include "formats/annotations/internal.h"
#include "formats/built-in.h"
#include "select/selector.h"

#include <sys/stat.h>

bool so_open_node_choice(so_node_choice *choice, const char *text, so_error *error)
{
    *choice = (so_node_choice){.text = text};
    if (!text)
        return true;
    struct stat status;
    bool is_file = stat(text, &status) == 0 && !S_ISDIR(status.st_mode);
    if (!is_file && !so_equal(text, "-") && !so_find_built_in(so_built_in_tables, text))
        return true;
    choice->list = so_node_table_read_list(text, error);
    return choice->list != NULL;
}

static bool mark_rows(so_node_table *list, const char *key, const so_network *network, bool *chosen,
                      so_error *error)
{
    bool is_neurons = so_equal(key, "neurons");
    if (!so_node_table_match(list, network, is_neurons ? SO_UNKNOWN_IGNORED : SO_UNKNOWN_NOTED,
                             error))
        return false;
    size_t row_count, count;
    const size_t *rows = so_rows_in_use(list, &row_count);
    for (size_t i = 0; i < row_count; i++) {
        const size_t *nodes = so_node_table_nodes(list, rows[i], &count);
        for (size_t k = 0; k < count; k++)
            chosen[nodes[k]] = true;
    }
    if (so_node_table_matched_count(list) > 0)
        return true;
    if (!so_equal(key, "drop"))
        return so_fail_at(error, so_node_table_name(list), 0,
                          "it names no node of %s, so nothing would be left",
                          so_network_label(network));
    so_warn(error,
            "%s names no node of %s, so `drop` drops nothing; spell the names as the network does",
            so_node_table_name(list), so_network_label(network));
    return true;
}

/* Puts the items with plus signs between them into `name`. A lesion may have removed some of them.
 * A misspelt name still fails, on the control that comes first. */
static bool mark_items(const char *text, const so_network *network, so_node_table *groups,
                       bool *chosen, so_text *name, so_error *error)
{
    so_selector *selector = so_selector_open(network, groups, error);
    bool ok = selector != NULL;
    so_names missing = {0};
    if (ok)
        so_selector_skip_absent(selector, &missing);
    for (const char *rest = text; ok && rest;) {
        so_selected item;
        if (!(ok = so_selector_next(selector, &rest, &item, error)))
            break;
        for (size_t k = 0; k < item.count; k++)
            chosen[item.nodes[k]] = true;
        so_put_format(name, "%s%s", item.text, rest ? "+" : "");
    }
    so_selector_close(selector);
    for (size_t k = 0; ok && so_network_replicate(network) == 1 && k < missing.count; k++)
        so_note(error, "%s has no %s", so_network_label(network), so_names_at(&missing, k));
    so_names_free(&missing);
    if (!ok && error->status == SO_BAD_DATA && strpbrk(text, "./") && !strchr(text, '='))
        return so_fail(error, SO_IO_ERROR, "%.500s: no such file, and %s has no such nodes", text,
                       so_network_label(network));
    return ok;
}

bool so_mark_node_choice(const so_node_choice *choice, const char *key, so_network *network,
                         so_node_table *groups, bool *chosen, so_error *error)
{
    so_text name = {0};
    bool ok;
    if (choice->list) {
        ok = mark_rows(choice->list, key, network, chosen, error);
        so_put_stem(&name, so_node_table_name(choice->list));
    } else {
        ok = mark_items(choice->text, network, groups, chosen, &name, error);
    }
    const char *value = so_equal(key, "neurons") ? NULL : so_text_string(&name);
    ok = ok && (!name.failed || so_fail_memory(error)) &&
         so_network_extend_label(network, key, value, error);
    so_text_free(&name);
    return ok;
}
