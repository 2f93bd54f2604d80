pkginclude_HEADERS += include/selfopt/wiring.h
libcore_la_SOURCES += \
	src/wiring/edge-table.c \
	src/wiring/held-states.c \
	src/wiring/path-table.c \
	src/wiring/references.c \
	src/wiring/strongest-paths.c src/wiring/strongest-paths.h \
	src/wiring/wiring.c src/wiring/internal.h

shell_tests += tests/tools/wiring.sh
EXTRA_DIST += tests/tools/wiring.py
