#include "engine/isa.h"

#include <config.h>

#include <stdlib.h>
#include <string.h>

const char *const so_isa_names[SO_ISA_COUNT] = {"portable", "avx2", "avx512"};

bool so_isa_available(so_isa isa)
{
#if X86_KERNELS
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
                __builtin_cpu_supports("popcnt");
    bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                  __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    if (isa != SO_PORTABLE)
        return avx2 && (isa == SO_AVX2 || avx512 || EMULATE_AVX512);
#endif
    return isa == SO_PORTABLE;
}

bool so_isa_choose(so_isa *isa, so_error *error)
{
    const char *wanted = getenv("SELFOPT_KERNEL");
    bool is_forced = wanted && *wanted;
    for (int i = SO_ISA_COUNT - 1; i >= 0; i--) {
        *isa = (so_isa)i;
        if (is_forced && strcmp(wanted, so_isa_names[i]) != 0)
            continue;
        if (so_isa_available(*isa))
            return true;
        if (is_forced)
            return so_fail(error, SO_BAD_USAGE,
                           "SELFOPT_KERNEL is %s, which this processor cannot run; unset it",
                           wanted);
    }
    return so_fail(error, SO_BAD_USAGE, "SELFOPT_KERNEL is '%s', not avx512, avx2 or portable",
                   wanted);
}
