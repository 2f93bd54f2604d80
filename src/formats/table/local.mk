libcore_la_SOURCES += \
	src/formats/table/cell.c src/formats/table/cell.h \
	src/formats/table/column-roles.c src/formats/table/column-roles.h \
	src/formats/table/delimited.c \
	src/formats/table/edge-layout.c src/formats/table/edge-layout.h \
	src/formats/table/edge-list.c \
	src/formats/table/headings.c src/formats/table/headings.h \
	src/formats/table/matrix.c src/formats/table/matrix.h \
	src/formats/table/matrix-layout.c src/formats/table/matrix-layout.h \
	src/formats/table/matrix-names.c \
	src/formats/table/own-rows.c \
	src/formats/table/rows.c src/formats/table/rows.h \
	src/formats/table/separator.c src/formats/table/separator.h \
	src/formats/table/xlsx.c

shell_tests += tests/tools/read-edges.sh tests/tools/read-matrix.sh
