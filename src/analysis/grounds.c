#include "analysis/grounds.h"

#include "base/label.h"
#include "base/memory.h"
#include "engine/rules/rules.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
    NETWORK,
    REPLICATE,
    SCOPE,
    ENERGY,
    EXACT,
    REQUIRED_COLUMNS,
    ALIKE = REQUIRED_COLUMNS,
    COLUMNS
};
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

/* A second key for each ground, which holds whatever the network is called. Only the scope "all"
 * is the same under any partition. Keys by name start with a digit, so the two kinds never meet. */
static const char *make_content_key(so_text *key, so_fingerprint fingerprint, const char *scope)
{
    key->length = 0;
    so_put_format(key, "#%" PRIx64 " %" PRIx64 " %s", fingerprint.wiring,
                  strcmp(scope, "all") == 0 ? 0 : fingerprint.clusters, scope);
    return so_text_string(key);
}

/* Of two grounds under one key, the lower stands. */
static bool keep_ground(so_grounds *grounds, const char *key, so_known_ground ground,
                        so_error *error)
{
    size_t known = grounds->keys.count, index;
    if (!SO_RESERVE(grounds->entries, grounds->capacity, known + 1, error) ||
        !so_names_add(&grounds->keys, key, &index, error))
        return false;
    so_known_ground *entry = &grounds->entries[index];
    if (index == known || ground.energy < entry->energy ||
        (ground.energy == entry->energy && ground.exact))
        *entry = ground;
    return (!grounds->key.failed && !grounds->fingerprints.key.failed) || so_fail_memory(error);
}

static bool read_row(so_grounds *grounds, const so_tsv *table, const size_t *column,
                     so_error *error)
{
    const char *label = table->records.field[column[NETWORK]];
    const char *scope = table->records.field[column[SCOPE]];
    so_known_ground ground = {.alike = NAN};
    uint64_t replicate;
    if (!so_tsv_count(table, column[REPLICATE], "replicate", 1, &replicate, error) ||
        !so_tsv_real(table, column[ENERGY], "energy", &ground.energy, error) ||
        !so_tsv_flag(table, column[EXACT], "exact", &ground.exact, error) ||
        (column[ALIKE] != SO_NOT_FOUND &&
         !so_tsv_measurement(table, column[ALIKE], "alike", &ground.alike, error)))
        return false;
    size_t network = so_fingerprints_find(&grounds->fingerprints, label, replicate);
    if (!so_fingerprints_check_scope(&grounds->fingerprints, network, scope, &table->records,
                                     error))
        return false;
    ground.has_fingerprint = network != SO_NOT_FOUND;
    if (ground.has_fingerprint) {
        ground.fingerprint = so_fingerprints_at(&grounds->fingerprints, network)->fingerprint;
        if (!keep_ground(grounds, make_content_key(&grounds->key, ground.fingerprint, scope),
                         ground, error))
            return false;
    }
    return keep_ground(grounds, make_key(&grounds->key, label, replicate, scope), ground, error);
}

bool so_grounds_read(so_grounds *grounds, so_tsv *table, so_error *error)
{
    size_t column[COLUMNS] = {0};
    for (;;) {
        so_tsv_event event = so_tsv_next(table, error);
        bool ok = event != SO_TSV_FAILED;
        if (event == SO_TSV_HEADER) {
            ok = so_tsv_require(table, column_names, REQUIRED_COLUMNS, column, error);
            column[ALIKE] = so_tsv_find(table, "alike");
        }
        if (event == SO_TSV_MARK)
            ok = so_fingerprints_add(&grounds->fingerprints, &table->records, error);
        if (event == SO_TSV_ROW)
            ok = read_row(grounds, table, column, error);
        if (!ok || event == SO_TSV_EOF)
            return ok;
    }
}

/* Where the parts begin that the engine added to the end of a network's label, for its rules and
 * its tag. The end of the label if it has none. */
static const char *engine_parts(const char *label)
{
    const char *start = NULL;
    for (so_label_part part = {0}; so_label_next(label, &part);) {
        if (!so_is_run_key(part.key))
            start = NULL;
        else if (!start)
            start = part.whole.start;
    }
    return start ? start : label + strlen(label);
}

/* Tries the run's label, then the label of its network, and then the network's fingerprint. */
static const so_known_ground *look_up(so_grounds *grounds, const so_run_name *name,
                                      const char *scope)
{
    so_text *key = &grounds->key;
    size_t index =
        so_names_find(&grounds->keys, make_key(key, name->label, name->replicate, scope));
    if (index == SO_NOT_FOUND && !key->failed) {
        key->length -= strlen(engine_parts(name->label));
        index = so_names_find(&grounds->keys, so_text_string(key));
    }
    if (index == SO_NOT_FOUND && name->provenance)
        index = so_names_find(&grounds->keys,
                              make_content_key(key, name->provenance->fingerprint, scope));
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
