pkginclude_HEADERS += include/selfopt/measure.h
libcore_la_SOURCES += \
	src/network/measure/betweenness.c \
	src/network/measure/info.c \
	src/network/measure/measurement.c \
	src/network/measure/measures.c src/network/measure/measures.h \
	src/network/measure/nodes.c \
	src/network/measure/overlap.c \
	src/network/measure/paths.c \
	src/network/measure/algorithms.h \
	src/network/measure/rich-club.c \
	src/network/measure/simple-graph.c src/network/measure/simple-graph.h \
	src/network/measure/triads.c \
	src/network/measure/triangles.c \
	src/network/measure/whole-network.c

bin_PROGRAMS += bin/so-info bin/so-measure
bin_so_info_SOURCES = tools/so-info.c
bin_so_measure_SOURCES = tools/so-measure.c
dist_man_MANS += man/so-info.1 man/so-measure.1
shell_tests += tests/tools/so-info.sh tests/tools/so-measure.sh
EXTRA_DIST += tests/tools/measures.py
bench_scripts += tests/bench/baseline-nodes.sh

unit_tests += tests/bin/paths
tests_bin_paths_SOURCES = tests/unit/network/paths.c
tests_bin_paths_LDADD = $(TEST_LIBS)
