noinst_LTLIBRARIES += libcli.la
libcli_la_SOURCES = \
	tools/cli/backup.c tools/cli/backup.h \
	tools/cli/cli.c tools/cli/cli.h \
	tools/cli/experiment.c tools/cli/experiment.h \
	tools/cli/output.c tools/cli/output.h \
	tools/cli/progress.c tools/cli/progress.h \
	tools/cli/results.c tools/cli/results.h \
	tools/cli/rates.c tools/cli/rates.h \
	tools/cli/signals.c tools/cli/signals.h \
	tools/cli/state.h \
	tools/cli/streams.c tools/cli/streams.h \
	tools/cli/temporary.c tools/cli/temporary.h \
	tools/cli/values.c tools/cli/values.h
LDADD = libcli.la libcore.la

shell_tests += tests/tools/outputs.sh
unit_tests += tests/bin/temporary
tests_bin_temporary_SOURCES = tests/unit/base/temporary.c
tests_bin_temporary_LDADD = libcli.la $(TEST_LIBS)
