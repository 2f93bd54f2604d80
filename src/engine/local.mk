pkginclude_HEADERS += include/selfopt/run.h
libcore_la_SOURCES += \
	src/engine/batch.c src/engine/batch.h \
	src/engine/dynamics.h \
	src/engine/isa.c src/engine/isa.h \
	src/engine/kernel-dispatch.h \
	src/engine/learned.c \
	src/engine/options.c src/engine/options.h \
	src/engine/plan.c \
	src/engine/protocol.c \
	src/engine/rules/hebb.h \
	src/engine/rules/lessons.c src/engine/rules/lessons.h \
	src/engine/rules/reciprocity.c src/engine/rules/reciprocity.h \
	src/engine/rules/rules.c src/engine/rules/rules.h \
	src/engine/run-spec.c src/engine/run-spec.h \
	src/engine/scorer.c src/engine/scorer.h

## A kernel is one source, compiled once for each instruction set. SO_ISA names the copy, and
## SO_VECTOR_BYTES is the width of its vectors.
kernel_sources = src/engine/vector.h
noinst_LTLIBRARIES += libportable.la
libportable_la_SOURCES = $(kernel_sources)
libportable_la_CFLAGS = $(AM_CFLAGS)
libcore_la_LIBADD += libportable.la
if X86_KERNELS
noinst_LTLIBRARIES += libavx2.la libavx512.la
libavx2_la_SOURCES = $(kernel_sources)
libavx2_la_CFLAGS = $(AM_CFLAGS) $(AVX2_CFLAGS) -DSO_ISA=avx2 -DSO_VECTOR_BYTES=32
libavx512_la_SOURCES = $(kernel_sources)
libavx512_la_CFLAGS = $(AM_CFLAGS) $(AVX512_CFLAGS) -DSO_ISA=avx512 -DSO_VECTOR_BYTES=64
libcore_la_LIBADD += libavx2.la libavx512.la
endif

dist_man_MANS += man/selfopt-trace.5

unit_tests += tests/bin/division
tests_bin_division_SOURCES = tests/unit/engine/division.c
tests_bin_division_LDADD = $(TEST_LIBS)
unit_tests += tests/bin/own-rule
tests_bin_own_rule_SOURCES = tests/unit/engine/own-rule.c
tests_bin_own_rule_LDADD = $(TEST_LIBS)
shell_tests += tests/tools/exact-weights.sh tests/tools/rules.sh
bench_scripts += tests/bench/rules.sh
bench_programs += tests/bin/decay
tests_bin_decay_SOURCES = examples/decay.c
tests_bin_decay_LDADD = libcore.la
