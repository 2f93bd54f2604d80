libcore_la_SOURCES += \
	src/formats/annotations/cluster-table.c src/formats/annotations/cluster-table.h \
	src/formats/annotations/match-names.c \
	src/formats/annotations/node-table.c src/formats/annotations/node-table.h \
	src/formats/annotations/sign-table.c src/formats/annotations/sign-table.h

bin_PROGRAMS += bin/so-cluster
bin_so_cluster_SOURCES = tools/so-cluster.c
dist_man_MANS += man/so-cluster.1
shell_tests += tests/tools/so-cluster.sh
