/* The parts of an xlsx workbook: a zip archive of XML files that point to each other. */
#ifndef SO_FORMATS_TABLE_WORKBOOK_ZIP_PACKAGE_H
#define SO_FORMATS_TABLE_WORKBOOK_ZIP_PACKAGE_H

#include "base/names.h"
#include "formats/input/input.h"
#include "formats/input/xml.h"
#include "formats/table/workbook/sheets.h"

typedef struct {
    const char *name;
    so_archive *archive;
    bool is_in_part;
    so_xml xml; /* of the open part */

    so_names paths;         /* of parts */
    so_sheets sheets;       /* the place of each is a number in `paths` */
    size_t strings, styles; /* the same, or SO_NOT_FOUND */
} so_package;

/* Reads the input to its end, and borrows its bytes. Close the package after a failure too. */
bool so_package_open(so_package *package, so_input *input, so_error *error);
void so_package_close(so_package *package);

/* Points `xml` at the root of a part, by its number in `paths`. One part is open at a time. */
bool so_package_enter(so_package *package, size_t path, so_error *error);

/* If all went well so far, it checks the rest of the part, and returns whether that did too. */
bool so_package_leave(so_package *package, bool ok);

#endif
