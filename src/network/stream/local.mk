libcore_la_SOURCES += \
	src/network/stream/read.c \
	src/network/stream/stream.h \
	src/network/stream/write.c
pkginclude_HEADERS += include/selfopt/stream.h
dist_man_MANS += man/selfopt-network.5

unit_tests += tests/bin/stream
tests_bin_stream_SOURCES = tests/unit/network/stream.c
tests_bin_stream_LDADD = $(TEST_LIBS)
