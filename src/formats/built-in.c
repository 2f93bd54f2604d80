#include "formats/built-in.h"

#include <errno.h>
#include <unistd.h>

const so_built_in *so_find_built_in(const so_built_in *list, const char *name)
{
    for (; list->name; list++)
        if (strcmp(list->name, name) == 0)
            return list;
    return NULL;
}

static bool refuse_unknown(const char *source, const so_built_in *list, so_error *error)
{
    so_text names = {0};
    for (const so_built_in *item = list; item->name; item++)
        so_put_format(&names, "%s%s", item == list ? "" : ", ", item->name);
    so_error_set(error, SO_IO_ERROR, "%s: no such file, and no such built-in; those are %s", source,
                 so_text_string(&names));
    so_text_free(&names);
    return false;
}

bool so_open_any_source(so_input *input, const char *source, const so_built_in *list,
                        const char *encoding, so_error *error)
{
    const so_built_in *built_in = so_find_built_in(list, source);
    if (built_in)
        return so_input_open_memory(input, built_in->name, built_in->text, strlen(built_in->text),
                                    error);
    *input = (so_input){0};
    if (strcmp(source, "-") != 0 && !strpbrk(source, "./") && access(source, F_OK) != 0 &&
        errno == ENOENT)
        return refuse_unknown(source, list, error);
    return so_input_open(input, source, encoding, error);
}

bool so_open_source(so_input *input, const char *source, const so_built_in *list,
                    const char *encoding, so_error *error)
{
    return so_open_any_source(input, source, list, encoding, error) &&
           so_input_find_table(input, error);
}
