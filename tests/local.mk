## Both kinds of test print TAP: C programs on Check, and shell scripts on tests/tap.sh.

if HAVE_CHECK
check_LTLIBRARIES = libtest.la
libtest_la_SOURCES = tests/unit/support.c tests/unit/support.h
check_PROGRAMS += $(unit_tests)
TESTS = $(shell_tests) $(unit_tests)
else
check-local:
	@echo 'The tests need the Check library, which configure did not find.' >&2
	@echo 'Run ./bootstrap check, or install Check and run configure again.' >&2
	@exit 1
endif
TEST_LIBS = libtest.la libcore.la $(CHECK_LIBS)

TEST_EXTENSIONS = .sh
LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/tap-driver.sh
SH_LOG_DRIVER = $(LOG_DRIVER)
SH_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = PATH='$(abs_builddir)/bin':"$$PATH" \
	SOURCE='$(abs_srcdir)' BUILD='$(abs_builddir)'; export PATH SOURCE BUILD;

EXTRA_DIST += $(shell_tests) tests/tap.sh tests/golden tests/samples

shell_tests += tests/tools/bootstrap.sh tests/tools/conventions.sh tests/tools/golden.sh \
	tests/tools/samples.sh

EXTRA_DIST += tests/installed.sh
installcheck-local:
	CC='$(CC)' $(SHELL) '$(srcdir)/tests/installed.sh' '$(prefix)' '$(libdir)'
