pkginclude_HEADERS += include/selfopt/network.h include/selfopt/stream.h
libcore_la_SOURCES += \
	src/network/adjacency.c src/network/adjacency.h \
	src/network/clusters.c src/network/clusters.h \
	src/network/communities.c src/network/communities.h \
	src/network/copy.c src/network/copy.h \
	src/network/detect.c src/network/detect.h \
	src/network/flow.c src/network/flow.h \
	src/network/generate.c src/network/generate.h \
	src/network/graph.c src/network/graph.h \
	src/network/info.c src/network/info.h \
	src/network/inhibit.c src/network/inhibit.h \
	src/network/internal.h \
	src/network/isolate.c src/network/isolate.h \
	src/network/kinds.c src/network/kinds.h \
	src/network/links.c src/network/links.h \
	src/network/map.c src/network/map.h \
	src/network/network.c \
	src/network/partition.c \
	src/network/paths.c src/network/paths.h \
	src/network/rewire.c src/network/rewire.h \
	src/network/sample.h \
	src/network/scopes.c src/network/scopes.h \
	src/network/stream-read.c src/network/stream-write.c src/network/stream.h \
	src/network/wires.c src/network/wires.h

## These apply a table to a network, so they stand above both.
libcore_la_SOURCES += \
	src/formats/cluster-table.c src/formats/cluster-table.h \
	src/formats/sign-table.c src/formats/sign-table.h

bin_PROGRAMS += bin/so-cluster bin/so-generate bin/so-info bin/so-inhibit bin/so-rewire
bin_so_cluster_SOURCES = tools/so-cluster.c
bin_so_generate_SOURCES = tools/so-generate.c
bin_so_info_SOURCES = tools/so-info.c
bin_so_inhibit_SOURCES = tools/so-inhibit.c
bin_so_rewire_SOURCES = tools/so-rewire.c
dist_man_MANS += man/selfopt-network.5 man/so-cluster.1 man/so-generate.1 man/so-info.1 \
	man/so-inhibit.1 man/so-rewire.1
shell_tests += tests/tools/so-cluster.sh tests/tools/so-generate.sh tests/tools/so-info.sh \
	tests/tools/so-inhibit.sh tests/tools/so-rewire.sh

unit_tests += tests/bin/stream
tests_bin_stream_SOURCES = tests/unit/stream.c
tests_bin_stream_LDADD = $(TEST_LIBS)

EXTRA_DIST += tests/unit/holds.h
unit_tests += tests/bin/clusters tests/bin/generate tests/bin/inhibit tests/bin/paths tests/bin/rewire
tests_bin_clusters_SOURCES = tests/unit/clusters.c
tests_bin_clusters_LDADD = $(TEST_LIBS)
tests_bin_generate_SOURCES = tests/unit/generate.c
tests_bin_generate_LDADD = $(TEST_LIBS)
tests_bin_inhibit_SOURCES = tests/unit/inhibit.c
tests_bin_inhibit_LDADD = $(TEST_LIBS)
tests_bin_paths_SOURCES = tests/unit/paths.c
tests_bin_paths_LDADD = $(TEST_LIBS)
tests_bin_rewire_SOURCES = tests/unit/rewire.c
tests_bin_rewire_LDADD = $(TEST_LIBS)

EXTRA_DIST += tools/studies/controls.sh
shell_tests += tests/tools/controls.sh

bench_scripts += tests/bench/networks.sh
bench_programs += tests/bin/map-lengths
tests_bin_map_lengths_SOURCES = tests/bench/map-lengths.c
