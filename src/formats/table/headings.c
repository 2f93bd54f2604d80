#include "formats/table/headings.h"

#include <string.h>

enum { LONGEST_HEADING = 40 };

/* Returns the length, or 0 for a heading too long to be in any list. */
static size_t fold(const char *heading, char *out)
{
    size_t length = 0;
    for (const char *at = heading; *at && !(length > 0 && strchr("([", *at)); at++) {
        char c = (char)(*at >= 'A' && *at <= 'Z' ? *at | ' ' : *at);
        if (length == LONGEST_HEADING)
            return 0;
        if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (unsigned char)c >= 0x80)
            out[length++] = c;
    }
    return length;
}

size_t so_heading_rank(const char *heading, const char *list)
{
    char folded[LONGEST_HEADING];
    size_t length = fold(heading, folded);
    for (size_t rank = 0; length > 0 && *list; rank++) {
        size_t word = strcspn(list, "|");
        if (word == length && memcmp(list, folded, length) == 0)
            return rank;
        list += word + (list[word] == '|');
    }
    return SO_NOT_FOUND;
}
