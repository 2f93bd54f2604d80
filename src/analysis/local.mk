pkginclude_HEADERS += include/selfopt/summary.h
libcore_la_SOURCES += \
	src/analysis/bounded-counts.c src/analysis/bounded-counts.h \
	src/analysis/grounds.c src/analysis/grounds.h \
	src/analysis/pooled-table.c src/analysis/pooled-table.h \
	src/analysis/pools.c src/analysis/pools.h \
	src/analysis/states.c src/analysis/states.h \
	src/analysis/statistics.c src/analysis/statistics.h \
	src/analysis/trace.c src/analysis/trace.h \
	src/analysis/input/open-table.c src/analysis/input/open-table.h \
	src/analysis/input/run-reader.c src/analysis/input/run-reader.h \
	src/analysis/input/shards.c src/analysis/input/shards.h \
	src/analysis/summary/average.c src/analysis/summary/average.h \
	src/analysis/summary/cautions.c \
	src/analysis/summary/measures.c \
	src/analysis/summary/stages.c \
	src/analysis/summary/summary.c \
	src/analysis/summary/totals.c src/analysis/summary/totals.h

bin_PROGRAMS += bin/so-summary
bin_so_summary_SOURCES = tools/so-summary.c
dist_man_MANS += man/so-summary.1
shell_tests += tests/tools/so-summary.sh tests/tools/baselines.sh tests/tools/belonging.sh \
	 tests/tools/saved-again.sh

unit_tests += tests/bin/statistics
tests_bin_statistics_SOURCES = tests/unit/analysis/statistics.c
tests_bin_statistics_LDADD = $(TEST_LIBS)

unit_tests += tests/bin/results
tests_bin_results_SOURCES = tests/unit/analysis/results.c
tests_bin_results_LDADD = $(TEST_LIBS)

include src/analysis/activity/local.mk
include src/analysis/attractors/local.mk
include src/analysis/compare/local.mk
