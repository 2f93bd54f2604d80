/* Runs a target on files, with no need for libFuzzer: replay TARGET FILE... */
#include "targets.h"

#include "base/text.h"

int main(int argc, char **argv)
{
    fuzz_target *target = find_fuzz_target(argv[1]);
    REQUIRE(target);
    for (int i = 2; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        REQUIRE(file);
        so_text content = {0};
        for (int c; (c = getc(file)) != EOF;)
            so_put_char(&content, (char)c);
        fclose(file);
        target(content.bytes, content.length);
        so_text_free(&content);
    }
    return 0;
}
