libcore_la_SOURCES += \
	src/analysis/summary/average.c src/analysis/summary/average.h \
	src/analysis/summary/measures.c src/analysis/summary/measures.h \
	src/analysis/grounds.c src/analysis/grounds.h \
	src/analysis/pooled-table.c src/analysis/pooled-table.h \
	src/analysis/input/shards.c src/analysis/input/shards.h \
	src/analysis/statistics.c src/analysis/statistics.h \
	src/analysis/summary/summary.c src/analysis/summary/summary.h \
	src/analysis/tsv.c src/analysis/tsv.h \
	src/analysis/bounded-counts.c src/analysis/bounded-counts.h \
	src/analysis/trace.c src/analysis/trace.h

bin_PROGRAMS += bin/so-summary
bin_so_summary_SOURCES = tools/so-summary.c
dist_man_MANS += man/so-summary.1
shell_tests += tests/tools/so-summary.sh

unit_tests += tests/bin/statistics
tests_bin_statistics_SOURCES = tests/unit/statistics.c
tests_bin_statistics_LDADD = $(TEST_LIBS)
