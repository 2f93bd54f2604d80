AM_CPPFLAGS += $(XML_CFLAGS) $(ZIP_CFLAGS) $(ARCHIVE_CFLAGS) \
	$(FREEXL_CFLAGS) $(JANSSON_CFLAGS) $(MATIO_CFLAGS)
libcore_la_LIBADD += $(XML_LIBS) $(ZIP_LIBS) $(ICONV_LIBS)

pkginclude_HEADERS += include/selfopt/read.h
libcore_la_SOURCES += \
	src/formats/build-network.c \
	src/formats/built-in.c src/formats/built-in.h \
	src/formats/catalogue.c src/formats/catalogue.h \
	src/formats/label-list.c src/formats/label-list.h \
	src/formats/limits.h \
	src/formats/doubts.c \
	src/formats/names-file.c \
	src/formats/normalise-name.c src/formats/normalise-name.h \
	src/formats/own-formats.c \
	src/formats/parsed-graph.c src/formats/parsed-graph.h \
	src/formats/read-options.c \
	src/formats/read.h \
	src/formats/readings.c src/formats/readings.h \
	src/formats/recognise-text.c \
	src/formats/registry.c src/formats/registry.h

bin_PROGRAMS += bin/so-read
bin_so_read_SOURCES = tools/so-read.c
dist_man_MANS += man/so-read.1
shell_tests += tests/tools/so-read.sh
dist_man_MANS += man/selfopt-formats.7

unit_tests += tests/bin/formats
tests_bin_formats_SOURCES = tests/unit/formats/formats.c
tests_bin_formats_LDADD = $(TEST_LIBS)

shell_tests += tests/tools/expected.sh
EXTRA_DIST += tests/tools/reading.sh
bench_scripts += tests/bench/read.sh

include src/formats/input/local.mk
include src/formats/table/local.mk
include src/formats/graph/local.mk
include src/formats/array/local.mk
include src/formats/write/local.mk
include src/formats/annotations/local.mk
include data/local.mk
include tests/fuzz/local.mk
