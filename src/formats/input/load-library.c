#include "formats/input/load-library.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

static bool load(const char *file, const char *folder, const so_lazy_function *functions,
                 so_error *error)
{
    char path[4096];
    void *library = dlopen(file, RTLD_LAZY);
    if (strchr(file, '/'))
        file = strrchr(file, '/') + 1;
    snprintf(path, sizeof path, "%s/%s", folder, file);
    if (!library)
        library = dlopen(path, RTLD_LAZY);
    if (!library)
        return so_fail(error, SO_IO_ERROR,
                       "this format needs %s, which did not load (%s); install it, or allow more "
                       "memory",
                       file, dlerror());
    for (; functions->name; functions++) {
        void *address = dlsym(library, functions->name);
        if (!address)
            return so_fail(error, SO_IO_ERROR, "%s lacks %s; build selfopt again", file,
                           functions->name);
        memcpy(functions->pointer, (void *)&address, sizeof address);
    }
    return true;
}

bool so_load_library(const char *file, const char *folder, const so_lazy_function *functions,
                     bool *is_loaded, so_error *error)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    bool ok = *is_loaded || load(file, folder, functions, error);
    *is_loaded = ok;
    pthread_mutex_unlock(&lock);
    return ok;
}
