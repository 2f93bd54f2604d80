#include "network/measure/measures.h"

#include "base/records.h"
#include "network/stream/stream.h"

#include <math.h>
#include <stdlib.h>

enum { DIGITS = 8 };

void so_put_measured_label(so_text *text, const so_network *network, so_measure_settings settings)
{
    so_put(text, so_network_label(network));
    if (settings.has_type)
        so_put_format(text, "/type=%s", so_edge_type_names[settings.type]);
}

so_measures *so_measures_new(const so_measure_table *table, const so_measure_request *request,
                             so_error *error)
{
    so_measures *measures = calloc(1, sizeof *measures);
    if (measures) {
        measures->table = table;
        measures->replicate = so_network_replicate(request->network);
        while (table->columns[measures->column_count].name)
            measures->column_count++;
        so_put_measured_label(&measures->label, request->network, request->settings);
        so_put_char(&measures->label, '\0');
        if (!measures->label.failed)
            return measures;
    }
    so_measures_free(measures);
    (void)so_fail_memory(error);
    return NULL;
}

bool so_measures_reserve(so_measures *measures, so_error *error)
{
    size_t count = measures->rows.count * measures->column_count;
    measures->values = calloc(count + 1, sizeof *measures->values);
    if (!measures->values)
        return so_fail_memory(error);
    for (size_t k = 0; k < count; k++)
        measures->values[k] = NAN;
    return true;
}

void so_measures_free(so_measures *measures)
{
    if (!measures)
        return;
    so_text_free(&measures->label);
    so_names_free(&measures->rows);
    free(measures->values);
    free(measures);
}

size_t so_measures_row_count(const so_measures *measures)
{
    return measures->rows.count;
}

const char *so_measures_row_name(const so_measures *measures, size_t row)
{
    return so_names_at(&measures->rows, row);
}

size_t so_measures_column_count(const so_measures *measures)
{
    return measures->column_count;
}

const char *so_measures_column_name(const so_measures *measures, size_t column)
{
    return measures->table->columns[column].name;
}

const double *so_measures_column(const so_measures *measures, const char *column)
{
    for (size_t k = 0; k < measures->column_count; k++)
        if (strcmp(so_measures_column_name(measures, k), column) == 0)
            return so_measures_at(measures, 0, k);
    return NULL;
}

double so_measures_get(const so_measures *measures, const char *row, const char *column)
{
    const double *values = so_measures_column(measures, column);
    size_t at = row ? so_names_find(&measures->rows, row) : 0;
    return values && at < measures->rows.count ? values[at] : NAN;
}

static void put_value(so_text *text, double value, bool is_count)
{
    so_put_char(text, '\t');
    if (!isfinite(value))
        so_put(text, "NA");
    else if (is_count && value < 0x1p64)
        so_put_count(text, (uint64_t)value);
    else
        so_put_rounded(text, value, DIGITS);
}

static void put_row(so_text *text, const so_measures *measures, size_t row)
{
    so_put_field(text, measures->label.bytes);
    so_put_char(text, '\t');
    so_put_count(text, measures->replicate);
    if (measures->table->row_heading) {
        so_put_char(text, '\t');
        so_put_field(text, so_measures_row_name(measures, row));
    }
    for (size_t column = 0; column < measures->column_count; column++)
        put_value(text, *so_measures_at(measures, row, column),
                  measures->table->columns[column].is_count);
    so_put_char(text, '\n');
}

bool so_measures_write(const so_measures *measures, FILE *file, const char *name, so_error *error)
{
    so_text text = {0};
    bool ok = true;
    for (size_t row = 0; ok && row < measures->rows.count; row++) {
        put_row(&text, measures, row);
        ok = so_text_spill(&text, file, name, error);
    }
    ok = ok && so_text_flush(&text, file, name, error);
    so_text_free(&text);
    return ok;
}
