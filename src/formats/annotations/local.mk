pkginclude_HEADERS += include/selfopt/annotations.h
libcore_la_SOURCES += \
	src/formats/annotations/internal.h \
	src/formats/annotations/read-table.c \
	src/formats/annotations/read-workbook.c \
	src/formats/annotations/table.c src/formats/annotations/words.h

shell_tests += tests/tools/node-tables.sh tests/tools/worm-table.sh

unit_tests += tests/bin/annotations
tests_bin_annotations_SOURCES = tests/unit/formats/annotations.c
tests_bin_annotations_LDADD = $(TEST_LIBS)
