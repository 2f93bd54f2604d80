/* The envelope that network streams and tables share: tab-separated records between marks.
 *
 *     #selfopt-KIND <tab> VERSION
 *     #command <tab> so-read jarrell
 *     ...records...
 *     #version <tab> RELEASE
 *     #end
 *
 * One such section is a whole file, and so are several joined by cat. */
#ifndef SO_BASE_RECORDS_H
#define SO_BASE_RECORDS_H

#include "base/names.h"

/* Puts the version mark, at the newest format version of this kind. */
void so_put_version(so_text *text, const char *kind);
void so_put_end(so_text *text);
void so_put_command(so_text *text, const char *command);

/* Puts users' text as one field. What would split the record, open a comment or a quotation, or
 * start a spreadsheet formula is written as %XX. */
void so_put_field(so_text *text, const char *string);

typedef enum {
    SO_RECORD_FAILED,
    SO_RECORD_BEGIN, /* a version mark */
    SO_RECORD_MARK,  /* another line that starts with '#', such as "#shard", or a comment */
    SO_RECORD_ROW,
    SO_RECORD_END,
    SO_RECORD_EOF
} so_record;

/* Puts up to `size` bytes in `out` and returns how many: 0 at the end of the input, and -1 after
 * setting `error`. */
typedef long so_read_bytes(void *source, char *out, size_t size, so_error *error);

/* Set the members of the first group and zero the rest. */
typedef struct {
    FILE *file;
    const char *name;
    const char *kind;   /* "network", "trace", ...; NULL takes any, and `found` tells which */
    so_names *commands; /* collects the command marks; may be NULL */
    so_read_bytes
        *read; /* if not NULL, the bytes come from read(source, ...) and not from `file` */
    void *source;

    /* The current record, with %XX decoded. It is valid until the next is read. */
    char **field;
    size_t field_count;
    size_t line;
    char found[32];

    bool in_section, at_eof;
    char *buffer;
    size_t filled, consumed, field_capacity;
} so_records;

/* Fails on input of another kind, of a later version, or cut short. In the last case alone,
 * `in_section` is still true. Blank lines are skipped, and a line may end in CR LF. */
so_record so_records_next(so_records *records, so_error *error);

/* The rest serves a reader of tables that have lost their marks. */

/* Before the first record: whether the input starts with a version mark, or is empty. */
bool so_records_are_marked(so_records *records, bool *marked, so_error *error);

/* The next line that is not blank, which the caller may change, or NULL at the end. */
bool so_records_next_line(so_records *records, char **text, so_error *error);

/* Makes that line the current record, as so_split_fields divides it. */
bool so_records_split(so_records *records, char *line, char separator, so_error *error);

/* What has been read ahead of the current line: up to 64 KiB, of which the last line may be cut. */
const char *so_records_ahead(const so_records *records, size_t *length);

/* Undoes so_put_field in place. If a % has no code after it, it returns false and changes nothing.
 */
bool so_decode_field(char *field);

/* Fails, saying what a file with this first line is if it can tell, and giving `remedy` if not. */
bool so_records_refuse_foreign(const so_records *records, const char *first_line,
                               const char *remedy, so_error *error);

/* Fails unless `kind` is wanted, and otherwise makes it the one `found`. */
bool so_records_accept_kind(so_records *records, const char *kind, so_error *error);

/* Frees the buffers and leaves the file open. */
void so_records_free(so_records *records);

#define so_fail_record(records, error, ...)                                                        \
    so_fail_at(error, (records)->name, (records)->line, __VA_ARGS__)

#endif
