/* Text in any encoding and with any line ends, to UTF-8 with line feeds. */
#ifndef SO_FORMATS_INPUT_ENCODING_H
#define SO_FORMATS_INPUT_ENCODING_H

#include "base/text.h"

#include <iconv.h>

typedef struct {
    const char *name; /* of the file */
    char encoding[40];
    iconv_t converter;
    bool converts, has_converter, after_return;
    size_t lines;
    size_t first_stray; /* the first line with a byte that was taken for Windows-1252, or 0 */
} so_decoder;

/* Whether a file's header has a zero byte that no encoding explains. `stated` may be NULL. */
bool so_is_binary(const so_text *first_bytes, const char *stated);

/* Chooses the encoding: by a byte-order mark, which it removes from `first_bytes`; else the stated
 * one, if that is not NULL; else by an XML declaration; else UTF-8, in which a stray byte is read
 * as Windows-1252. */
bool so_decoder_start(so_decoder *decoder, const char *name, const char *stated,
                      so_text *first_bytes, so_error *error);

/* Moves bytes to the end of `text`. Unless they are the last, it may leave a few for next time. */
bool so_decode(so_decoder *decoder, so_text *bytes, bool are_last, so_text *text, so_error *error);

void so_decoder_free(so_decoder *decoder);

/* The length of the UTF-8 character that starts a string, or 0 if it is not valid. */
size_t so_utf8_character(const char *text, uint32_t *code);

/* Writes a character, in at most four bytes and with no terminator, and returns the length. */
size_t so_utf8_encode(char *out, uint32_t code);

#endif
