pkginclude_HEADERS += include/selfopt/read.h
libcore_la_SOURCES += \
	src/formats/built-in.c src/formats/built-in.h \
	src/formats/catalogue.c \
	src/formats/cell.c src/formats/cell.h \
	src/formats/columns.c src/formats/columns.h \
	src/formats/delimited.c \
	src/formats/detect.c \
	src/formats/draft.c src/formats/draft.h \
	src/formats/edge-layout.c src/formats/edge-layout.h \
	src/formats/edge-list.c \
	src/formats/encoding.c src/formats/encoding.h \
	src/formats/fold.c src/formats/fold.h \
	src/formats/headings.c src/formats/headings.h \
	src/formats/input.c src/formats/input.h \
	src/formats/limits.h \
	src/formats/match.c \
	src/formats/own-rows.c \
	src/formats/package.c src/formats/package.h \
	src/formats/pairs.h \
	src/formats/read.c src/formats/read.h \
	src/formats/readers.h \
	src/formats/rows.c src/formats/rows.h \
	src/formats/separator.c src/formats/separator.h \
	src/formats/settle.c \
	src/formats/shape.c src/formats/shape.h \
	src/formats/source.c src/formats/source.h \
	src/formats/table.c src/formats/table.h \
	src/formats/xlsx.c \
	src/formats/xml.c src/formats/xml.h

bin_PROGRAMS += bin/so-read
bin_so_read_SOURCES = tools/so-read.c

include data/local.mk
include tests/fuzz/local.mk
