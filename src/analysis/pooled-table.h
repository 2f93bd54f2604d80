/* The tables of so-summary(1). */
#ifndef SO_ANALYSIS_REPORT_H
#define SO_ANALYSIS_REPORT_H

#include "analysis/summary/summary.h"

typedef enum {
    SO_REPORT_SUMMARY,
    SO_REPORT_RUNS,
    SO_REPORT_EFFECT,
    SO_REPORT_RUN_EFFECTS,
    SO_REPORT_HISTOGRAM,
    SO_REPORTS
} so_report;

/* The kinds in the tables' first marks, by so_report, then NULL. */
extern const char *const so_report_words[];

/* Before the first row: makes the summary keep what this table needs. */
void so_report_prepare(so_report report, so_summary *summary);

/* Writes a whole table of a finished summary, with its marks. */
bool so_report_write(so_report report, const so_summary *summary, const so_names *commands,
                     FILE *file, const char *name, so_error *error);

#endif
