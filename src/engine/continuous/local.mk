pkginclude_HEADERS += include/selfopt/ctrnn.h
kernel_sources += \
	src/engine/continuous/kernels/euler.c src/engine/continuous/kernels/euler.h \
	src/engine/continuous/kernels/sigmoid.h
libcore_la_SOURCES += \
	src/engine/continuous/ctrnn.c \
	src/engine/continuous/discrete.c src/engine/continuous/discrete.h \
	src/engine/continuous/graded.c src/engine/continuous/graded.h \
	src/engine/continuous/weights.c src/engine/continuous/weights.h

graded_twin = tests/unit/engine/graded-twin.c tests/unit/engine/graded-twin.h
unit_tests += tests/bin/activation
tests_bin_activation_SOURCES = tests/unit/engine/activation.c $(graded_twin)
tests_bin_activation_LDADD = $(TEST_LIBS)

unit_tests += tests/bin/ctrnn
tests_bin_ctrnn_SOURCES = tests/unit/engine/ctrnn.c $(graded_twin)
tests_bin_ctrnn_LDADD = $(TEST_LIBS)

bench_programs += tests/bin/textbook-ctrnn
tests_bin_textbook_ctrnn_SOURCES = tests/bench/textbook-ctrnn.c
tests_bin_textbook_ctrnn_CFLAGS = $(TEXTBOOK_CFLAGS)
tests_bin_textbook_ctrnn_LDADD = libcore.la
bench_scripts += tests/bench/ctrnn.sh

bin_PROGRAMS += bin/so-ctrnn
bin_so_ctrnn_SOURCES = tools/so-ctrnn.c
dist_man_MANS += man/so-ctrnn.1
shell_tests += tests/tools/so-ctrnn.sh
