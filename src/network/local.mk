pkginclude_HEADERS += include/selfopt/igraph.h include/selfopt/network.h
libcore_la_SOURCES += \
	src/network/adjacency.c src/network/adjacency.h \
	src/network/clusters.c src/network/clusters.h \
	src/network/copy.c \
	src/network/correlation.h \
	src/network/fingerprint.c src/network/fingerprint.h \
	src/network/history.c src/network/history.h \
	src/network/igraph-calls.c src/network/igraph-calls.h \
	src/network/igraph-form.c \
	src/network/internal.h \
	src/network/network.c \
	src/network/partition.c src/network/partition.h \
	src/network/rates.c \
	src/network/sample.h \
	src/network/scopes.c src/network/scopes.h \
	src/network/weighted-pairs.c src/network/weighted-pairs.h

unit_tests += tests/bin/network-content tests/bin/igraph-form
tests_bin_network_content_SOURCES = tests/unit/network/content.c
tests_bin_network_content_LDADD = $(TEST_LIBS)
tests_bin_igraph_form_SOURCES = tests/unit/network/igraph-form.c
tests_bin_igraph_form_LDADD = $(TEST_LIBS)

EXTRA_DIST += tests/unit/holds.h tests/bench/null-peers.py
bench_scripts += tests/bench/networks.sh tests/bench/nulls.sh

include src/network/stream/local.mk
include src/network/transform/local.mk
include src/network/community/local.mk
include src/network/generate/local.mk
include src/network/measure/local.mk
