#include "analysis/grounds.h"

#include "base/label.h"
#include "base/memory.h"

#include <inttypes.h>
#include <stdlib.h>

enum { NETWORK, REPLICATE, SCOPE, ENERGY, EXACT, COLUMNS };
static const char *const column_names[] = {"network", "replicate", "scope", "energy", "exact"};

/* The label comes last, so that cutting the key cuts the label. */
static const char *make_key(so_text *key, const char *label, uint64_t replicate, const char *scope)
{
    key->length = 0;
    so_put_count(key, replicate);
    so_put_char(key, '\t');
    so_put_field(key, scope);
    so_put_char(key, '\t');
    so_put(key, label);
    return so_text_string(key);
}

static bool read_row(so_grounds *grounds, const so_tsv *table, const size_t *column,
                     so_error *error)
{
    char **field = table->records.field;
    so_known_ground ground = {0};
    uint64_t replicate;
    size_t known = grounds->keys.count, index;
    if (!so_tsv_count(table, column[REPLICATE], "replicate", 1, &replicate, error) ||
        !so_tsv_real(table, column[ENERGY], "energy", &ground.energy, error) ||
        !so_tsv_flag(table, column[EXACT], "exact", &ground.exact, error) ||
        !SO_RESERVE(grounds->entries, grounds->capacity, known + 1, error) ||
        !so_names_add(
            &grounds->keys,
            make_key(&grounds->key, field[column[NETWORK]], replicate, field[column[SCOPE]]),
            &index, error))
        return false;
    size_t network =
        so_fingerprints_find(&grounds->fingerprints, field[column[NETWORK]], replicate);
    if (!so_fingerprints_check_scope(&grounds->fingerprints, network, field[column[SCOPE]],
                                     &table->records, error))
        return false;
    ground.has_fingerprint = network != SO_NOT_FOUND;
    if (ground.has_fingerprint)
        ground.fingerprint = so_fingerprints_at(&grounds->fingerprints, network)->fingerprint;
    so_known_ground *entry = &grounds->entries[index];
    if (index == known || ground.energy < entry->energy ||
        (ground.energy == entry->energy && ground.exact))
        *entry = ground;
    return (!grounds->key.failed && !grounds->fingerprints.key.failed) || so_fail_memory(error);
}

bool so_grounds_read(so_grounds *grounds, so_tsv *table, so_error *error)
{
    size_t column[COLUMNS] = {0};
    for (;;) {
        so_tsv_event event = so_tsv_next(table, error);
        bool ok = event != SO_TSV_FAILED;
        if (event == SO_TSV_HEADER)
            ok = so_tsv_require(table, column_names, COLUMNS, column, error);
        if (event == SO_TSV_MARK)
            ok = so_fingerprints_add(&grounds->fingerprints, &table->records, error);
        if (event == SO_TSV_ROW)
            ok = read_row(grounds, table, column, error);
        if (!ok || event == SO_TSV_EOF)
            return ok;
    }
}

/* A run's label may have a tag that its network's lacks. */
static const so_known_ground *look_up(so_grounds *grounds, const so_run_name *name,
                                      const char *scope)
{
    so_text *key = &grounds->key;
    size_t index =
        so_names_find(&grounds->keys, make_key(key, name->label, name->replicate, scope));
    so_label_part tag;
    if (index == SO_NOT_FOUND && !key->failed && so_label_find(name->label, "tag", &tag)) {
        key->length -= strlen(tag.whole.start);
        index = so_names_find(&grounds->keys, so_text_string(key));
    }
    return index == SO_NOT_FOUND ? NULL : &grounds->entries[index];
}

static bool check_fingerprint(const so_known_ground *ground, const so_run_name *name,
                              const char *scope, so_error *error)
{
    if (!ground->has_fingerprint || !name->provenance)
        return true;
    bool same_wiring = ground->fingerprint.wiring == name->provenance->fingerprint.wiring;
    if (same_wiring && (strcmp(scope, "all") == 0 ||
                        ground->fingerprint.clusters == name->provenance->fingerprint.clusters))
        return true;
    return so_fail(error, SO_BAD_DATA,
                   "the ground table is of another network: the fingerprint of its '%s', replicate "
                   "%" PRIu64 ", shows other %s; give so-ground the networks that made this trace",
                   name->label, name->replicate,
                   same_wiring ? "clusters" : "nodes, edges or weights");
}

bool so_grounds_match(so_grounds *grounds, const so_run_name *name, const char *scope,
                      const so_known_ground **ground, so_error *error)
{
    *ground = look_up(grounds, name, scope);
    if (*ground)
        return check_fingerprint(*ground, name, scope, error);
    return look_up(grounds, name, "all") ||
           so_fail(error, SO_BAD_DATA,
                   "the ground table has no row for '%s', replicate %" PRIu64
                   "; give so-ground the networks that made this trace",
                   name->label, name->replicate);
}

void so_grounds_free(so_grounds *grounds)
{
    so_names_free(&grounds->keys);
    so_text_free(&grounds->key);
    so_fingerprints_free(&grounds->fingerprints);
    free(grounds->entries);
    *grounds = (so_grounds){0};
}
