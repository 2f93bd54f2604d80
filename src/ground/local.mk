pkginclude_HEADERS += include/selfopt/ground.h
libcore_la_SOURCES += \
	src/ground/branch-and-bound.c \
	src/ground/contraction.c \
	src/ground/couplings.c src/ground/couplings.h \
	src/ground/ground.c \
	src/ground/ground-table.c \
	src/ground/solver.c src/ground/solver.h \
	src/ground/tempering.c src/ground/tempering.h
kernel_sources += \
	src/ground/kernels/metropolis.c src/ground/kernels/metropolis.h

bin_PROGRAMS += bin/so-ground
bin_so_ground_SOURCES = tools/so-ground.c
dist_man_MANS += man/so-ground.1
shell_tests += tests/tools/so-ground.sh

unit_tests += tests/bin/ground
tests_bin_ground_SOURCES = tests/unit/ground/ground.c
tests_bin_ground_LDADD = $(TEST_LIBS)
bench_scripts += tests/bench/ground.sh
