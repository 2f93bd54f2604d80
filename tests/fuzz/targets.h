/* One fuzz target for each parser. A target may reject its input, but must not crash, leak or break
 * the promise that it checks. */
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include "base/text.h"

#include <stdlib.h>

typedef void fuzz_target(const char *bytes, size_t size);

fuzz_target fuzz_stream, fuzz_trace, fuzz_text, fuzz_xlsx, fuzz_xml, fuzz_graph;
fuzz_target fuzz_archive, fuzz_arrays;

/* By the name of its folder in cases/. NULL if there is none. */
fuzz_target *find_fuzz_target(const char *name);

/* Zips the parts of a workbook, which have a form feed between each and the next: the workbook's
 * relationships, the workbook, and then "s", "1" and "2", for its strings and sheets. */
void pack_workbook(const char *parts, size_t size, so_text *workbook);

/* Zips members that each follow a line "==> PATH". Bytes that start otherwise are copied. */
void pack_members(const char *members, size_t size, so_text *archive);

#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0                                                                         \
                 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), abort()))

#endif
