libcore_la_SOURCES += \
	src/formats/input/archive.c src/formats/input/archive.h \
	src/formats/input/encoding.c src/formats/input/encoding.h \
	src/formats/input/entities.c src/formats/input/entities.h \
	src/formats/input/foreign.c \
	src/formats/input/guarded-reading.c src/formats/input/guarded-reading.h \
	src/formats/input/input.c src/formats/input/input.h \
	src/formats/input/load-library.c src/formats/input/load-library.h \
	src/formats/input/unpack.c src/formats/input/unpack.h \
	src/formats/input/xml.c src/formats/input/xml.h

shell_tests += tests/formats/foreign.sh tests/formats/packed.sh
