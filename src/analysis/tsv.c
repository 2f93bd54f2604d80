#include "analysis/tsv.h"

#include "base/memory.h"
#include "base/number.h"
#include "formats/input/unpack.h"

#include <math.h>
#include <strings.h>

static long read_unpacked(void *context, char *out, size_t size, so_error *error)
{
    so_tsv *table = context;
    while (table->unpacked_taken == table->unpacked.length) {
        if (table->unpacked_all)
            return 0;
        table->unpacked.length = table->unpacked_taken = 0;
        if (!so_source_read(table->packed, &table->unpacked, &table->unpacked_all, error))
            return -1;
    }
    size = SO_MIN(size, table->unpacked.length - table->unpacked_taken);
    memcpy(out, table->unpacked.bytes + table->unpacked_taken, size);
    table->unpacked_taken += size;
    return (long)size;
}

/* A table that starts with its mark is not compressed, and is read without a copy. */
static bool prepare_unpacking(so_tsv *table, so_error *error)
{
    so_records *records = &table->records;
    int first = getc(records->file);
    if (first == EOF)
        return !ferror(records->file) || so_fail_errno(error, records->name);
    if (ungetc(first, records->file) == '#')
        return true;
    table->packed = so_source_new(records->file, records->name, error);
    records->read = read_unpacked;
    records->source = table;
    return table->packed != NULL;
}

bool so_tsv_open(so_tsv *table, FILE *file, const char *name, const char *kind, so_error *error)
{
    *table = (so_tsv){.records = {.file = file, .name = name, .kind = kind}};
    so_records *records = &table->records;
    bool marked;
    if (!prepare_unpacking(table, error) || !so_records_are_marked(records, &marked, error))
        return false;
    if (marked ? so_records_next(records, error) != SO_RECORD_BEGIN
               : !so_resaved_begin(&table->resaved, records, error))
        return false;
    records->kind = records->found;
    return true;
}

bool so_tsv_is_resaved(const so_tsv *table)
{
    return table->resaved.separator != 0;
}

const char *so_tsv_rate_rule(const so_tsv *table, const char *label, uint64_t replicate,
                             double rate)
{
    return so_rate_rules_find(&table->rate_rules, label, replicate, rate);
}

bool so_tsv_is(const so_tsv *table, const char *kind)
{
    return strcmp(table->records.found, kind) == 0;
}

static so_tsv_event take_row(so_tsv *table, so_error *error)
{
    size_t count = table->records.field_count;
    if (count == table->width)
        return SO_TSV_ROW;
    if (table->width == 0) {
        table->width = count;
        return SO_TSV_HEADER;
    }
    (void)so_fail_record(&table->records, error,
                         "this row has %zu fields and the header has %zu; %s", count, table->width,
                         so_tsv_is_resaved(table) ? "the table was cut short or edited"
                                                  : "put a tab between fields");
    return SO_TSV_FAILED;
}

static so_tsv_event take_mark(so_tsv *table, so_error *error)
{
    bool ok = strcmp(table->records.field[0], "#rate") != 0 ||
              so_rate_rules_add(&table->rate_rules, &table->records, error);
    return ok ? SO_TSV_MARK : SO_TSV_FAILED;
}

/* A table without marks is one section, whose header row so_tsv_open has read. */
static so_record next_record(so_tsv *table, so_error *error)
{
    if (!so_tsv_is_resaved(table))
        return so_records_next(&table->records, error);
    if (table->width == 0)
        return SO_RECORD_ROW;
    if (table->resaved_has_ended)
        return SO_RECORD_EOF;
    so_record record = so_resaved_next(&table->resaved, &table->records, error);
    table->resaved_has_ended = record == SO_RECORD_EOF;
    return table->resaved_has_ended ? SO_RECORD_END : record;
}

