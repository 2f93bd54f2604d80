libcore_la_SOURCES += \
	src/network/measure/info.c src/network/measure/info.h \
	src/network/measure/paths.c src/network/measure/paths.h

bin_PROGRAMS += bin/so-info
bin_so_info_SOURCES = tools/so-info.c
dist_man_MANS += man/so-info.1
shell_tests += tests/tools/so-info.sh

unit_tests += tests/bin/paths
tests_bin_paths_SOURCES = tests/unit/paths.c
tests_bin_paths_LDADD = $(TEST_LIBS)
