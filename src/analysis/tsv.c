#include "analysis/tsv.h"

#include "base/number.h"

bool so_tsv_open(so_tsv *table, FILE *file, const char *name, const char *kind, so_error *error)
{
    *table = (so_tsv){.records = {.file = file, .name = name, .kind = kind}};
    if (so_records_next(&table->records, error) != SO_RECORD_BEGIN)
        return false;
    table->records.kind = table->records.found;
    return true;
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
                         "this row has %zu fields and the header has %zu; put a tab between fields",
                         count, table->width);
    return SO_TSV_FAILED;
}

so_tsv_event so_tsv_next(so_tsv *table, so_error *error)
{
    for (;;)
        switch (so_records_next(&table->records, error)) {
        case SO_RECORD_ROW:
            return take_row(table, error);
        case SO_RECORD_BEGIN:
            table->width = 0;
            break;
        case SO_RECORD_MARK:
            return SO_TSV_MARK;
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

bool so_tsv_count(const so_tsv *table, size_t column, const char *what, uint64_t least,
                  uint64_t *value, so_error *error)
{
    return (so_parse_count(table->records.field[column], value) && *value >= least) ||
           so_tsv_refuse(table, column, what, least ? "a whole number from 1" : "a whole number",
                         error);
}

bool so_tsv_flag(const so_tsv *table, size_t column, const char *what, bool *value, so_error *error)
{
    const char *text = table->records.field[column];
    *value = text[0] == '1';
    return ((*value || text[0] == '0') && !text[1]) ||
           so_tsv_refuse(table, column, what, "0 or 1", error);
}

void so_tsv_close(so_tsv *table)
{
    so_records_free(&table->records);
}
