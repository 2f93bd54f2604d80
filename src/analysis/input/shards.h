/* Which shards of which sweeps have been seen. Start from {0}. */
#ifndef SO_ANALYSIS_INPUT_SHARDS_H
#define SO_ANALYSIS_INPUT_SHARDS_H

#include "base/records.h"

typedef struct {
    so_names sweeps;
    so_names seen;   /* "K/N sweep", numbered as `shards` is */
    so_names places; /* "file:line" */
    so_names inputs; /* the hashes of #inputs marks */
    struct so_shard *shards;
    size_t capacity;
} so_shards;

/* Takes the current record, a #shard mark. The same shard twice is an error. */
bool so_shards_add(so_shards *shards, const so_records *mark, so_error *error);

/* Takes the current record, the #inputs mark of the shard last added. */
bool so_shards_add_inputs(so_shards *shards, const so_records *mark, so_error *error);

/* Adds to an error that the shard last added is the one at fault. */
void so_shards_blame_last(const so_shards *shards, so_error *error);

/* Fails if shards of one sweep had different inputs. Fails too, naming them, if shards are missing;
 * with `partial` it only notes those. */
bool so_shards_check(so_shards *shards, bool partial, so_error *error);

void so_shards_free(so_shards *shards);

#endif
