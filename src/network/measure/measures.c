#include "network/measure/measures.h"

#include "base/label.h"
#include "network/fingerprint.h"
#include "network/stream/stream.h"

#include <math.h>
#include <stdlib.h>

void so_put_measured_label(so_text *text, const so_network *network, so_measure_settings settings)
{
    so_put(text, so_network_label(network));
    if (settings.has_type)
        so_label_add(text, "type", so_edge_type_names[settings.type]);
}

static bool describe(so_measured_network *about, const so_network *network,
                     so_measure_settings settings, so_error *error)
{
    about->replicate = so_network_replicate(network);
    about->history = *so_network_history(network);
    so_put_measured_label(&about->label, network, settings);
    so_put_char(&about->label, '\0');
    return (!about->label.failed || so_fail_memory(error)) &&
           so_network_fingerprint(network, &about->fingerprint, error);
}

so_measures *so_measures_new(const so_measure_table *table, const so_measure_request *request,
                             so_error *error)
{
    so_measures *measures = SO_NEW(so_measures, error, .table = table);
    if (!measures)
        return NULL;
    while (table->columns[measures->column_count].name)
        measures->column_count++;
    if (describe(&measures->network, request->network, request->settings, error) &&
        (!request->other || describe(&measures->other, request->other, request->settings, error)))
        return measures;
    so_measures_free(measures);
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
    so_text_free(&measures->network.label);
    so_text_free(&measures->other.label);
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
        if (so_equal(so_measures_column_name(measures, k), column))
            return so_measures_at(measures, 0, k);
    return NULL;
}

double so_measures_get(const so_measures *measures, const char *row, const char *column)
{
    const double *values = so_measures_column(measures, column);
    size_t at = row ? so_names_find(&measures->rows, row) : 0;
    return values && at < measures->rows.count ? values[at] : NAN;
}

bool so_begin_measures(const so_measure_table *table, so_results *results, so_error *error)
{
    if (so_results_have_begun(results))
        return true;
    if (!so_results_begin(results, table == &so_scopes_table ? "info" : "measure", NULL, error))
        return false;
    so_results_put_keys(results, "network replicate");
    if (table->row_heading)
        so_results_put_key(results, table->row_heading);
    for (const so_measure_column *column = table->columns; column->name; column++)
        (column->is_key ? so_results_put_key : so_results_put_text)(results, column->name);
    return so_results_end_row(results, error);
}

static bool put_rows(const so_measures *measures, so_results *results, so_error *error)
{
    for (size_t row = 0; row < measures->rows.count; row++) {
        so_results_put_text(results, measures->network.label.bytes);
        so_results_put_count(results, measures->network.replicate);
        if (measures->table->row_heading)
            so_results_put_text(results, so_measures_row_name(measures, row));
        for (size_t column = 0; column < measures->column_count; column++) {
            double value = *so_measures_at(measures, row, column);
            if (measures->table->columns[column].is_count && value < 0x1p64)
                so_results_put_count(results, (uint64_t)value);
            else
                so_results_put_number(results, value, SO_MEASURE_DIGITS);
        }
        if (!so_results_end_row(results, error))
            return false;
    }
    return true;
}

static void put_mark(so_results *results, const so_measured_network *about)
{
    so_provenance provenance = {about->fingerprint, about->history.draw_count,
                                about->history.draws};
    so_results_put_marks(results, &(so_run_name){.label = about->label.bytes,
                                                 .replicate = about->replicate,
                                                 .provenance = &provenance});
}

bool so_measures_put(const so_measures *measures, so_results *results, so_error *error)
{
    if (!so_begin_measures(measures->table, results, error))
        return false;
    put_mark(results, &measures->network);
    if (measures->other.label.bytes)
        put_mark(results, &measures->other);
    return put_rows(measures, results, error);
}

bool so_measures_write(const so_measures *measures, FILE *file, const char *name, so_error *error)
{
    so_results *results = so_results_new(file, name, error);
    bool ok = results && put_rows(measures, results, error) && so_results_flush(results, error);
    so_results_free(results);
    return ok;
}
