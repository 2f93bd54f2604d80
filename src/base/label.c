#include "base/label.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/number.h"

#include <math.h>

enum { WORD_SIZE = 64 };
static const char DIGITS[] = "0123456789";

so_span so_span_of(const char *string)
{
    return (so_span){string, strlen(string)};
}

bool so_spans_equal(so_span a, so_span b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.start, b.start, a.length) == 0);
}

bool so_span_is(so_span span, const char *string)
{
    return so_spans_equal(span, so_span_of(string));
}

void so_label_add(so_text *label, const char *key, const char *value)
{
    so_put_char(label, '/');
    so_put(label, key);
    if (!value)
        return;
    so_put_char(label, '=');
    for (; *value; value++) {
        if (*value == '|' || *value == '\\')
            so_put_char(label, '\\');
        so_put_char(label, (char)(*value == '/' ? '|' : *value));
    }
}

/* Takes the next character that an escaped value stands for. A backslash before anything but a bar
 * or a backslash is itself, as it is in the labels of earlier releases. */
static char take_character(so_span *value)
{
    char c = *value->start;
    size_t taken = 1;
    if (c == '|')
        c = '/';
    else if (c == '\\' && value->length > 1 && strchr("|\\", value->start[1]))
        c = value->start[taken++];
    *value = (so_span){value->start + taken, value->length - taken};
    return c;
}

void so_put_label_value(so_text *text, so_span value)
{
    while (value.length > 0)
        so_put_char(text, take_character(&value));
}

bool so_label_next(const char *label, so_label_part *part)
{
    if (!part->whole.start) {
        so_span base = {label, strcspn(label, "/")};
        *part = (so_label_part){base, so_span_of("base"), base};
        return true;
    }
    const char *slash = part->whole.start + part->whole.length;
    if (!*slash)
        return false;
    so_span key = {slash + 1, strcspn(slash + 1, "/=")};
    const char *value = key.start + key.length + (key.start[key.length] == '=');
    size_t length = strcspn(value, "/");
    *part = (so_label_part){{slash, (size_t)(value - slash) + length}, key, {value, length}};
    return true;
}

bool so_label_find(const char *label, const char *key, so_label_part *part)
{
    so_label_part found = {0};
    if (so_equal(key, "network"))
        found = (so_label_part){so_span_of(label), so_span_of("network"), so_span_of(label)};
    else if (so_equal(key, "base"))
        so_label_next(label, &found);
    else
        for (so_label_part next = {0}; so_label_next(label, &next);)
            if (so_span_is(next.key, key))
                found = next;
    if (part && found.whole.start)
        *part = found;
    return found.whole.start != NULL;
}

void so_put_label_without(so_text *text, const char *label, so_label_part part)
{
    so_put_bytes(text, label, (size_t)(part.whole.start - label));
    so_put(text, part.whole.start + part.whole.length);
}

/* Takes the next word of a label, and gives it as a number if it is one and as NAN if not. */
static double take_word(const char **label, char word[WORD_SIZE])
{
    static const char separators[] = "/=:";
    size_t length = SO_MIN(strcspn(*label, separators), WORD_SIZE - 1);
    double number;
    memcpy(word, *label, length);
    word[length] = '\0';
    *label += length;
    if (**label && strchr(separators, **label))
        ++*label;
    return so_parse_real(word, &number) ? number : NAN;
}

int so_compare_labels(const char *a, const char *b)
{
    for (const char *x = a, *y = b; *x || *y;) {
        char first[WORD_SIZE], second[WORD_SIZE];
        double one = take_word(&x, first), other = take_word(&y, second);
        if (isnan(one) != isnan(other))
            return isnan(one) ? -1 : 1;
        /* Long ids that round to one double are still two words. */
        int order = SO_ORDER(one, other);
        if (order == 0)
            order = so_compare_naturally(first, second);
        if (order != 0)
            return order;
    }
    return strcmp(a, b);
}

bool so_key_holds_names(const char *key)
{
    return so_list_has("base,network,first,other,reference,sheet,lesion,cluster,scope,group,node,"
                       "source,target,path,stimulus,triad",
                       key);
}

/* Gives the number that a value is, or NAN. A section number such as 1.10 is not one, since it
 * differs from 1.1. */
static double number_of(so_span value, bool *is_all_digits)
{
    char text[SO_NUMBER_SIZE] = "";
    double number;
    if (value.length == 0 || value.length >= sizeof text)
        return NAN;
    memcpy(text, value.start, value.length);
    size_t whole = strspn(text, DIGITS);
    size_t decimals = text[whole] == '.' ? strspn(text + whole + 1, DIGITS) : 0;
    *is_all_digits = whole == value.length;
    if (!so_parse_real(text, &number))
        return NAN;
    bool is_section = number > 1 && number != floor(number) &&
                      whole + 1 + decimals == value.length && text[value.length - 1] == '0';
    return is_section ? NAN : number;
}

bool so_values_equal(const char *key, so_span a, so_span b)
{
    if (so_spans_equal(a, b))
        return true;
    bool a_is_digits = false, b_is_digits = false;
    double first = number_of(a, &a_is_digits), second = number_of(b, &b_is_digits);
    return first == second && !(a_is_digits && b_is_digits) && !so_key_holds_names(key);
}

static bool stands_for(so_span value, so_span text)
{
    size_t matched = 0;
    for (; value.length > 0 && matched < text.length; matched++)
        if (take_character(&value) != text.start[matched])
            return false;
    return value.length == 0 && matched == text.length;
}

/* Takes the word before the next colon. After the last word, the start of `rest` is NULL. */
static so_span take_detail(so_span *rest)
{
    const char *colon = memchr(rest->start, ':', rest->length);
    so_span word = {rest->start, colon ? (size_t)(colon - rest->start) : rest->length};
    *rest = colon ? (so_span){colon + 1, rest->length - word.length - 1} : (so_span){0};
    return word;
}

so_value_match so_label_match(const char *key, so_span value, so_span wanted)
{
    while (value.start && wanted.start) {
        so_span word = take_detail(&value), typed = take_detail(&wanted);
        if (!so_values_equal(key, word, typed) && !stands_for(word, typed))
            return SO_VALUE_DIFFERS;
    }
    if (wanted.start)
        return SO_VALUE_DIFFERS;
    return value.start ? SO_VALUE_CONTINUES : SO_VALUE_EQUALS;
}
