pkginclude_HEADERS += include/selfopt/results.h
libcore_la_SOURCES += \
	src/table/provenance.c src/table/provenance.h \
	src/table/rate-rules.c src/table/rate-rules.h \
	src/table/resaved.c src/table/resaved.h \
	src/table/results.c src/table/results.h \
	src/table/tsv.c src/table/tsv.h \
	src/table/where.c src/table/where.h

unit_tests += tests/bin/label
tests_bin_label_SOURCES = tests/unit/table/label.c
tests_bin_label_LDADD = $(TEST_LIBS)
