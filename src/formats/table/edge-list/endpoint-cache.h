/* Looking up the ends of millions of edges. Among 170,000 names nearly every look-up misses the
 * cache, so edges are added with their ends blank, and wait in a short queue while the places of
 * their names are fetched. Nodes are numbered in the order they are named, as without the queue.
 * The names stand in the slots themselves, where so_hash_table would cost a second miss. */
#ifndef SO_FORMATS_TABLE_EDGE_LIST_ENDPOINT_CACHE_H
#define SO_FORMATS_TABLE_EDGE_LIST_ENDPOINT_CACHE_H

#include "formats/parsed-graph.h"

enum { SO_ROWS_WAITING = 16, SO_SHORT_NAME = 28 };

/* A short name, padded with zeros, beside its node: one fetch brings both. */
typedef union {
    struct {
        char name[SO_SHORT_NAME];
        uint32_t node;
    };
    uint64_t word[4];
} so_endpoint;

/* Set the first member and zero the rest. */
typedef struct {
    so_parsed_graph *parsed;

    so_arena arena;
    so_endpoint *slots;
    size_t slot_count, filled;
    struct so_waiting_row {
        so_endpoint end[2];
        size_t line, edge_count;
    } queue[SO_ROWS_WAITING];
    size_t queued, done, edges_done;
} so_endpoint_cache;

/* Gives these ends, soon, to the edges that the parsed graph has gained since the last call.
 * Neither name may be empty. */
bool so_endpoints_name(so_endpoint_cache *cache, const char *source, const char *target,
                       size_t line, so_error *error);

/* Gives every edge its ends now. */
bool so_endpoints_flush(so_endpoint_cache *cache, so_error *error);

void so_endpoints_free(so_endpoint_cache *cache);

#endif
