/* What stands between these two marks is exported from the library, and nothing else is. */
#ifndef SELFOPT_PUBLIC_H
#define SELFOPT_PUBLIC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* What a search gives in place of an index when it finds nothing. */
#define SO_NOT_FOUND SIZE_MAX

#ifdef __cplusplus
#define SO_BEGIN_PUBLIC                                                                            \
    _Pragma("GCC visibility push(default)") extern "C"                                             \
    {
#define SO_END_PUBLIC                                                                              \
    }                                                                                              \
    _Pragma("GCC visibility pop")
#else
#define SO_BEGIN_PUBLIC _Pragma("GCC visibility push(default)")
#define SO_END_PUBLIC _Pragma("GCC visibility pop")
#endif

#endif
