#include "engine/rules/rules.h"

#include "network/history.h"

#include <string.h>

/* On five worms and a generated brain, `reciprocate` does best at 0.1 to 0.3 of the mean weight. At
 * 0.5 its steps swamp the weights, and the energy ends far above where it began. */
static const double SUITED_SHARE = 0.15;

/* Each reader stores a rule's value in its settings and spells it for labels, so that "0.50" and
 * ".5" give one label. It returns false if the value is not what the rule expects. */

static bool read_reciprocate(so_rules *rules, const char *value, char *spelled)
{
    rules->reciprocate_is_auto = strcmp(value, "auto") == 0;
    if (rules->reciprocate_is_auto) {
        memcpy(spelled, value, sizeof "auto");
        return true;
    }
    if (!so_parse_real(value, &rules->reciprocate))
        return false;
    so_format_exact(spelled, rules->reciprocate);
    return true;
}

static bool read_reward(so_rules *rules, const char *value, char *spelled)
{
    if (strcmp(value, "random") == 0) {
        rules->reward = 0;
        memcpy(spelled, value, sizeof "random");
        return true;
    }
    if (!so_parse_count(value, &rules->reward) || rules->reward == 0)
        return false;
    so_format_count(spelled, rules->reward);
    return true;
}

static bool read_sleep(so_rules *rules, const char *value, char *spelled)
{
    char wake[SO_NUMBER_SIZE] = "";
    size_t length = strcspn(value, ":");
    if (!value[length] || length >= sizeof wake)
        return false;
    memcpy(wake, value, length);
    if (!so_parse_count(wake, &rules->wake) || !so_parse_count(value + length + 1, &rules->sleep) ||
        rules->wake == 0 || rules->sleep > UINT64_MAX - rules->wake)
        return false;
    spelled += so_format_count(spelled, rules->wake);
    *spelled++ = ':';
    so_format_count(spelled, rules->sleep);
    return true;
}

static bool read_reset(so_rules *rules, const char *value, char *spelled)
{
    if (!so_parse_real(value, &rules->reset) || rules->reset < 0 || rules->reset > 1)
        return false;
    so_format_exact(spelled, rules->reset);
    return true;
}

static const struct {
    const char *name;
    bool (*read)(so_rules *rules, const char *value, char *spelled); /* NULL if it has no value */
    const char *expected;
} RULES[SO_RULE_COUNT] = {
    [SO_RECIPROCATE] = {"reciprocate", read_reciprocate, "a rate, or 'auto'"},
    [SO_REWARD] = {"reward", read_reward, "a number of cycles from 1, or 'random'"},
    [SO_SLEEP] = {"sleep", read_sleep, "the cycles awake, from 1, and asleep, such as 80:20"},
    [SO_KEEP_SIGNS] = {"keep-signs", NULL, "no value"},
    [SO_RESET] = {"reset", read_reset, "a share of the nodes, from 0 to 1"}};

bool so_rules_set(so_rules *rules, const char *name, const char *value, so_error *error)
{
    size_t rule = 0;
    while (rule < SO_RULE_COUNT && strcmp(name, RULES[rule].name) != 0)
        rule++;
    if (rule == SO_RULE_COUNT)
        return so_fail(error, SO_BAD_USAGE, "there is no learning rule called '%s'", name);
    value = value ? value : "";
    so_rules changed = *rules;
    bool is_valid =
        RULES[rule].read ? RULES[rule].read(&changed, value, changed.value[rule]) : !*value;
    if (!is_valid)
        return so_fail(error, SO_BAD_USAGE, "`%s` takes %s, not '%s'", name, RULES[rule].expected,
                       value);
    changed.has[rule] = true;
    *rules = changed;
    return true;
}

bool so_rules_check(const so_rules *rules, const so_protocol *protocol, so_error *error)
{
    const bool *has = rules->has;
    uint64_t cycles = protocol->cycles[SO_LEARNING];
    for (size_t rule = 0; rule < SO_RULE_COUNT; rule++)
        if (has[rule] && cycles == 0)
            return so_fail(error, SO_BAD_USAGE,
                           "`%s` acts only in the learning phase, and `cycles` gives that none",
                           RULES[rule].name);
    if (has[SO_SLEEP] && rules->sleep > 0 && rules->wake >= cycles)
        return so_fail(error, SO_BAD_USAGE,
                       "`sleep %s` would still be awake when the %llu learning cycles end",
                       rules->value[SO_SLEEP], (unsigned long long)cycles);
    if (has[SO_RECIPROCATE] && cycles > INT32_MAX)
        return so_fail(error, SO_BAD_USAGE, "`reciprocate` takes under 2^31 learning cycles");
    if (has[SO_KEEP_SIGNS] && has[SO_RECIPROCATE])
        return so_fail(error, SO_BAD_USAGE,
                       "`reciprocate` makes new edges and can change signs, so it cannot go with "
                       "`keep-signs`");
    if (has[SO_KEEP_SIGNS] && protocol->plastic == SO_PLASTIC_OTHERS)
        return so_fail(error, SO_BAD_USAGE,
                       "only real edges have a sign to keep, so `keep-signs` cannot go with "
                       "`plastic others`");
    if (rules->own &&
        (has[SO_KEEP_SIGNS] || has[SO_RECIPROCATE] || protocol->plastic != SO_PLASTIC_ALL))
        return so_fail(error, SO_BAD_USAGE,
                       "a rule of your own decides every weight, so it cannot go with "
                       "`keep-signs`, `reciprocate` or `plastic`");
    return true;
}

double so_suited_reciprocation(const so_network *network)
{
    double rate = 0;
    (void)so_parse_real(so_rounded(SUITED_SHARE * so_network_mean_weight(network), 2).text, &rate);
    return rate;
}

void so_label_add_run(so_text *label, const so_rules *rules, const char *tag)
{
    for (size_t rule = 0; rule < SO_RULE_COUNT; rule++)
        if (rules->has[rule])
            so_label_add(label, RULES[rule].name, RULES[rule].read ? rules->value[rule] : NULL);
    if (tag)
        so_label_add(label, "tag", tag);
}

bool so_is_run_key(so_span key)
{
    for (size_t rule = 0; rule < SO_RULE_COUNT; rule++)
        if (so_span_is(key, RULES[rule].name))
            return true;
    return so_span_is(key, "tag");
}
