#include "analysis/compare/selector.h"

#include "base/number.h"

#include <stdlib.h>
#include <string.h>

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

so_span so_value_detail(so_span value, so_span wanted)
{
    bool continues = value.length > wanted.length && value.start[wanted.length] == ':' &&
                     memcmp(value.start, wanted.start, wanted.length) == 0;
    return continues ? (so_span){value.start + wanted.length, value.length - wanted.length}
                     : (so_span){0};
}

bool so_value_is_listed(const char *key, so_span value, const char *list)
{
    for (so_span item = {list, 0};; item.start += item.length + 1) {
        item.length = strcspn(item.start, ",");
        if (so_values_equal(key, value, item) || so_value_detail(value, item).start)
            return true;
        if (!item.start[item.length])
            return false;
    }
}
