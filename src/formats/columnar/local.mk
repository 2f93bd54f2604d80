libcore_la_SOURCES += src/formats/columnar/arrow-module.h \
	src/formats/columnar/columnar.c src/formats/columnar/columnar.h

## It is built beside the tools, which so find it before they are installed.
if HAVE_ARROW
pkglib_LTLIBRARIES = bin/selfopt-arrow.la
bin_selfopt_arrow_la_SOURCES = src/formats/columnar/arrow-module.cc src/formats/columnar/cell-text.hh
bin_selfopt_arrow_la_CPPFLAGS = -I$(srcdir)/src $(ARROW_CFLAGS)
bin_selfopt_arrow_la_CXXFLAGS = -std=c++20 -pthread -Wall -Wextra -fvisibility=hidden
bin_selfopt_arrow_la_LDFLAGS = -module -avoid-version -shared
bin_selfopt_arrow_la_LIBADD = $(ARROW_LIBS)
endif

shell_tests += tests/formats/columnar.sh
EXTRA_DIST += tests/formats/columnar.py
bench_scripts += tests/bench/columnar.sh
