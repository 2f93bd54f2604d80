pkginclude_HEADERS += include/selfopt/error.h include/selfopt/public.h
libcore_la_SOURCES += \
	src/base/error.c src/base/error.h \
	src/base/fields.c src/base/fields.h \
	src/base/grouping.h \
	src/base/hash-table.c src/base/hash-table.h \
	src/base/label.c src/base/label.h \
	src/base/memory.c src/base/memory.h \
	src/base/memory-limit.c \
	src/base/names.c src/base/names.h \
	src/base/number.c src/base/number.h \
	src/base/ordered-output.c src/base/ordered-output.h \
	src/base/phases.h \
	src/base/random.c src/base/random.h \
	src/base/records.c src/base/records.h \
	src/base/text.c src/base/text.h \
	src/base/threads.c src/base/threads.h

unit_tests += tests/bin/base
tests_bin_base_SOURCES = tests/unit/base/base.c
tests_bin_base_LDADD = $(TEST_LIBS)

unit_tests += tests/bin/memory-limit
tests_bin_memory_limit_SOURCES = tests/unit/base/memory-limit.c
tests_bin_memory_limit_LDADD = $(TEST_LIBS)
