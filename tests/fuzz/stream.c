/* The network stream. Whatever it accepts must come out again, and read back the same. */
#include "targets.h"

#include "base/records.h"
#include "network/stream/stream.h"

/* Puts every network that is whole, and returns whether the stream was. */
static bool copy_networks(const char *bytes, size_t size, so_text *copy)
{
    so_error error = {0};
    FILE *file = fmemopen((void *)bytes, size, "rb");
    so_reader *reader = so_reader_new(file, "fuzz", &error);
    so_network *network;
    so_put_version(copy, "network");
    while (so_reader_next(reader, &network, &error) && network) {
        REQUIRE(so_put_network(copy, network, NULL, NULL, &error));
        so_network_free(network);
    }
    so_put_end(copy);
    so_reader_free(reader);
    fclose(file);
    return error.status == SO_OK;
}

void fuzz_stream(const char *bytes, size_t size)
{
    so_text once = {0}, twice = {0};
    copy_networks(bytes, size, &once);
    REQUIRE(copy_networks(once.bytes, once.length, &twice));
    REQUIRE(strcmp(so_text_string(&once), so_text_string(&twice)) == 0);
    so_text_free(&once);
    so_text_free(&twice);
}
