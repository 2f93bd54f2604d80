#include "cli/rates.h"

#include "base/number.h"
#include "cli/values.h"

#include <math.h>

/* The rates inside a range are rounded, so that they can be typed again. */
enum { RANGE_DIGITS = 4 };

/* It may change the text. A multiple may have a * or an x before "auto". */
static bool parse_rate(char *text, cli_rate *rate)
{
    char *rule = strstr(text, "auto");
    *rate = (cli_rate){rule ? SO_RATE_AUTO : SO_RATE_NUMBER, 1};
    if (strcmp(text, "scaled") == 0) {
        rate->rule = SO_RATE_SCALED;
        return true;
    }
    if (rule && strcmp(rule, "auto") != 0)
        return false;
    if (rule == text)
        return true;
    if (rule)
        rule[rule[-1] == '*' || rule[-1] == 'x' ? -1 : 0] = '\0';
    return so_parse_real(text, &rate->value);
}

static bool add_range(cli_rate_list *list, const char *text)
{
    char ends[2][64];
    cli_rate from, to;
    uint64_t count;
    cli_split(&text, ':', ends[0], sizeof ends[0]);
    cli_split(&text, ':', ends[1], sizeof ends[1]);
    if (!text || !parse_rate(ends[0], &from) || !parse_rate(ends[1], &to) ||
        !so_parse_count(text, &count) || count < 2 || count > CLI_MOST_RATES - list->count)
        return false;
    double ratio = to.value / from.value;
    if (from.rule != to.rule || from.rule == SO_RATE_SCALED || !isnormal(ratio) || ratio < 0)
        return false;
    list->rate[list->count++] = from;
    for (uint64_t i = 1; i + 1 < count; i++) {
        cli_rate *rate = &list->rate[list->count++];
        double value = from.value * pow(ratio, (double)i / (double)(count - 1));
        rate->rule = from.rule;
        if (!so_parse_real(so_rounded(value, RANGE_DIGITS).text, &rate->value))
            return false;
    }
    list->rate[list->count++] = to;
    return true;
}

static bool add_item(cli_rate_list *list, char *text)
{
    if (strchr(text, ':'))
        return add_range(list, text);
    return list->count < CLI_MOST_RATES && parse_rate(text, &list->rate[list->count++]);
}

bool cli_rates(const char *text, void *target, so_error *error)
{
    cli_rate_list *list = target;
    list->count = 0;
    for (char item[128]; text;) {
        cli_split(&text, ',', item, sizeof item);
        if (!add_item(list, item))
            return cli_expected(
                error,
                "a list of up to %d rates, each a number, 'scaled', 'auto', a "
                "multiple such as '0.3auto', or FROM:TO:COUNT with ends of one sign "
                "and kind and a count from 2",
                CLI_MOST_RATES);
    }
    return true;
}
