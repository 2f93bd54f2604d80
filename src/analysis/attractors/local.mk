pkginclude_HEADERS += include/selfopt/attractors.h
libcore_la_SOURCES += \
	src/analysis/attractors/attractors.c \
	src/analysis/attractors/basins.c src/analysis/attractors/basins.h

bin_PROGRAMS += bin/so-attractors
bin_so_attractors_SOURCES = tools/so-attractors.c
dist_man_MANS += man/so-attractors.1
shell_tests += tests/tools/so-attractors.sh
