/* Traces, through every table of so-summary, and tables of ground states. */
#include "targets.h"

#include <selfopt/summary.h>

enum { TABLES = SO_HISTOGRAM_TABLE + 1 };

static void summarise(FILE *file, bool option, so_error *error)
{
    so_summary *summary = so_summary_new(error);
    so_results *results[TABLES];
    for (so_summary_table table = 0; table <= SO_HISTOGRAM_TABLE; table++) {
        results[table] = so_results_new(NULL, NULL, error);
        so_summary_add_table(summary, table, results[table], error);
    }
    so_summary_set_partial(summary, option);
    so_summary_set_each_stimulus(summary, option);
    if (so_summary_read(summary, file, "fuzz", error))
        so_summary_finish(summary, error);
    so_summary_free(summary);
    for (size_t table = 0; table < TABLES; table++)
        so_results_free(results[table]);
}

static void read_grounds(FILE *file, bool option, so_error *error)
{
    (void)option;
    so_summary *summary = so_summary_new(error);
    so_summary_read_grounds(summary, file, "fuzz", error);
    so_summary_free(summary);
}

void fuzz_trace(const char *bytes, size_t size)
{
    static void (*const readers[])(FILE *, bool, so_error *) = {summarise, read_grounds};
    for (size_t i = 0; i < sizeof readers / sizeof *readers; i++) {
        FILE *file = fmemopen((void *)bytes, size, "rb");
        readers[i](file, size % 2, &(so_error){0});
        fclose(file);
    }
}
