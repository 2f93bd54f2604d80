#include "formats/normalise-name.h"

#include "formats/table/cell.h"

const char *so_normalise_name(so_text *scratch, const char *name)
{
    scratch->length = 0;
    if (!so_text_room(scratch, strlen(name)))
        return "";
    char *out = scratch->bytes;
    for (bool in_number = false; *name && !(in_number && *name == '.' && strcmp(name, ".0") == 0);
         name++) {
        if (*name == '0' && !in_number && so_is_digit(name[1]))
            continue;
        in_number = so_is_digit(*name) || (in_number && *name == '.');
        *out++ = (char)(*name >= 'A' && *name <= 'Z' ? *name | ' ' : *name);
    }
    scratch->length = (size_t)(out - scratch->bytes);
    return so_text_string(scratch);
}
