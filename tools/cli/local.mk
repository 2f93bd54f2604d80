noinst_LTLIBRARIES += libcli.la
libcli_la_SOURCES = \
	tools/cli/cli.c tools/cli/cli.h \
	tools/cli/experiment.c tools/cli/experiment.h \
	tools/cli/output.c tools/cli/output.h \
	tools/cli/progress.c tools/cli/progress.h \
	tools/cli/results.c tools/cli/results.h \
	tools/cli/streams.c \
	tools/cli/values.c tools/cli/values.h
LDADD = libcli.la libcore.la
