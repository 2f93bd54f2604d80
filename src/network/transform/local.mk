pkginclude_HEADERS += include/selfopt/clusters.h include/selfopt/inhibit.h include/selfopt/lesion.h
libcore_la_SOURCES += \
	src/network/transform/inhibit.c src/network/transform/inhibit.h \
	src/network/transform/isolate.c \
	src/network/transform/lesion.c src/network/transform/lesion.h

bin_PROGRAMS += bin/so-inhibit
bin_so_inhibit_SOURCES = tools/so-inhibit.c
dist_man_MANS += man/so-inhibit.1
shell_tests += tests/tools/so-inhibit.sh

unit_tests += tests/bin/inhibit
tests_bin_inhibit_SOURCES = tests/unit/network/inhibit.c
tests_bin_inhibit_LDADD = $(TEST_LIBS)

bin_PROGRAMS += bin/so-lesion
bin_so_lesion_SOURCES = tools/so-lesion.c
dist_man_MANS += man/so-lesion.1
shell_tests += tests/tools/so-lesion.sh

unit_tests += tests/bin/lesion
tests_bin_lesion_SOURCES = tests/unit/network/lesion.c
tests_bin_lesion_LDADD = $(TEST_LIBS)

pkginclude_HEADERS += include/selfopt/rewire.h
libcore_la_SOURCES += \
	src/network/transform/edge-swaps.c src/network/transform/edge-swaps.h \
	src/network/transform/rewire.c \
	src/network/transform/strengths.c src/network/transform/strengths.h \
	src/network/transform/swap-pools.c src/network/transform/swap-pools.h

bin_PROGRAMS += bin/so-rewire
bin_so_rewire_SOURCES = tools/so-rewire.c
dist_man_MANS += man/so-rewire.1
shell_tests += tests/tools/so-rewire.sh

unit_tests += tests/bin/rewire
tests_bin_rewire_SOURCES = tests/unit/network/rewire.c
tests_bin_rewire_LDADD = $(TEST_LIBS)
