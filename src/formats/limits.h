/* What the readers refuse. Each limit is far above real use; selfopt-formats(7) states them. */
#ifndef SO_FORMATS_LIMITS_H
#define SO_FORMATS_LIMITS_H

#include "network/stream/stream.h" /* SO_NAME_LIMIT */

#include <stdbool.h>
#include <stdint.h>

enum { SO_LINE_LIMIT = 1 << 26, SO_NESTING_LIMIT = 128 };

/* A fuzzer would spend its time on the few bytes that ask for a lot of work. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
enum { SO_NODE_LIMIT = 5000 };
#define SO_UNPACKED_LIMIT (UINT64_C(1) << 20)
#else
enum { SO_NODE_LIMIT = 10000000 };
#define SO_UNPACKED_LIMIT (UINT64_C(1) << 32)
#endif

/* Whether a file unpacks too far. Data seldom packs to a thousandth, and a few bytes that do so
 * could keep a reader busy for minutes. */
static inline bool so_unpacks_too_far(uint64_t packed, uint64_t unpacked)
{
    return unpacked > SO_UNPACKED_LIMIT ||
           (unpacked > SO_UNPACKED_LIMIT / 16 && unpacked / 1000 > packed);
}

#endif
