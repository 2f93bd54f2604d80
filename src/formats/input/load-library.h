/* Libraries that are loaded when a file first needs them. Linking to matio alone would bring HDF5
 * and dozens of others into every start of a tool.
 *
 *     #define MATIO_FUNCTIONS(F) F(Mat_Open) F(Mat_Close)
 *     SO_LAZY_LIBRARY(matio, MATIO, MATIO_FUNCTIONS)
 *
 * defines `bool load_matio(so_error *)`, after which matio.Mat_Open(...) may be called, with the
 * types that the library's header declares. MATIO is the library's prefix in libraries.m4. */
#ifndef SO_FORMATS_INPUT_LOAD_LIBRARY_H
#define SO_FORMATS_INPUT_LOAD_LIBRARY_H

#include "base/error.h"

#include <config.h>

typedef struct {
    const char *name; /* NULL ends a list */
    void *pointer;    /* the address of a function pointer */
} so_lazy_function;

/* Looks for the file as dlopen does, and then for one of its name in the folder. It loads a library
 * once, sets *is_loaded, and never unloads it. Several threads may call it. */
bool so_load_library(const char *file, const char *folder, const so_lazy_function *functions,
                     bool *is_loaded, so_error *error);

#define SO_LAZY_MEMBER(function) __typeof__(function) *(function);
#define SO_LAZY_ROW(function) {#function, (void *)&table->function},

#define SO_LAZY_LIBRARY(library, PREFIX, FUNCTIONS)                                                \
    static struct {                                                                                \
        FUNCTIONS(SO_LAZY_MEMBER)                                                                  \
    }(library);                                                                                    \
    static bool load_##library(so_error *error)                                                    \
    {                                                                                              \
        static bool is_loaded;                                                                     \
        __typeof__(library) *table = &(library);                                                   \
        const so_lazy_function functions[] = {FUNCTIONS(SO_LAZY_ROW){NULL, NULL}};                 \
        return so_load_library(PREFIX##_FILE, PREFIX##_FOLDER, functions, &is_loaded, error);      \
    }

#endif
