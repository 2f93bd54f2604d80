pkginclude_HEADERS += include/selfopt/community.h
libcore_la_SOURCES += \
	src/network/community/detect.c \
	src/network/community/igraph-methods.c \
	src/network/community/methods.h \
	src/network/community/map-equation.c \
	src/network/community/random-walk.c \
	src/network/community/signed-modularity.c

unit_tests += tests/bin/clusters
tests_bin_clusters_SOURCES = tests/unit/network/clusters.c
tests_bin_clusters_LDADD = $(TEST_LIBS)

bench_programs += tests/bin/map-lengths
tests_bin_map_lengths_SOURCES = tests/bench/map-lengths.c
