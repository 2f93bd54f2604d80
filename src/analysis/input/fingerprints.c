#include "analysis/input/fingerprints.h"

#include "base/memory.h"
#include "base/number.h"

#include <stdlib.h>

typedef struct so_fingerprint_entry {
    so_fingerprint latest;
    uint64_t scored_clusters;
    bool has_scored_clusters;
    size_t file, line; /* of the first mark, or of the first row that scored a cluster */
} entry;

static bool parse_hash(const char *text, uint64_t *hash)
{
    size_t digits = strspn(text, "0123456789abcdef");
    *hash = strtoull(text, NULL, 16);
    return digits > 0 && digits <= 16 && !text[digits];
}

static const char *make_key(so_text *key, const char *label, uint64_t replicate)
{
    key->length = 0;
    so_put_format(key, "'%s', replicate ", label);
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

bool so_fingerprints_add(so_fingerprints *set, const so_records *mark, so_error *error)
{
    so_fingerprint found;
    uint64_t replicate;
    size_t known = set->networks.count, index;
    if (mark->field_count < 5 || !so_parse_count(mark->field[2], &replicate) ||
        !parse_hash(mark->field[3], &found.wiring) || !parse_hash(mark->field[4], &found.clusters))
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
        *network = (entry){.latest = found};
        return remember_place(set, network, mark, error);
    }
    if (network->latest.wiring != found.wiring)
        return refuse(set, index, "nodes, edges or weights", mark, error);
    network->latest = found;
    return true;
}

size_t so_fingerprints_find(so_fingerprints *set, const char *label, uint64_t replicate)
{
    return so_names_find(&set->networks, make_key(&set->key, label, replicate));
}

so_fingerprint so_fingerprints_at(const so_fingerprints *set, size_t network)
{
    return set->entries[network].latest;
}

bool so_fingerprints_check_scope(so_fingerprints *set, size_t network, const char *scope,
                                 const so_records *row, so_error *error)
{
    if (network == SO_NOT_FOUND || strcmp(scope, "all") == 0)
        return true;
    entry *found = &set->entries[network];
    if (found->has_scored_clusters)
        return found->scored_clusters == found->latest.clusters ||
               refuse(set, network, "clusters", row, error);
    found->has_scored_clusters = true;
    found->scored_clusters = found->latest.clusters;
    return remember_place(set, found, row, error);
}

void so_fingerprints_free(so_fingerprints *set)
{
    so_names_free(&set->networks);
    so_names_free(&set->files);
    so_text_free(&set->key);
    free(set->entries);
    *set = (so_fingerprints){0};
}
