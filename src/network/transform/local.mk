pkginclude_HEADERS += include/selfopt/rewire.h
libcore_la_SOURCES += \
	src/network/transform/edge-swaps.c \
	src/network/transform/rewire.c \
	src/network/transform/strengths.c \
	src/network/transform/swap-pools.c \
	src/network/transform/rewiring.h \
	src/network/transform/symmetrise.c

bin_PROGRAMS += bin/so-rewire
bin_so_rewire_SOURCES = tools/so-rewire.c
dist_man_MANS += man/so-rewire.1
shell_tests += tests/tools/so-rewire.sh

unit_tests += tests/bin/rewire
tests_bin_rewire_SOURCES = tests/unit/network/rewire.c
tests_bin_rewire_LDADD = $(TEST_LIBS)
