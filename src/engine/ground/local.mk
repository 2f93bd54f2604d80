libcore_la_SOURCES += \
	src/engine/ground/branch.c src/engine/ground/branch.h \
	src/engine/ground/glass.c src/engine/ground/glass.h \
	src/engine/ground/ground.c src/engine/ground/ground.h \
	src/engine/ground/survey.c src/engine/ground/survey.h \
	src/engine/ground/sweep.h \
	src/engine/ground/temper.c src/engine/ground/temper.h \
	src/engine/ground/ties.c src/engine/ground/ties.h
kernel_sources += src/engine/kernels/metropolis.c

bin_PROGRAMS += bin/so-ground
bin_so_ground_SOURCES = tools/so-ground.c
dist_man_MANS += man/so-ground.1
shell_tests += tests/tools/so-ground.sh

unit_tests += tests/bin/ground
tests_bin_ground_SOURCES = tests/unit/ground.c
tests_bin_ground_LDADD = $(TEST_LIBS)
bench_scripts += tests/bench/ground.sh
