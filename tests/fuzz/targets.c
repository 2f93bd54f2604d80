#include "targets.h"

#include "base/memory.h"

#include <string.h>

fuzz_target *find_fuzz_target(const char *name)
{
    static const struct {
        const char *name;
        fuzz_target *run;
    } targets[] = {{"stream", fuzz_stream},
                   {"trace", fuzz_trace},
                   {"text", fuzz_text},
                   {"xlsx", fuzz_xlsx},
                   {"xml", fuzz_xml},
                   {"graph", fuzz_graph},
                   {"archive", fuzz_archive},
                   {"numpy", fuzz_arrays},
                   {"matlab", fuzz_arrays},
                   {"matrix-market", fuzz_arrays},
                   {"virtual-brain", fuzz_arrays}};
    for (size_t i = 0; name && i < SO_COUNT(targets); i++)
        if (strcmp(name, targets[i].name) == 0)
            return targets[i].run;
    return NULL;
}
