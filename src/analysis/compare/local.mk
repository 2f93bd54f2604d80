pkginclude_HEADERS += include/selfopt/compare.h
libcore_la_SOURCES += \
	src/analysis/units.c src/analysis/units.h \
	src/analysis/compare/caveats.c \
	src/analysis/compare/compare.c \
	src/analysis/compare/conditions.c src/analysis/compare/conditions.h \
	src/analysis/compare/contrast.c src/analysis/compare/contrast.h \
	src/analysis/compare/differences.c \
	src/analysis/compare/observations.c src/analysis/compare/observations.h \
	src/analysis/compare/references.c \
	src/analysis/compare/series.c \
	src/analysis/compare/side.c src/analysis/compare/side.h \
	src/analysis/compare/tests.h src/analysis/compare/trends.c

bin_PROGRAMS += bin/so-compare
bin_so_compare_SOURCES = tools/so-compare.c
dist_man_MANS += man/so-compare.1
shell_tests += tests/tools/so-compare.sh tests/tools/calibration.sh
EXTRA_DIST += tests/tools/compare-with-scipy.py
bench_scripts += tests/bench/compare.sh
