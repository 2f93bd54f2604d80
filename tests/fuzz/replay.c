/* replay TARGET FILE...: runs a target on files, with no need for libFuzzer.
 * replay --pack FILE: writes the workbook whose parts are in FILE. */
#include "targets.h"

static void write_workbook(const char *parts, size_t size)
{
    so_text workbook = {0};
    pack_workbook(parts, size, &workbook);
    REQUIRE(so_text_flush(&workbook, stdout, "stdout", &(so_error){0}));
    so_text_free(&workbook);
}

int main(int argc, char **argv)
{
    REQUIRE(argc > 2);
    fuzz_target *target =
        strcmp(argv[1], "--pack") == 0 ? write_workbook : find_fuzz_target(argv[1]);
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
