/* Networks in other tools' formats. selfopt-formats(7) says what each holds. */
#ifndef SO_FORMATS_WRITE_EXPORT_H
#define SO_FORMATS_WRITE_EXPORT_H

#include "base/names.h"
#include "base/number.h"
#include "formats/input/entities.h"

#include <selfopt/network.h>

typedef struct so_export so_export;

typedef struct {
    const char *name;
    const char *extensions; /* that choose it, as a list of headings.h */
    bool is_table;      /* it goes between the marks of base/records.h, as a kind of this name */
    const char *header; /* of a table that holds any number of networks; else NULL */
    bool (*put)(so_export *out, so_error *error);
} so_export_format;

/* The first is the default, and the last has a NULL name. */
extern const so_export_format so_export_formats[];

/* Set the first group of members and zero the rest. */
struct so_export {
    const so_network *network;
    const so_names *commands; /* that made it; may be NULL */
    so_text *text;
    FILE *file; /* the text spills into it on the way, unless it is NULL */
    const char *file_name;

    /* Connectomes have few distinct weights, and finding the shortest exact digits is slow. */
    struct {
        double weight;
        so_number_text digits;
    } known[1024];
};

/* The rest is for the writers. */

bool so_put_edges(so_export *out, so_error *error);
bool so_put_nodes(so_export *out, so_error *error);
bool so_put_matrix(so_export *out, so_error *error);
bool so_put_graphml(so_export *out, so_error *error);
bool so_put_gexf(so_export *out, so_error *error);
bool so_put_gml(so_export *out, so_error *error);
bool so_put_pajek(so_export *out, so_error *error);
bool so_put_dot(so_export *out, so_error *error);

bool so_export_spill(so_export *out, so_error *error);

/* Calls `node` for each node, or `edge` for each edge, and spills the text on the way. */
bool so_export_nodes(so_export *out, void (*node)(so_export *, size_t), so_error *error);
bool so_export_edges(so_export *out, void (*edge)(so_export *, size_t, so_edge), so_error *error);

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

/* Refuses a network whose label or names the format cannot hold. */
bool so_check_export(const so_export *out, so_escapes escapes, so_error *error);

/* "1", "-1" or "0". */
static inline const char *so_sign_text(double weight)
{
    return weight > 0 ? "1" : weight < 0 ? "-1" : "0";
}

#endif
