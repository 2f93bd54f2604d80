/* Traces, through every table of so-summary, and tables of ground states. */
#include "targets.h"

#include "analysis/pooled-table.h"

static void report(so_summary *summary, so_names *commands, so_error *error)
{
    FILE *nowhere = fopen("/dev/null", "w");
    for (size_t kind = 0; so_report_words[kind]; kind++)
        so_report_write((so_report)kind, summary, commands, nowhere, "nowhere", error);
    fclose(nowhere);
}

static void summarise(so_tsv *table, bool partial, so_error *error)
{
    so_summary summary = {0};
    so_names commands = {0};
    so_trace trace = {.on_row = so_summary_add, .context = &summary};
    for (size_t kind = 0; so_report_words[kind]; kind++)
        so_report_prepare((so_report)kind, &summary);
    if (so_trace_read(&trace, table, error) && so_trace_finish(&trace, partial, &commands, error) &&
        so_summary_finish(&summary, error))
        report(&summary, &commands, error);
    so_trace_free(&trace);
    so_summary_free(&summary);
    so_names_free(&commands);
}

void fuzz_trace(const char *bytes, size_t size)
{
    so_error error = {0};
    so_grounds grounds = {0};
    so_tsv table;
    FILE *file = fmemopen((void *)bytes, size, "rb");
    if (so_tsv_open(&table, file, "fuzz", NULL, &error)) {
        if (so_tsv_is(&table, "ground"))
            so_grounds_read(&grounds, &table, &error);
        else if (so_tsv_is(&table, "trace"))
            summarise(&table, size % 2, &error);
    }
    so_grounds_free(&grounds);
    so_tsv_close(&table);
    fclose(file);
}
