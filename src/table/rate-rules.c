#include "table/rate-rules.h"

#include "base/number.h"
#include "base/random.h"

static uint64_t key_of(const char *label, uint64_t replicate, double rate)
{
    return so_hash_string(so_hash_string(so_hash(0, replicate), label), so_exact(rate).text);
}

bool so_rate_rules_add(so_rate_rules *rules, const so_records *mark, so_error *error)
{
    uint64_t replicate = 0;
    double rate;
    size_t rule;
    if (mark->field_count < 5 || !*mark->field[4] || !so_parse_real(mark->field[3], &rate) ||
        (!so_equal(mark->field[2], "NA") && !so_parse_count(mark->field[2], &replicate)))
        return so_fail_record(mark, error,
                              "a #rate mark takes a label, a replicate, a rate and its rule");
    if (!so_names_add(&rules->rules, mark->field[4], &rule, error) ||
        !so_hash_table_reserve(&rules->rule_of, rules->rule_of.count + 1, error))
        return false;
    so_hash_table_put(&rules->rule_of, key_of(mark->field[1], replicate, rate), rule + 1);
    return true;
}

const char *so_rate_rules_find(const so_rate_rules *rules, const char *label, uint64_t replicate,
                               double rate)
{
    if (rules->rules.count == 0)
        return NULL;
    uint64_t found = so_hash_table_get(&rules->rule_of, key_of(label, replicate, rate));
    if (!found)
        found = so_hash_table_get(&rules->rule_of, key_of(label, 0, rate));
    return found ? so_names_at(&rules->rules, found - 1) : NULL;
}

void so_rate_rules_free(so_rate_rules *rules)
{
    so_hash_table_free(&rules->rule_of);
    so_names_free(&rules->rules);
}
