pkginclude_HEADERS += include/selfopt/read.h
libcore_la_SOURCES += \
	src/formats/attributes.c src/formats/attributes.h \
	src/formats/built-in.c src/formats/built-in.h \
	src/formats/catalogue.c \
	src/formats/cell.c src/formats/cell.h \
	src/formats/columns.c src/formats/columns.h \
	src/formats/delimited.c \
	src/formats/detect.c \
	src/formats/dot-write.c \
	src/formats/draft.c src/formats/draft.h \
	src/formats/edge-layout.c src/formats/edge-layout.h \
	src/formats/edge-list.c \
	src/formats/encoding.c src/formats/encoding.h \
	src/formats/ends.c src/formats/ends.h \
	src/formats/entities.c src/formats/entities.h \
	src/formats/export.c src/formats/export.h \
	src/formats/fold.c src/formats/fold.h \
	src/formats/gexf-read.c \
	src/formats/gexf-write.c \
	src/formats/gml-read.c \
	src/formats/gml-write.c \
	src/formats/graphml-read.c \
	src/formats/graphml-write.c \
	src/formats/headings.c src/formats/headings.h \
	src/formats/input.c src/formats/input.h \
	src/formats/keys.c src/formats/keys.h \
	src/formats/limits.h \
	src/formats/match.c \
	src/formats/matrix.c src/formats/matrix.h \
	src/formats/matrix-layout.c src/formats/matrix-layout.h \
	src/formats/matrix-names.c \
	src/formats/neuroml.c \
	src/formats/own-read.c \
	src/formats/own-rows.c \
	src/formats/package.c src/formats/package.h \
	src/formats/pairs.h \
	src/formats/pajek-read.c \
	src/formats/pajek-write.c \
	src/formats/read.c src/formats/read.h \
	src/formats/readers.h \
	src/formats/rows.c src/formats/rows.h \
	src/formats/separator.c src/formats/separator.h \
	src/formats/settle.c \
	src/formats/shape.c src/formats/shape.h \
	src/formats/source.c src/formats/source.h \
	src/formats/table.c src/formats/table.h \
	src/formats/tables-write.c \
	src/formats/with-igraph.c src/formats/with-igraph.h \
	src/formats/xlsx.c \
	src/formats/xml.c src/formats/xml.h

bin_PROGRAMS += bin/so-read bin/so-write
bin_so_read_SOURCES = tools/so-read.c
bin_so_write_SOURCES = tools/so-write.c
dist_man_MANS += man/so-read.1 man/so-write.1 man/selfopt-formats.7

unit_tests += tests/bin/formats
tests_bin_formats_SOURCES = tests/unit/formats.c
tests_bin_formats_LDADD = $(TEST_LIBS)

shell_tests += tests/tools/expected.sh tests/tools/so-read.sh tests/tools/so-write.sh \
	tests/tools/read-edges.sh tests/tools/read-matrix.sh tests/tools/read-graphs.sh
EXTRA_DIST += tests/tools/reading.sh tests/tools/other-tools.py
bench_scripts += tests/bench/read.sh

include data/local.mk
include tests/fuzz/local.mk
