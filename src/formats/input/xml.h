/* XML as a series of events, from libxml2's pull parser. It never opens a file or the network,
 * refuses a DOCTYPE, and keeps only the present element in memory. */
#ifndef SO_FORMATS_INPUT_XML_H
#define SO_FORMATS_INPUT_XML_H

#include "base/text.h"

/* Copies out up to `size` bytes. Returns how many, 0 at the end, or -1 on failure. */
typedef long so_xml_source(void *context, char *out, size_t size, so_error *error);

typedef struct so_xml {
    /* The present element, as of the last so_xml_child that gave true. */
    const char *element; /* without its prefix; valid until the reader closes */
    size_t depth;        /* the root is at 1 */

    const char *name;
    so_error *error;
    bool failed;
    so_xml_source *source;
    void *context;
    struct _xmlTextReader *reader; /* NOLINT(bugprone-reserved-identifier): libxml2's name */
    size_t open;                   /* how many elements are open */
    bool is_empty;
} so_xml;

/* Moves to the root element. If the text is already `decoded` to UTF-8, its declaration is ignored.
 * Failures of this and of every later call go to `error`. Close the reader after a failure too. */
bool so_xml_open(so_xml *xml, const char *name, so_xml_source *source, void *context, bool decoded,
                 so_error *error);

/* Checks the rest of the document, if all went well so far, and closes. Returns whether it did. */
bool so_xml_close(so_xml *xml, bool ok);

/* Moves to the next child of the open element at `depth`, past anything that is left of the one
 * before. False at that element's end, and on failure, which sets `failed`. */
bool so_xml_child(so_xml *xml, size_t depth);

/* The same for elements at any depth within it. */
bool so_xml_descendant(so_xml *xml, size_t depth);

static inline bool so_xml_is(const so_xml *xml, const char *element)
{
    return strcmp(xml->element, element) == 0;
}

/* An attribute of the present element by its local name, or NULL. Valid until the next move. */
const char *so_xml_attribute(const so_xml *xml, const char *name);

/* The same, but a missing one is a failure. */
const char *so_xml_required(so_xml *xml, const char *name);

/* Appends the text inside the present element, and moves to its end. If `only` is not NULL, it
 * takes just the text inside the first element of that name. */
bool so_xml_text(so_xml *xml, const char *only, so_text *text);

size_t so_xml_line(const so_xml *xml);

#define so_fail_xml(xml, ...)                                                                      \
    ((xml)->failed = true, so_fail_at((xml)->error, (xml)->name, so_xml_line(xml), __VA_ARGS__))

#endif
