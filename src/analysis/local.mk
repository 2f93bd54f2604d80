libcore_la_SOURCES += \
	src/analysis/average.c src/analysis/average.h \
	src/analysis/columns.c src/analysis/columns.h \
	src/analysis/grounds.c src/analysis/grounds.h \
	src/analysis/report.c src/analysis/report.h \
	src/analysis/shards.c src/analysis/shards.h \
	src/analysis/statistics.c src/analysis/statistics.h \
	src/analysis/summary.c src/analysis/summary.h \
	src/analysis/tsv.c src/analysis/tsv.h \
	src/analysis/tally.c src/analysis/tally.h \
	src/analysis/trace.c src/analysis/trace.h

bin_PROGRAMS += bin/so-summary
bin_so_summary_SOURCES = tools/so-summary.c
dist_man_MANS += man/so-summary.1
shell_tests += tests/tools/so-summary.sh

unit_tests += tests/bin/statistics
tests_bin_statistics_SOURCES = tests/unit/statistics.c
tests_bin_statistics_LDADD = $(TEST_LIBS)
