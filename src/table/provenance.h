/* Where the rows of a table come from: the fingerprint of their network, and the random draws that
 * made it. Fingerprints show whether two tables are about one network. Draws show which replicates
 * are independent. Both travel in a mark before the first row about the network:
 *
 *     #fingerprint LABEL REPLICATE WIRING CLUSTERS STAGE:ID...
 *
 * LABEL is as the rows have it, and the hashes are in hexadecimal. */
#ifndef SO_TABLE_PROVENANCE_H
#define SO_TABLE_PROVENANCE_H

#include "base/memory.h"
#include "base/records.h"

/* One random step in the making of a network. Two networks have the same id at a step only if they
 * share that draw and every draw before it, so a test can tell which replicates are independent. */
typedef struct {
    char stage[16]; /* "generate", "rewire", "inhibit", "run" and the like */
    uint64_t id;
} so_past_draw;

enum { SO_MOST_DRAWS = 16 };

/* Puts each draw as a field "stage:id", with a tab before it. */
void so_put_draws(so_text *text, const so_past_draw *draws, size_t count);

/* Reads one such field. */
bool so_parse_draw(const char *field, so_past_draw *draw);

/* Reads a hash of exactly 16 hexadecimal digits. */
bool so_parse_hash(const char *field, uint64_t *hash);

typedef struct {
    uint64_t wiring;   /* the nodes, and each edge's ends and weight: all that scope "all" needs */
    uint64_t clusters; /* each node's cluster and parent; 0 with no partition */
} so_fingerprint;

typedef struct {
    so_fingerprint fingerprint;
    size_t draw_count;
    const so_past_draw *draws; /* the earliest first */
} so_provenance;

/* Puts the mark. */
void so_put_provenance(so_text *text, const char *label, uint64_t replicate,
                       const so_provenance *provenance);

/* The marks of tables that are read together. Start from {0}. */
typedef struct {
    /* Whether a later mark may give a label and replicate to another network. If not, that is an
     * error. */
    bool allows_namesakes;

    /* The rest is private. */
    so_names networks; /* label and replicate, numbered as `entries` is */
    so_names files;
    struct so_fingerprint_entry *entries;
    size_t capacity;
    so_text key;
    so_arena arena;
} so_fingerprints;

/* Takes the current record if it is a #fingerprint mark, and ignores any other. */
bool so_fingerprints_add(so_fingerprints *set, const so_records *mark, so_error *error);

/* The number of a network, or SO_NOT_FOUND if it had no mark. */
size_t so_fingerprints_find(so_fingerprints *set, const char *label, uint64_t replicate);

/* Its latest mark, which stays valid until the set is freed. NULL for SO_NOT_FOUND. */
const so_provenance *so_fingerprints_at(const so_fingerprints *set, size_t network);

/* Call it where a row scores a scope of a network, which may be SO_NOT_FOUND. It fails if that is a
 * cluster, and an earlier row scored the clusters of another partition. */
bool so_fingerprints_check_scope(so_fingerprints *set, size_t network, const char *scope,
                                 const so_records *row, so_error *error);

void so_fingerprints_free(so_fingerprints *set);

#endif
