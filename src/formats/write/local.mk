pkginclude_HEADERS += include/selfopt/write.h
libcore_la_SOURCES += \
	src/formats/write/dot.c \
	src/formats/write/export.c src/formats/write/export.h \
	src/formats/write/exporter.c \
	src/formats/write/gexf.c \
	src/formats/write/gml.c \
	src/formats/write/graphml.c \
	src/formats/write/pajek.c \
	src/formats/write/tables.c

bin_PROGRAMS += bin/so-write
bin_so_write_SOURCES = tools/so-write.c
dist_man_MANS += man/so-write.1
shell_tests += tests/tools/so-write.sh
unit_tests += tests/bin/write
tests_bin_write_SOURCES = tests/unit/formats/write.c
tests_bin_write_LDADD = $(TEST_LIBS)
EXTRA_DIST += tests/tools/other-tools.py
