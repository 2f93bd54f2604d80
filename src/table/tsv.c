#include "table/tsv.h"

#include "base/label.h"
#include "base/memory.h"
#include "base/number.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

typedef struct so_tsv_column {
    size_t heading; /* in `headings`, where a repeated one has one number */
    bool is_key, is_guessed;
} column_role;

bool so_tsv_begin(so_tsv *table, so_error *error)
{
    so_records *records = &table->records;
    bool marked;
    if (!so_records_are_marked(records, &marked, error))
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
    return so_equal(table->records.found, kind);
}

static bool take_header(so_tsv *table, so_error *error)
{
    const so_records *header = &table->records;
    so_names_free(&table->headings);
    if (!SO_RESERVE(table->columns, table->column_capacity, header->field_count, error))
        return false;
    for (size_t i = 0; i < header->field_count; i++) {
        column_role *column = &table->columns[i];
        if (!so_names_add(&table->headings, header->field[i], &column->heading, error))
            return false;
        if (table->declared_keys.count > 0)
            column->is_key = so_names_find(&table->declared_keys, header->field[i]) != SO_NOT_FOUND;
        else
            column->is_key = so_is_usual_key(header->field[i]);
        const so_cell_counts *cells = table->resaved.cells;
        column->is_guessed =
            !column->is_key && cells && cells[i].missing == 0 && cells[i].words > cells[i].numbers;
        column->is_key |= column->is_guessed;
    }
    table->width = header->field_count;
    return true;
}

static so_tsv_event take_row(so_tsv *table, so_error *error)
{
    size_t count = table->records.field_count;
    if (count == table->width)
        return SO_TSV_ROW;
    if (table->width == 0)
        return take_header(table, error) ? SO_TSV_HEADER : SO_TSV_FAILED;
    (void)so_fail_record(&table->records, error,
                         "this row has %zu fields and the header has %zu; %s", count, table->width,
                         so_tsv_is_resaved(table) ? "the table was cut short or edited"
                                                  : "put a tab between fields");
    return SO_TSV_FAILED;
}

static so_tsv_event take_mark(so_tsv *table, so_error *error)
{
    const so_records *mark = &table->records;
    bool ok = true;
    if (so_equal(mark->field[0], "#rate"))
        ok = so_rate_rules_add(&table->rate_rules, mark, error);
    if (so_equal(mark->field[0], "#keys"))
        for (size_t i = 1; ok && i < mark->field_count; i++)
            ok = so_names_add(&table->declared_keys, mark->field[i], NULL, error);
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
            so_names_free(&table->declared_keys);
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

const char *so_tsv_heading(const so_tsv *table, size_t column)
{
    return so_names_at(&table->headings, table->columns[column].heading);
}

bool so_tsv_rename(so_tsv *table, size_t column, const char *heading, so_error *error)
{
    return so_names_add(&table->headings, heading, &table->columns[column].heading, error);
}

size_t so_tsv_find(const so_tsv *table, const char *name)
{
    for (size_t column = 0; column < table->width; column++)
        if (so_equal(so_tsv_heading(table, column), name))
            return column;
    for (size_t column = 0; so_tsv_is_resaved(table) && column < table->width; column++)
        if (strcasecmp(so_tsv_heading(table, column), name) == 0)
            return column;
    return SO_NOT_FOUND;
}

bool so_tsv_is_key(const so_tsv *table, size_t column)
{
    return table->columns[column].is_key;
}

bool so_tsv_is_guessed_key(const so_tsv *table, size_t column)
{
    return table->columns[column].is_guessed;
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
    return so_is_missing_value(text) ||
           so_tsv_refuse(table, column, what, "a finite number or NA", error);
}

bool so_tsv_holds_numbers(const so_tsv *table, size_t column)
{
    const so_cell_counts *cells = table->resaved.cells;
    if (cells)
        return cells[column].numbers >= cells[column].words;
    return !so_key_holds_names(so_tsv_heading(table, column)) &&
           so_tsv_measurement(table, column, "", &(double){0}, &(so_error){0});
}

void so_tsv_close(so_tsv *table)
{
    so_records_free(&table->records);
    so_resaved_free(&table->resaved);
    so_rate_rules_free(&table->rate_rules);
    so_names_free(&table->headings);
    so_names_free(&table->declared_keys);
    free(table->columns);
    if (table->free_source)
        table->free_source(table->records.source);
    table->columns = NULL;
    table->free_source = NULL;
}
