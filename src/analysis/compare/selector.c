#include "analysis/compare/selector.h"

#include "base/number.h"

#include <stdlib.h>
#include <string.h>

so_span so_span_of(const char *string)
{
    return (so_span){string, strlen(string)};
}

bool so_spans_equal(so_span a, so_span b)
{
    return a.length == b.length && memcmp(a.start, b.start, a.length) == 0;
}

bool so_find_label_part(const char *label, const char *key, so_label_part *part)
{
    so_span base = {label, strcspn(label, "/")};
    if (strcmp(key, "base") == 0 || strcmp(key, "network") == 0) {
        part->whole = part->value = strcmp(key, "base") == 0 ? base : so_span_of(label);
        return true;
    }
    bool found = false;
    for (const char *slash = label + base.length, *end; *slash; slash = end) {
        so_span name = {slash + 1, strcspn(slash + 1, "/=")};
        end = name.start + strcspn(name.start, "/");
        if (!so_spans_equal(name, so_span_of(key)))
            continue;
        const char *value = name.start + name.length + (name.start[name.length] == '=');
        *part = (so_label_part){{slash, (size_t)(end - slash)}, {value, (size_t)(end - value)}};
        found = true;
    }
    return found;
}

bool so_selector_parse(so_selector *selector, const char *text, so_error *error)
{
    size_t size = strlen(text) + 1;
    char *block = malloc(2 * size);
    if (!block)
        return so_fail_memory(error);
    memcpy(block, text, size);
    char *key = memcpy(block + size, text, size), *equals = strchr(key, '=');
    *selector = (so_selector){.text = block, .key = key, .value = equals ? equals + 1 : NULL};
    if (equals) {
        selector->negated = equals > key && equals[-1] == '!';
        equals[-selector->negated] = '\0';
    } else if (*key == '!') {
        selector->negated = true;
        selector->key++;
    }
    if (*selector->key && !strpbrk(selector->key, "!/"))
        return true;
    so_selector_free(selector);
    return so_fail(error, SO_BAD_USAGE,
                   "'%s' is not KEY=VALUE, KEY or !KEY; a whole label is network=LABEL", text);
}

void so_selector_free(so_selector *selector)
{
    free(selector->text);
    *selector = (so_selector){0};
}

static bool parse_number(so_span span, double *number)
{
    char text[SO_NUMBER_SIZE];
    if (span.length >= sizeof text)
        return false;
    memcpy(text, span.start, span.length);
    text[span.length] = '\0';
    return so_parse_real(text, number);
}

bool so_values_equal(so_span a, so_span b)
{
    double first, second;
    return so_spans_equal(a, b) ||
           (parse_number(a, &first) && parse_number(b, &second) && first == second);
}

so_span so_value_detail(so_span value, so_span wanted)
{
    bool continues = value.length > wanted.length && value.start[wanted.length] == ':' &&
                     memcmp(value.start, wanted.start, wanted.length) == 0;
    return continues ? (so_span){value.start + wanted.length, value.length - wanted.length}
                     : (so_span){0};
}

bool so_value_is_listed(so_span value, const char *list)
{
    for (so_span item = {list, 0};; item.start += item.length + 1) {
        item.length = strcspn(item.start, ",");
        if (so_values_equal(value, item) || so_value_detail(value, item).start)
            return true;
        if (!item.start[item.length])
            return false;
    }
}
