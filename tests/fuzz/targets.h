/* One fuzz target for each parser. A target may reject its input, but must not crash, leak or break
 * the promise that it checks. */
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include <stdio.h>
#include <stdlib.h>

typedef void fuzz_target(const char *bytes, size_t size);

fuzz_target fuzz_stream, fuzz_trace;

/* By the name of its folder in cases/. NULL if there is none. */
fuzz_target *find_fuzz_target(const char *name);

#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0                                                                         \
                 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), abort()))

#endif
