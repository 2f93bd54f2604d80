libcore_la_SOURCES += \
	src/network/transform/inhibit.c src/network/transform/inhibit.h \
	src/network/transform/isolate.c src/network/transform/isolate.h

bin_PROGRAMS += bin/so-inhibit
bin_so_inhibit_SOURCES = tools/so-inhibit.c
dist_man_MANS += man/so-inhibit.1
shell_tests += tests/tools/so-inhibit.sh

unit_tests += tests/bin/inhibit
tests_bin_inhibit_SOURCES = tests/unit/inhibit.c
tests_bin_inhibit_LDADD = $(TEST_LIBS)

include src/network/transform/rewire.mk
