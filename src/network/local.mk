pkginclude_HEADERS += include/selfopt/igraph.h include/selfopt/network.h
libcore_la_SOURCES += \
	src/network/adjacency.c src/network/adjacency.h \
	src/network/clusters.c src/network/clusters.h \
	src/network/copy.c src/network/copy.h \
	src/network/correlation.h \
	src/network/fingerprint.c src/network/fingerprint.h \
	src/network/igraph-calls.c src/network/igraph-calls.h \
	src/network/igraph-form.c src/network/igraph-form.h \
	src/network/internal.h \
	src/network/network.c \
	src/network/partition.c src/network/partition.h \
	src/network/rates.c src/network/rates.h \
	src/network/sample.h \
	src/network/scopes.c src/network/scopes.h \
	src/network/weighted-pairs.c src/network/weighted-pairs.h

EXTRA_DIST += tests/unit/holds.h
bench_scripts += tests/bench/networks.sh

include src/network/stream/local.mk
include src/network/transform/local.mk
include src/network/community/local.mk
include src/network/generate/local.mk
include src/network/measure/local.mk
