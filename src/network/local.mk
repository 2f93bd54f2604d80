pkginclude_HEADERS += include/selfopt/network.h include/selfopt/stream.h
libcore_la_SOURCES += \
	src/network/adjacency.c src/network/adjacency.h \
	src/network/copy.c src/network/copy.h \
	src/network/graph.c src/network/graph.h \
	src/network/internal.h \
	src/network/network.c \
	src/network/partition.c \
	src/network/stream-read.c src/network/stream-write.c src/network/stream.h

unit_tests += tests/bin/stream
tests_bin_stream_SOURCES = tests/unit/stream.c
tests_bin_stream_LDADD = $(TEST_LIBS)
dist_man_MANS += man/selfopt-network.5
