/* Several formats can ask for millions of nodes in a few bytes, by giving only their number. */
#include "formats/parsed-graph.h"

#include "formats/limits.h"

enum { MOST_UNMENTIONED_NODES = 1000000, BYTES_PER_NODE = 200, SURELY_FIT = 1 << 16 };

bool so_check_node_count(const so_parsed_graph *parsed, uint64_t count, uint64_t mentions,
                         size_t line, so_error *error)
{
    if (count > SO_NODE_LIMIT)
        return so_fail_parsed(parsed, line, error, "there are over %d nodes", SO_NODE_LIMIT);
    double needed = (double)count * BYTES_PER_NODE;
    if (count > SURELY_FIT && needed > so_memory_limit())
        return so_fail_parsed(parsed, line, error,
                              "its %zu nodes need %s of memory, but the limit is %s", (size_t)count,
                              so_bytes(needed).text, so_bytes(so_memory_limit()).text);
    return count <= MOST_UNMENTIONED_NODES + mentions ||
           so_fail_parsed(parsed, line, error,
                          "it declares %zu nodes, but is too short to use them; the limit is %d "
                          "nodes with neither a name nor an edge, so correct the number",
                          (size_t)count, MOST_UNMENTIONED_NODES);
}

bool so_expect_nodes(const so_parsed_graph *parsed, uint64_t count, size_t line, so_error *error)
{
    /* To mention a node takes a byte at the very least. */
    so_input *input = parsed->input;
    while (!input->at_end && SO_MIN(count, SO_NODE_LIMIT) >
                                 MOST_UNMENTIONED_NODES + (input->text.length - input->consumed))
        if (!so_input_more(input, error))
            return false;
    return so_check_node_count(parsed, count, input->text.length - input->consumed, line, error);
}
