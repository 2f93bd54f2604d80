#include "formats/label-list.h"

#include <stdlib.h>
#include <string.h>

bool so_label_list_add(so_label_list *list, const char *name, size_t length, so_error *error)
{
    char *copy = SO_TAKE(&list->texts, length + 1, char);
    if (!copy)
        return so_fail_memory(error);
    if (!SO_RESERVE(list->names, list->capacity, list->count + 1, error))
        return false;
    list->names[list->count++] = memcpy(copy, name, length);
    return true;
}

void so_label_list_free(so_label_list *list)
{
    free((void *)list->names);
    so_arena_free(&list->texts);
    *list = (so_label_list){0};
}
