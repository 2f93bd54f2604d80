pkginclude_HEADERS += include/selfopt/network.h include/selfopt/stream.h
libcore_la_SOURCES += \
	src/network/adjacency.c src/network/adjacency.h \
	src/network/clusters.c src/network/clusters.h \
	src/network/copy.c src/network/copy.h \
	src/network/generate.c src/network/generate.h \
	src/network/graph.c src/network/graph.h \
	src/network/inhibit.c src/network/inhibit.h \
	src/network/internal.h \
	src/network/kinds.c src/network/kinds.h \
	src/network/network.c \
	src/network/partition.c \
	src/network/sample.h \
	src/network/stream-read.c src/network/stream-write.c src/network/stream.h

unit_tests += tests/bin/stream
tests_bin_stream_SOURCES = tests/unit/stream.c
tests_bin_stream_LDADD = $(TEST_LIBS)
dist_man_MANS += man/selfopt-network.5

bin_PROGRAMS += bin/so-generate bin/so-inhibit
bin_so_generate_SOURCES = tools/so-generate.c
bin_so_inhibit_SOURCES = tools/so-inhibit.c
