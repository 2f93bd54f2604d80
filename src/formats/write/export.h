/* The writer of each format, and what they share. selfopt-formats(7) says what each holds. */
#ifndef SO_FORMATS_WRITE_EXPORT_H
#define SO_FORMATS_WRITE_EXPORT_H

#include "base/names.h"
#include "base/number.h"
#include "formats/input/entities.h"

#include <selfopt/network.h>

/* The network that is being written, and where it goes. */
typedef struct {
    const so_network *network;
    const so_names *commands; /* that made it */
    so_text *text;            /* which spills into the file on the way */
    FILE *file;
    const char *file_name;
    const void *context; /* for a writer to hand to its own callbacks */

    /* Connectomes have few distinct weights, and finding the shortest exact digits is slow. */
    struct {
        double weight;
        so_number_text digits;
    } known[1024];
} so_export;

bool so_put_edges(so_export *out, so_error *error);
bool so_put_nodes(so_export *out, so_error *error);
bool so_put_matrix(so_export *out, so_error *error);
bool so_put_graphml(so_export *out, so_error *error);
bool so_put_gexf(so_export *out, so_error *error);
bool so_put_gml(so_export *out, so_error *error);
bool so_put_pajek(so_export *out, so_error *error);
bool so_put_dot(so_export *out, so_error *error);

/* Each refuses a network that some format cannot hold. */
bool so_fits_matrix(const so_network *network, so_error *error);
bool so_names_fit_xml(const so_network *network, so_error *error);
bool so_names_are_utf8(const so_network *network, so_error *error);

bool so_export_spill(so_export *out, so_error *error);

/* Each calls `put` with the number of each node, or of each edge, and spills the text on the way.
 */
typedef void so_element_writer(so_export *out, size_t number);
bool so_export_nodes(so_export *out, so_element_writer *put, so_error *error);
bool so_export_edges(so_export *out, so_element_writer *put, so_error *error);

/* Digits that read back as the same double. They are valid until the next call. */
const char *so_export_weight(so_export *out, double weight);

/* NULL where the node has none. */
const char *so_export_cluster(const so_export *out, size_t node);
const char *so_export_parent(const so_export *out, size_t node);

/* Puts `before`, the escaped string and `after`, or nothing if the string is NULL. */
void so_export_text(so_export *out, const char *before, const char *string, so_escapes escapes,
                    const char *after);

/* The same for the commands, with " | " between. */
void so_export_commands(so_export *out, const char *before, so_escapes escapes, const char *after);

/* "1", "-1" or "0". */
static inline const char *so_sign_text(double weight)
{
    if (weight > 0)
        return "1";
    return weight < 0 ? "-1" : "0";
}

#endif
