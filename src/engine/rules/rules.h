/* The rules that vary Hebb's in the learning phase: their settings, their names in options and
 * labels, and the combinations that are refused. so-hopfield(1) defines each.
 *
 * hebb.h has the step that one weight takes, and lessons.h what the rules make of each cycle. */
#ifndef SO_ENGINE_RULES_RULES_H
#define SO_ENGINE_RULES_RULES_H

#include "base/label.h"
#include "base/number.h"

#include <selfopt/run.h>

/* In the order in which labels list them. */
typedef enum {
    SO_RECIPROCATE,
    SO_REWARD,
    SO_SLEEP,
    SO_KEEP_SIGNS,
    SO_RESET,
    SO_RULE_COUNT
} so_rule;

/* {0} is Hebb's rule alone. */
typedef struct {
    bool has[SO_RULE_COUNT];
    char value[SO_RULE_COUNT][2 * SO_NUMBER_SIZE]; /* as labels spell it */

    double reciprocate;       /* the rate of that rule */
    bool reciprocate_is_auto; /* each network then gives that rate */
    uint64_t reward;      /* how many cycles this one is held against; 0 draws the gain at random */
    uint64_t wake, sleep; /* cycles */
    double reset;         /* the chance that a node is redrawn */

    so_learning_rule *own; /* NULL unless the program gives a rule in place of Hebb's */
    void *own_context;
} so_rules;

/* Sets a rule by its name and value, as so_run_options_set_rule describes. */
bool so_rules_set(so_rules *rules, const char *name, const char *value, so_error *error);

/* Refuses rules that make no sense with each other, or with the protocol. */
bool so_rules_check(const so_rules *rules, const so_protocol *protocol, so_error *error);

/* Appends the parts that a run adds to its network's label: one for each rule, and then the tag,
 * which may be NULL. */
void so_label_add_run(so_text *label, const so_rules *rules, const char *tag);

/* Whether so_label_add_run may add a part with this key. */
bool so_is_run_key(so_span key);

/* The rate of `reciprocate` that suits a network: a share of the mean size of its original weights,
 * to two digits. A lesioned network has that of the intact one. */
double so_suited_reciprocation(const so_network *network);

/* Whether some cycles may unlearn what the rate would have them learn. */
static inline bool so_rules_vary_gain(const so_rules *rules)
{
    return rules->has[SO_REWARD] || rules->has[SO_SLEEP];
}

#endif
