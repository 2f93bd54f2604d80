pkginclude_HEADERS += include/selfopt/generate.h
libcore_la_SOURCES += \
	src/network/generate/brain.c \
	src/network/generate/generate.c src/network/generate/generate.h \
	src/network/generate/kinds.c \
	src/network/generate/recipe.c

bin_PROGRAMS += bin/so-generate
bin_so_generate_SOURCES = tools/so-generate.c
dist_man_MANS += man/so-generate.1
shell_tests += tests/tools/so-generate.sh

unit_tests += tests/bin/generate
tests_bin_generate_SOURCES = tests/unit/network/generate.c
tests_bin_generate_LDADD = $(TEST_LIBS)
