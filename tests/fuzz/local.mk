## `make fuzz` runs every target for ten minutes, and `make fuzz FUZZ=stream` runs one.

fuzz_sources = tests/fuzz/targets.c tests/fuzz/targets.h \
	tests/fuzz/files.c tests/fuzz/pack.c tests/fuzz/stream.c tests/fuzz/trace.c

EXTRA_PROGRAMS += tests/bin/fuzzer
tests_bin_fuzzer_SOURCES = tests/fuzz/fuzzer.c $(fuzz_sources)
tests_bin_fuzzer_LDADD = libcore.la
tests_bin_fuzzer_LDFLAGS = -fsanitize=fuzzer

check_PROGRAMS += tests/bin/replay
tests_bin_replay_SOURCES = tests/fuzz/replay.c $(fuzz_sources)
tests_bin_replay_LDADD = libcore.la
shell_tests += tests/fuzz/replay.sh

EXTRA_DIST += tests/fuzz/run tests/fuzz/words.dict tests/fuzz/cases

.PHONY: fuzz
fuzz:
	FUZZ_BUILD='$(abs_builddir)/fuzz' bash $(srcdir)/tests/fuzz/run $(FUZZ)
