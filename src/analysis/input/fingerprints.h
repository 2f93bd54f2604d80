/* The #fingerprint marks of tables that are read together. One label and replicate must be one
 * network in all of them. Start from {0}. */
#ifndef SO_ANALYSIS_INPUT_FINGERPRINTS_H
#define SO_ANALYSIS_INPUT_FINGERPRINTS_H

#include "base/records.h"
#include "network/fingerprint.h"

typedef struct {
    so_names networks; /* replicate and label, numbered as `entries` is */
    so_names files;
    struct so_fingerprint_entry *entries;
    size_t capacity;
    so_text key;
} so_fingerprints;

/* Takes the current record, a #fingerprint mark. Wiring that differs from an earlier one's is an
 * error. */
bool so_fingerprints_add(so_fingerprints *set, const so_records *mark, so_error *error);

/* The number of a network, or SO_NOT_FOUND if it had no mark. */
size_t so_fingerprints_find(so_fingerprints *set, const char *label, uint64_t replicate);

/* Its latest mark. */
so_fingerprint so_fingerprints_at(const so_fingerprints *set, size_t network);

/* Call it where a row scores a scope of a network, which may be SO_NOT_FOUND. It fails if that is a
 * cluster, and an earlier row scored the clusters of another partition. */
bool so_fingerprints_check_scope(so_fingerprints *set, size_t network, const char *scope,
                                 const so_records *row, so_error *error);

void so_fingerprints_free(so_fingerprints *set);

#endif
