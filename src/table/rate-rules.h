/* The #rate marks of a table, which say that a rate came from a rule such as "scaled" or "0.3auto"
 * and was not given as a number. One rule may give each network another rate. Start from {0}. */
#ifndef SO_TABLE_RATE_RULES_H
#define SO_TABLE_RATE_RULES_H

#include "base/records.h"

typedef struct {
    so_hash_table rule_of; /* from a hash of label, replicate and rate */
    so_names rules;
} so_rate_rules;

/* Takes the current record, "#rate LABEL REPLICATE RATE RULE". A REPLICATE of NA stands for all. */
bool so_rate_rules_add(so_rate_rules *rules, const so_records *mark, so_error *error);

/* The rule, valid until the next is added, or NULL. Replicate 0 stands for a pooled row. */
const char *so_rate_rules_find(const so_rate_rules *rules, const char *label, uint64_t replicate,
                               double rate);

void so_rate_rules_free(so_rate_rules *rules);

#endif
