#include "select/signs/signs.h"

#include "base/label.h"

#include <strings.h>

/* Takes the next item off a list, without its padding. After the last, *list is NULL. */
static so_span next_item(const char **list, const char *separators)
{
    const char *start = *list + strspn(*list, " ");
    size_t length = strcspn(start, separators);
    *list = start[length] ? start + length + 1 : NULL;
    while (length > 0 && start[length - 1] == ' ')
        length--;
    return (so_span){start, length};
}

static bool starts_with(so_span text, so_span word)
{
    return text.length >= word.length && strncasecmp(text.start, word.start, word.length) == 0;
}

static bool is_word(so_span text, so_span word)
{
    return text.length == word.length && starts_with(text, word);
}

/* A cell may list co-transmitters, as "GABA, ACh" does, and may say "GABAergic". */
static bool releases(const char *cell, so_span transmitter)
{
    if (is_word(so_span_of(cell), transmitter))
        return true;
    while (cell) {
        so_span item = next_item(&cell, ",;/+&|\n");
        if (!starts_with(item, transmitter))
            continue;
        so_span rest = {item.start + transmitter.length, item.length - transmitter.length};
        if (rest.length == 0 || is_word(rest, so_span_of("ergic")))
            return true;
    }
    return false;
}

static bool mentions(const char *cell, so_span transmitter)
{
    for (so_span rest = so_span_of(cell); rest.length > 0; rest.start++, rest.length--)
        if (starts_with(rest, transmitter))
            return true;
    return false;
}

static bool refuse_transmitter(const so_node_table *table, const so_names *values,
                               so_span transmitter, so_error *error)
{
    so_name_list used = {0};
    for (size_t value = 1; value < values->count; value++)
        so_name_list_add(&used, so_names_at(values, value), "");
    return so_fail_at(error, table->name, 0,
                      "no node has the transmitter '%.*s'; give `inhibitory` the names as this "
                      "table spells them: %s",
                      (int)transmitter.length, transmitter.start, so_name_list_text(&used));
}

/* "GABA (uptake)" and "non-GABA" name a transmitter without saying that it is released. */
static void warn_of_near_matches(const so_node_table *table, const so_names *values,
                                 const char *inhibitory, const bool *is_negative,
                                 const so_error *error)
{
    so_name_list near = {0};
    for (size_t value = 1; value < values->count; value++) {
        bool is_near = false;
        for (const char *list = inhibitory; list && !is_negative[value];)
            is_near |= mentions(so_names_at(values, value), next_item(&list, ","));
        if (is_near)
            so_name_list_add(&near, so_names_at(values, value), "'");
    }
    if (near.count > 0)
        so_warn(error, "%s: took %s as excitatory; add to `inhibitory` any that inhibit",
                table->name, so_name_list_text(&near));
}

bool so_judge_transmitters(so_node_table *table, size_t column, const char *inhibitory,
                           bool *is_negative, so_error *error)
{
    const so_names *values = &table->columns[column].values;
    for (const char *list = inhibitory; list;) {
        so_span transmitter = next_item(&list, ",");
        bool is_used = false;
        for (size_t value = 1; transmitter.length > 0 && value < values->count; value++)
            if (releases(so_names_at(values, value), transmitter))
                is_used = is_negative[value] = true;
        if (!is_used)
            return refuse_transmitter(table, values, transmitter, error);
    }
    if (so_first_mention(&table->noted, "near matches"))
        warn_of_near_matches(table, values, inhibitory, is_negative, error);
    return true;
}

static bool is_among(const char *cell, const char *words)
{
    while (words)
        if (is_word(so_span_of(cell), next_item(&words, ",")))
            return true;
    return false;
}

bool so_judge_signs(const so_node_table *table, size_t column, bool *is_negative, so_error *error)
{
    const so_names *values = &table->columns[column].values;
    for (size_t value = 1; value < values->count; value++) {
        const char *sign = so_names_at(values, value);
        so_decimal decimal = table->columns[column].decimal;
        double number;
        if (is_among(sign, SO_NEGATIVE_SIGNS))
            is_negative[value] = true;
        else if (is_among(sign, SO_POSITIVE_SIGNS))
            continue;
        else if (so_cell_real(sign, "sign", &decimal, &number, &(so_error){0}))
            is_negative[value] = number < 0;
        else if (so_line_of_value(table, column, value) > 0) /* and so is not a heading */
            return so_fail_at(error, table->name, so_line_of_value(table, column, value),
                              "'%s' is not a sign; write +, -, a number or unknown, or if these "
                              "are transmitters give `inhibitory`",
                              sign);
    }
    return true;
}
