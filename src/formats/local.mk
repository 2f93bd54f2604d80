libcore_la_SOURCES += \
	src/formats/built-in.c src/formats/built-in.h \
	src/formats/cell.c src/formats/cell.h \
	src/formats/delimited.c \
	src/formats/encoding.c src/formats/encoding.h \
	src/formats/fold.c src/formats/fold.h \
	src/formats/headings.c src/formats/headings.h \
	src/formats/input.c src/formats/input.h \
	src/formats/limits.h \
	src/formats/match.c \
	src/formats/own-rows.c \
	src/formats/rows.c src/formats/rows.h \
	src/formats/separator.c src/formats/separator.h \
	src/formats/source.c src/formats/source.h \
	src/formats/table.c src/formats/table.h

include data/local.mk
