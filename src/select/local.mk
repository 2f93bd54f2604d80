pkginclude_HEADERS += \
	include/selfopt/clusters.h include/selfopt/inhibit.h include/selfopt/lesion.h \
	include/selfopt/select.h
libcore_la_SOURCES += \
	src/select/collapse.c \
	src/select/density.c \
	src/select/edges.c src/select/edges.h \
	src/select/filter.c src/select/filter.h \
	src/select/isolate.c \
	src/select/near-names.c src/select/near-names.h \
	src/select/node-choice.c \
	src/select/read.c \
	src/select/selection.c \
	src/select/selector.c src/select/selector.h \
	src/select/stimuli.c src/select/stimuli.h \
	src/select/screen/cuts.c \
	src/select/screen/lesion.c \
	src/select/screen/lesion-targets.c \
	src/select/screen/screen.c src/select/screen/screen.h \
	src/select/screen/shams.c \
	src/select/signs/edge-table.c \
	src/select/signs/inhibition.c \
	src/select/signs/policies.c \
	src/select/signs/signs.h \
	src/select/signs/sign-words.c \
	src/select/tables/choose-column.c \
	src/select/tables/cluster-table.c \
	src/select/tables/groups.c \
	src/select/tables/match-table.c \
	src/select/tables/tables.h \
	src/select/tables/name-matcher.c src/select/tables/name-matcher.h \
	src/select/tables/node-list.c

bin_PROGRAMS += bin/so-cluster
bin_so_cluster_SOURCES = tools/so-cluster.c
dist_man_MANS += man/so-cluster.1
shell_tests += tests/tools/so-cluster.sh

bin_PROGRAMS += bin/so-select bin/so-collapse
bin_so_select_SOURCES = tools/so-select.c
bin_so_collapse_SOURCES = tools/so-collapse.c
dist_man_MANS += man/so-select.1 man/so-collapse.1
shell_tests += tests/tools/so-select.sh tests/tools/so-collapse.sh
EXTRA_DIST += tests/tools/selections.py
bench_scripts += tests/bench/wiring.sh

bin_PROGRAMS += bin/so-inhibit
bin_so_inhibit_SOURCES = tools/so-inhibit.c
dist_man_MANS += man/so-inhibit.1
shell_tests += tests/tools/so-inhibit.sh

unit_tests += tests/bin/inhibit
tests_bin_inhibit_SOURCES = tests/unit/select/inhibit.c
tests_bin_inhibit_LDADD = $(TEST_LIBS)

bin_PROGRAMS += bin/so-lesion
bin_so_lesion_SOURCES = tools/so-lesion.c
dist_man_MANS += man/so-lesion.1
shell_tests += tests/tools/so-lesion.sh

unit_tests += tests/bin/lesion
tests_bin_lesion_SOURCES = tests/unit/select/lesion.c
tests_bin_lesion_LDADD = $(TEST_LIBS)
