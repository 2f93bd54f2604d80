/* libFuzzer's way in. FUZZ_TARGET names the target. */
#include "targets.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static fuzz_target *target;
    if (!target)
        target = find_fuzz_target(getenv("FUZZ_TARGET"));
    REQUIRE(target);
    if (size > 0)
        target((const char *)bytes, size);
    return 0;
}