so_tsv_event so_tsv_next(so_tsv *table, so_error *error)
{
    for (;;)
        switch (next_record(table, error)) {
        case SO_RECORD_ROW:
            return take_row(table, error);
        case SO_RECORD_BEGIN:
            table->width = 0;
            break;
        case SO_RECORD_MARK:
            return take_mark(table, error);
        case SO_RECORD_END:
            return SO_TSV_END;
        case SO_RECORD_EOF:
            return SO_TSV_EOF;
        case SO_RECORD_FAILED:
            return SO_TSV_FAILED;
        }
}

size_t so_tsv_find(const so_tsv *table, const char *name)
{
    for (size_t column = 0; column < table->width; column++)
        if (strcmp(table->records.field[column], name) == 0)
            return column;
    return SO_NOT_FOUND;
}

bool so_tsv_require(const so_tsv *table, const char *const *names, size_t count, size_t *columns,
                    so_error *error)
{
    for (size_t i = 0; i < count; i++) {
        columns[i] = so_tsv_find(table, names[i]);
        if (columns[i] == SO_NOT_FOUND)
            return so_fail_record(&table->records, error,
                                  "the header row has no column '%s'; a filter must keep that row "
                                  "and its tabs as they are",
                                  names[i]);
    }
    return true;
}

bool so_tsv_next_row(so_tsv *table, const char *const *names, size_t count, size_t *columns,
                     so_error *error)
{
    for (;;) {
        so_tsv_event event = so_tsv_next(table, error);
        if (event == SO_TSV_ROW || event == SO_TSV_EOF || event == SO_TSV_FAILED)
            return event == SO_TSV_ROW;
        if (event == SO_TSV_HEADER && !so_tsv_require(table, names, count, columns, error))
            return false;
    }
}

bool so_tsv_real(const so_tsv *table, size_t column, const char *what, double *value,
                 so_error *error)
{
    return so_parse_real(table->records.field[column], value) ||
           so_tsv_refuse(table, column, what, "a finite number", error);
}

static bool parse_real_count(const char *text, uint64_t *value)
{
    double real;
    if (!so_parse_real(text, &real) || real < 0 || real > 0x1p53 || real != floor(real))
        return false;
    *value = (uint64_t)real;
    return true;
}

bool so_tsv_count(const so_tsv *table, size_t column, const char *what, uint64_t least,
                  uint64_t *value, so_error *error)
{
    const char *text = table->records.field[column];
    bool parsed =
        so_parse_count(text, value) || (so_tsv_is_resaved(table) && parse_real_count(text, value));
    return (parsed && *value >= least) ||
           so_tsv_refuse(table, column, what, least ? "a whole number from 1" : "a whole number",
                         error);
}

static bool parse_truth(const char *text, bool *value)
{
    uint64_t count;
    if (parse_real_count(text, &count)) {
        *value = count == 1;
        return count <= 1;
    }
    *value = strcasecmp(text, "true") == 0;
    return *value || strcasecmp(text, "false") == 0;
}

bool so_tsv_flag(const so_tsv *table, size_t column, const char *what, bool *value, so_error *error)
{
    const char *text = table->records.field[column];
    *value = text[0] == '1';
    return ((*value || text[0] == '0') && !text[1]) ||
           (so_tsv_is_resaved(table) && parse_truth(text, value)) ||
           so_tsv_refuse(table, column, what, "0 or 1", error);
}

bool so_tsv_measurement(const so_tsv *table, size_t column, const char *what, double *value,
                        so_error *error)
{
    const char *text = table->records.field[column];
    bool truth;
    if (so_parse_real(text, value))
        return true;
    if (parse_truth(text, &truth)) {
        *value = truth;
        return true;
    }
    *value = NAN;
    return strcmp(text, "NA") == 0 || strcasecmp(text, "NaN") == 0 ||
           so_tsv_refuse(table, column, what, "a finite number or NA", error);
}

void so_tsv_close(so_tsv *table)
{
    so_records_free(&table->records);
    so_resaved_free(&table->resaved);
    so_rate_rules_free(&table->rate_rules);
    so_text_free(&table->unpacked);
    so_source_free(table->packed);
    table->packed = NULL;
}
