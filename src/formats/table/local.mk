libcore_la_SOURCES += \
	src/formats/table/cell.c src/formats/table/cell.h \
	src/formats/table/column-roles.c src/formats/table/column-roles.h \
	src/formats/table/delimited.c \
	src/formats/table/headings.c src/formats/table/headings.h \
	src/formats/table/networkx-rows.c \
	src/formats/table/numeric-matrix.c src/formats/table/numeric-matrix.h \
	src/formats/table/own-rows.c \
	src/formats/table/row-groups.c \
	src/formats/table/rows.c src/formats/table/rows.h \
	src/formats/table/separator.c \
	src/formats/table/table.c src/formats/table/table.h \
	src/formats/table/vocabulary.h \
	src/formats/table/edge-list/column-profile.c \
	src/formats/table/edge-list/edge-header.c \
	src/formats/table/edge-list/edge-layout.c src/formats/table/edge-list/edge-layout.h \
	src/formats/table/edge-list/edge-warnings.c \
	src/formats/table/edge-list/endpoint-cache.c src/formats/table/edge-list/endpoint-cache.h \
	src/formats/table/edge-list/guess-ends.c \
	src/formats/table/edge-list/mirror-rows.c \
	src/formats/table/edge-list/edge-list.c \
	src/formats/table/matrix/finish-matrix.c \
	src/formats/table/matrix/labels.c \
	src/formats/table/matrix/matrix-layout.c src/formats/table/matrix/matrix-layout.h \
	src/formats/table/matrix/matrix-names.c \
	src/formats/table/matrix/matrix.c src/formats/table/matrix/matrix.h \
	src/formats/table/matrix/measure-layout.c \
	src/formats/table/matrix/text-matrix.c \
	src/formats/table/matrix/totals.c \
	src/formats/table/workbook/compound-file.c src/formats/table/workbook/compound-file.h \
	src/formats/table/workbook/date-styles.c \
	src/formats/table/workbook/sheets.c src/formats/table/workbook/sheets.h \
	src/formats/table/workbook/xls-records.c src/formats/table/workbook/xls-records.h \
	src/formats/table/workbook/xls.c src/formats/table/workbook/xlsx.c \
	src/formats/table/workbook/zip-package.c src/formats/table/workbook/zip-package.h

shell_tests += tests/tools/read-edges.sh tests/tools/read-edge-guesses.sh \
	tests/tools/read-matrix.sh tests/tools/read-matrix-guesses.sh \
	tests/tools/read-workbooks.sh tests/tools/written-tables.sh tests/formats/readings.sh
EXTRA_DIST += tests/tools/write-workbooks.py tests/tools/written-tables.py tests/formats/samples
