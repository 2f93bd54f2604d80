# Each folder's local.mk names its sources and the tools, pages and tests that go with them.

ACLOCAL_AMFLAGS = -I build-aux/m4

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/include -I$(srcdir)/src -I$(srcdir)/tools \
	$(IGRAPH_CFLAGS) $(GSL_CFLAGS) $(CHECK_CFLAGS)
# A fused multiply-add rounds differently, so the compiler may not bring one in by itself.
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -fvisibility=hidden -ffp-contract=off

# libcore is the whole library. The installed libselfopt exports the part of it that include/
# declares. The tools link it statically, so each loads only the libraries it calls.
noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
nodist_libcore_la_SOURCES =
libcore_la_LIBADD = $(IGRAPH_LIBS) $(GSL_LIBS)

lib_LTLIBRARIES = libselfopt.la
libselfopt_la_SOURCES =
libselfopt_la_LIBADD = libcore.la
libselfopt_la_LDFLAGS = -version-info 3:0:2 -no-undefined

include_HEADERS = include/selfopt.h
pkginclude_HEADERS =
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = selfopt.pc

bin_PROGRAMS =
bin_SCRIPTS =
check_PROGRAMS =
EXTRA_PROGRAMS =
dist_man_MANS = man/libselfopt.3 man/selfopt.7 man/selfopt-cookbook.7 \
	man/selfopt-performance.7 man/selfopt-studies.7
dist_doc_DATA = examples/decay.c examples/figure3.c examples/objective.c
unit_tests =
## The longest test goes first, so that it does not end up running alone.
shell_tests = tests/tools/examples.sh
bench_programs =
bench_scripts =
BUILT_SOURCES =
CLEANFILES = $(EXTRA_PROGRAMS)
EXTRA_DIST = CITATION.cff HACKING.md README.md bootstrap environment.yml conda doc

include src/base/local.mk
include src/table/local.mk
include src/network/local.mk
include src/formats/local.mk
include src/formats/columnar/local.mk
include src/select/local.mk
include src/response/local.mk
include src/engine/local.mk
include src/engine/hopfield/local.mk
include src/engine/continuous/local.mk
include src/ground/local.mk
include src/analysis/local.mk
include src/experiment/local.mk
include src/wiring/local.mk
if FIGURES
include src/figure/local.mk
endif
include tools/cli/local.mk
include tools/completion/local.mk
include tools/studies/local.mk
include tools/sweep/local.mk
include tests/local.mk
include tests/bench/local.mk
