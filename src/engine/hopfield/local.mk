pkginclude_HEADERS += include/selfopt/hopfield.h
libcore_la_SOURCES += \
	src/engine/hopfield/choose-form.c \
	src/engine/hopfield/dense.c src/engine/hopfield/dense.h \
	src/engine/hopfield/drift.c src/engine/hopfield/drift.h \
	src/engine/hopfield/fixed-point.c src/engine/hopfield/fixed-point.h \
	src/engine/hopfield/flip-history.c src/engine/hopfield/flip-history.h \
	src/engine/hopfield/form.h \
	src/engine/hopfield/hopfield.c \
	src/engine/hopfield/links.c src/engine/hopfield/links.h \
	src/engine/hopfield/memories.c src/engine/hopfield/memories.h \
	src/engine/hopfield/narrow-matrix.c src/engine/hopfield/narrow-matrix.h \
	src/engine/hopfield/per-step-learning.c \
	src/engine/hopfield/relax.c src/engine/hopfield/relax.h \
	src/engine/hopfield/sparse.c \
	src/engine/hopfield/spins.h \
	src/engine/hopfield/waiting.c src/engine/hopfield/waiting.h
kernel_sources += \
	src/engine/hopfield/kernels/bars.c src/engine/hopfield/kernels/bars.h \
	src/engine/hopfield/kernels/draws.c src/engine/hopfield/kernels/draws.h \
	src/engine/hopfield/kernels/lanes.h \
	src/engine/hopfield/kernels/matrix.c src/engine/hopfield/kernels/matrix.h \
	src/engine/hopfield/kernels/overlaps.c src/engine/hopfield/kernels/overlaps.h \
	src/engine/hopfield/kernels/rejection-free.c src/engine/hopfield/kernels/rejection-free.h

bin_PROGRAMS += bin/so-hopfield
bin_so_hopfield_SOURCES = tools/so-hopfield.c
dist_man_MANS += man/so-hopfield.1

bench_scripts += tests/bench/baseline.sh tests/bench/hopfield.sh tests/bench/scale.sh
bench_programs += tests/bin/textbook-hopfield
tests_bin_textbook_hopfield_SOURCES = tests/bench/textbook-hopfield.c
tests_bin_textbook_hopfield_CFLAGS = $(TEXTBOOK_CFLAGS)
tests_bin_textbook_hopfield_LDADD = libcore.la

unit_tests += tests/bin/bounds tests/bin/hopfield tests/bin/distribution
tests_bin_bounds_SOURCES = tests/unit/engine/bounds.c
tests_bin_bounds_LDADD = $(TEST_LIBS)
tests_bin_hopfield_SOURCES = tests/unit/engine/hopfield.c tests/unit/engine/binary-twin.c tests/unit/engine/binary-twin.h \
	tests/unit/engine/plain-rules.h tests/unit/engine/random-stimuli.h
tests_bin_hopfield_LDADD = $(TEST_LIBS)
tests_bin_distribution_SOURCES = tests/unit/engine/distribution.c
tests_bin_distribution_LDADD = $(TEST_LIBS)
shell_tests += tests/tools/so-hopfield.sh
