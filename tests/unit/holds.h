#ifndef TESTS_HOLDS_H
#define TESTS_HOLDS_H

#include "support.h"

/* For inner loops: Check's own assertions cost a system call even when they pass. */
#define HOLDS(condition)                                                                           \
    do {                                                                                           \
        if (!(condition))                                                                          \
            ck_abort_msg("not so: %s", #condition);                                                \
    } while (0)

#endif
