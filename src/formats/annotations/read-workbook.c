/* The ways of reading a table that accept a workbook. They have a file of their own so that a
 * statically linked tool that calls neither does not load libxml2. */
#include "formats/annotations/internal.h"

so_node_table *so_node_table_read(const char *source, so_error *error)
{
    return so_node_table_from_source(source, so_open_workbook, false, error);
}

so_node_table *so_node_table_read_list(const char *source, so_error *error)
{
    return so_node_table_from_source(source, so_open_workbook, true, error);
}
