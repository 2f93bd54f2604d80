/* Character references such as &amp; and &#233;, by which XML, GML and Pajek hold any text. */
#ifndef SO_FORMATS_INPUT_ENTITIES_H
#define SO_FORMATS_INPUT_ENTITIES_H

#include "base/text.h"

/* Puts a string with its references resolved. An '&' that starts none stays as it is. */
void so_put_resolved(so_text *text, const char *string);

typedef enum {
    SO_FOR_XML,  /* which cannot hold most control characters at all */
    SO_FOR_GML,  /* which is ASCII */
    SO_FOR_PAJEK /* whose readers disagree about backslashes */
} so_escapes;

/* Puts a string so that it may stand between double quotes. */
void so_put_referenced(so_text *text, const char *string, so_escapes escapes);

/* Whether the format can hold the string. */
bool so_can_reference(const char *string, so_escapes escapes);

#endif
