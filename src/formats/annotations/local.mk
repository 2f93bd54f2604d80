pkginclude_HEADERS += include/selfopt/annotations.h
libcore_la_SOURCES += \
	src/formats/annotations/choose-column.c src/formats/annotations/choose-column.h \
	src/formats/annotations/cluster-table.c \
	src/formats/annotations/groups.c src/formats/annotations/groups.h \
	src/formats/annotations/internal.h \
	src/formats/annotations/match-table.c src/formats/annotations/match-table.h \
	src/formats/annotations/name-matcher.c src/formats/annotations/name-matcher.h \
	src/formats/annotations/node-list.c src/formats/annotations/node-list.h \
	src/formats/annotations/read-table.c \
	src/formats/annotations/read-workbook.c \
	src/formats/annotations/table.c src/formats/annotations/words.h

bin_PROGRAMS += bin/so-cluster
bin_so_cluster_SOURCES = tools/so-cluster.c
dist_man_MANS += man/so-cluster.1
shell_tests += tests/tools/so-cluster.sh
shell_tests += tests/tools/node-tables.sh tests/tools/worm-table.sh

unit_tests += tests/bin/annotations
tests_bin_annotations_SOURCES = tests/unit/formats/annotations.c
tests_bin_annotations_LDADD = $(TEST_LIBS)
