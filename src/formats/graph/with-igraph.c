#include "formats/graph/with-igraph.h"

bool so_read_with_igraph(const so_parsed_graph *parsed, so_text *text, so_igraph_reader *read,
                         so_graph_taker *take, void *context, so_error *error)
{
    so_put_char(text, '\n');
    FILE *file = text->failed ? NULL : fmemopen(text->bytes, text->length, "r");
    if (!file)
        return so_fail_memory(error);
    igraph_t graph;
    so_igraph_enter();
    igraph_attribute_table_t *callers = igraph_set_attribute_table(&igraph_cattribute_table);
    bool ok = so_igraph_ok(read(&graph, file), error) || so_parsed_locate(parsed, 0, error);
    fclose(file);
    so_text_free(text);
    if (ok) {
        ok = take(context, &graph, error);
        igraph_destroy(&graph);
    }
    igraph_set_attribute_table(callers);
    so_igraph_leave();
    return ok;
}

bool so_igraph_has(const igraph_t *graph, igraph_attribute_elemtype_t owner, const char *name)
{
    return *name && igraph_cattribute_has_attr(graph, owner, name);
}
