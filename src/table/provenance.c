#include "table/provenance.h"

#include "base/number.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct so_fingerprint_entry {
    const so_provenance *latest;
    uint64_t scored_clusters;
    bool has_scored_clusters;
    size_t file, line; /* of the first mark, or of the first row that scored a cluster */
} entry;

void so_put_draws(so_text *text, const so_past_draw *draws, size_t count)
{
    for (size_t k = 0; k < count; k++)
        so_put_format(text, "\t%s:%016llx", draws[k].stage, (unsigned long long)draws[k].id);
}

bool so_parse_hash(const char *field, uint64_t *hash)
{
    if (strlen(field) != 16 || strspn(field, "0123456789abcdef") != 16)
        return false;
    *hash = strtoull(field, NULL, 16);
    return true;
}

bool so_parse_draw(const char *field, so_past_draw *draw)
{
    size_t length = strspn(field, "abcdefghijklmnopqrstuvwxyz-");
    if (length == 0 || length >= sizeof draw->stage || field[length] != ':')
        return false;
    *draw = (so_past_draw){0};
    memcpy(draw->stage, field, length);
    return so_parse_hash(field + length + 1, &draw->id);
}

void so_put_provenance(so_text *text, const char *label, uint64_t replicate,
                       const so_provenance *provenance)
{
    so_put(text, "#fingerprint\t");
    so_put_field(text, label);
    so_put_format(text, "\t%" PRIu64 "\t%016" PRIx64 "\t%016" PRIx64, replicate,
                  provenance->fingerprint.wiring, provenance->fingerprint.clusters);
    so_put_draws(text, provenance->draws, provenance->draw_count);
    so_put_char(text, '\n');
}

static const char *make_key(so_text *key, const char *label, uint64_t replicate)
{
    key->length = 0;
    so_put_char(key, '\'');
    so_put(key, label);
    so_put(key, "', replicate ");
    so_put_count(key, replicate);
    return so_text_string(key);
}

static bool remember_place(so_fingerprints *set, entry *network, const so_records *place,
                           so_error *error)
{
    network->line = place->line;
    return so_names_add(&set->files, place->name, &network->file, error);
}

static bool refuse(const so_fingerprints *set, size_t network, const char *what,
                   const so_records *place, so_error *error)
{
    return so_fail_record(place, error,
                          "%s, has other %s here than at %s:%zu, so these results do not belong "
                          "together; make them again from one file of networks, or give each "
                          "network its own label",
                          so_names_at(&set->networks, network), what,
                          so_names_at(&set->files, set->entries[network].file),
                          set->entries[network].line);
}

/* `draws` has room for SO_MOST_DRAWS. */
static bool parse_mark(const so_records *mark, uint64_t *replicate, so_provenance *found,
                       so_past_draw *draws)
{
    enum { FIRST_DRAW = 5 };
    if (mark->field_count < FIRST_DRAW || !so_parse_count(mark->field[2], replicate) ||
        !so_parse_hash(mark->field[3], &found->fingerprint.wiring) ||
        !so_parse_hash(mark->field[4], &found->fingerprint.clusters))
        return false;
    /* Fields of another form are left for later releases. */
    for (size_t i = FIRST_DRAW; i < mark->field_count && found->draw_count < SO_MOST_DRAWS; i++)
        found->draw_count += so_parse_draw(mark->field[i], &draws[found->draw_count]);
    found->draws = draws;
    return true;
}

static bool is_same(const so_provenance *a, const so_provenance *b)
{
    return a->fingerprint.wiring == b->fingerprint.wiring &&
           a->fingerprint.clusters == b->fingerprint.clusters && a->draw_count == b->draw_count &&
           (a->draw_count == 0 || a->draws[a->draw_count - 1].id == b->draws[b->draw_count - 1].id);
}

/* The copy and its draws are one block. */
static const so_provenance *keep(so_arena *arena, const so_provenance *found)
{
    size_t size = found->draw_count * sizeof *found->draws;
    so_provenance *copy = so_arena_take(arena, 1, sizeof *copy + size);
    if (copy)
        *copy = (so_provenance){found->fingerprint, found->draw_count,
                                memcpy(copy + 1, found->draws, size)};
    return copy;
}

bool so_fingerprints_add(so_fingerprints *set, const so_records *mark, so_error *error)
{
    so_provenance found = {0};
    so_past_draw draws[SO_MOST_DRAWS];
    uint64_t replicate;
    size_t known = set->networks.count, index;
    if (!so_equal(mark->field[0], "#fingerprint"))
        return true;
    if (!parse_mark(mark, &replicate, &found, draws))
        return so_fail_record(mark, error,
                              "a #fingerprint mark takes a label, a replicate and two hashes");
    const char *key = make_key(&set->key, mark->field[1], replicate);
    if (set->key.failed)
        return so_fail_memory(error);
    if (!SO_RESERVE(set->entries, set->capacity, known + 1, error) ||
        !so_names_add(&set->networks, key, &index, error))
        return false;
    entry *network = &set->entries[index];
    if (index == known) {
        *network = (entry){0};
        if (!remember_place(set, network, mark, error))
            return false;
    } else if (is_same(network->latest, &found)) {
        return true;
    } else if (network->latest->fingerprint.wiring != found.fingerprint.wiring &&
               !set->allows_namesakes) {
        return refuse(set, index, "nodes, edges or weights", mark, error);
    }
    network->latest = keep(&set->arena, &found);
    return network->latest || so_fail_memory(error);
}

size_t so_fingerprints_find(so_fingerprints *set, const char *label, uint64_t replicate)
{
    return so_names_find(&set->networks, make_key(&set->key, label, replicate));
}

const so_provenance *so_fingerprints_at(const so_fingerprints *set, size_t network)
{
    return network == SO_NOT_FOUND ? NULL : set->entries[network].latest;
}

bool so_fingerprints_check_scope(so_fingerprints *set, size_t network, const char *scope,
                                 const so_records *row, so_error *error)
{
    if (network == SO_NOT_FOUND || so_equal(scope, "all"))
        return true;
    entry *found = &set->entries[network];
    if (found->has_scored_clusters)
        return found->scored_clusters == found->latest->fingerprint.clusters ||
               refuse(set, network, "clusters", row, error);
    found->has_scored_clusters = true;
    found->scored_clusters = found->latest->fingerprint.clusters;
    return remember_place(set, found, row, error);
}

void so_fingerprints_free(so_fingerprints *set)
{
    so_names_free(&set->networks);
    so_names_free(&set->files);
    so_text_free(&set->key);
    so_arena_free(&set->arena);
    free(set->entries);
    *set = (so_fingerprints){0};
}
