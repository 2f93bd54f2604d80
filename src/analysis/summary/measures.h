/* The columns of so-summary's tables, as functions of the totals. */
#ifndef SO_ANALYSIS_SUMMARY_MEASURES_H
#define SO_ANALYSIS_SUMMARY_MEASURES_H

#include "analysis/pooled-table.h"

/* Of the tables with a row for each phase, and of those that compare after with before. */
extern const so_pooled_column so_phase_columns[], so_effect_columns[];

#endif
