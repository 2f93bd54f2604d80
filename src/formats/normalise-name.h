/* Spellings that may mean the same cell. */
#ifndef SO_FORMATS_NORMALISE_NAME_H
#define SO_FORMATS_NORMALISE_NAME_H

#include "base/text.h"

/* The name in lower case, with no leading zeros in its numbers and no ".0" after the last. It is
 * valid until `scratch` is next used. */
const char *so_normalise_name(so_text *scratch, const char *name);

#endif
