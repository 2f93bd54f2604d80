## Tables of results.

unit_tests += tests/bin/label
tests_bin_label_SOURCES = tests/unit/table/label.c
tests_bin_label_LDADD = $(TEST_LIBS)
