/* A file as every reader sees it: unpacked and, if it is text, in UTF-8 with line feeds and with no
 * zero byte. It is read a block at a time, and once, so it may be a pipe. */
#ifndef SO_FORMATS_INPUT_INPUT_H
#define SO_FORMATS_INPUT_INPUT_H

#include "formats/input/archive.h"
#include "formats/input/encoding.h"
#include "formats/input/unpack.h"

typedef struct so_input {
    const char *name;
    const char *path;    /* where it can be opened again; NULL for a pipe or a member */
    const char *member;  /* its path in the archive that it came from, or NULL */
    bool is_binary;      /* then the bytes are left as they are */
    bool is_workbook;    /* a binary file in xlsx or xls */
    so_archive *archive; /* the members of any other zip or tar archive; else NULL */

    so_text text;    /* what has been read and not yet dropped; terminated, with 8 bytes to spare */
    size_t consumed; /* the reader's place in `text` */
    size_t line;     /* the last that so_input_line gave */
    bool at_end;     /* there is nothing after `text` */

    /* Optional. Hears how many lines there have been, after each block. */
    void (*on_progress)(const char *name, size_t lines);

    FILE *owned;
    const char *encoding;
    struct so_input *outer; /* the archive that it has entered */
    size_t depth;           /* how many archives it is in */
    uint64_t archive_size;  /* of the outermost, as a file */
    so_source *source;
    so_text bytes;
    so_decoder decoder;
} so_input;

/* Each reads the first block, or the whole of an archive, and refuses an empty file. "-" is
 * standard input. `encoding` may be NULL. Close the input after a failure too. */
bool so_input_open(so_input *input, const char *path, const char *encoding, so_error *error);
bool so_input_open_memory(so_input *input, const char *name, const void *bytes, size_t length,
                          so_error *error);

/* The same for a member of an archive, of which one at a time may be open. */
bool so_input_open_member(so_input *input, const so_input *outer, size_t member, so_error *error);

/* Turns an archive into the member that so_archive_choose picks. */
bool so_input_enter(so_input *input, const char **choice, so_error *error);

/* Enters archives of one file, and refuses those of several. */
bool so_input_find_table(so_input *input, so_error *error);

/* Says what a binary file that no reader takes is, and how to convert it. Returns false. */
bool so_input_refuse_binary(const so_input *input, bool is_network, so_error *error);

void so_input_close(so_input *input);

/* Drops what is consumed, and appends another block. */
bool so_input_more(so_input *input, so_error *error);

/* Reads to the end. It refuses a file that would fill the memory if it grew `growth` times. */
bool so_input_all(so_input *input, double growth, so_error *error);

/* The next line, which the caller may change, terminated in place of its line feed. It is valid
 * until the next call, and NULL at the end. */
bool so_input_line(so_input *input, char **line, size_t *length, so_error *error);

/* Copies out up to `size` bytes. Returns how many, 0 at the end, or -1 on failure. */
long so_input_take(so_input *input, char *out, size_t size, so_error *error);

/* The same as a callback, whose context is the input. */
static inline long so_input_read(void *input, char *out, size_t size, so_error *error)
{
    return so_input_take(input, out, size, error);
}

/* Whether it starts with the version mark of a selfopt stream or table. */
bool so_input_is_own(const so_input *input);
bool so_input_is_stream(const so_input *input);

/* foreign.c: files that are known by their first bytes but not read, and what to do with each. */

bool so_is_foreign(const so_text *first_bytes);

typedef struct {
    const char *name;
    const char *path; /* NULL for a pipe, or for a member of an archive */
    bool is_packed;
    bool is_network; /* and not a table about nodes */
} so_foreign_file;

/* Says what a file that is not text holds. Where another program can convert it, the message ends
 * with a command that is safe to paste into a shell. Returns false. */
bool so_refuse_foreign(const so_foreign_file *file, const so_text *first_bytes, so_error *error);

#endif
