## The figures are a library of their own, so that only so-plot links cairo.
noinst_LTLIBRARIES += libfigure.la
libfigure_la_SOURCES = \
	src/figure/metadata.c src/figure/metadata.h \
	src/figure/node-order.c src/figure/node-order.h \
	src/figure/panel-groups.c src/figure/panel-groups.h \
	src/figure/phase-spans.c src/figure/phase-spans.h \
	src/figure/plot.c src/figure/plot.h \
	src/figure/points.c src/figure/points.h \
	src/figure/split.c src/figure/split.h \
	src/figure/time-series.c src/figure/time-series.h \
	src/figure/weights.c src/figure/weights.h \
	src/figure/wording.c src/figure/wording.h \
	src/figure/drawing/axis.c src/figure/drawing/axis.h \
	src/figure/drawing/draw.c src/figure/drawing/draw.h \
	src/figure/drawing/figure.c src/figure/drawing/figure.h \
	src/figure/drawing/font.c src/figure/drawing/font.h \
	src/figure/drawing/frame.c \
	src/figure/drawing/grid.c \
	src/figure/drawing/image.c \
	src/figure/drawing/page.c \
	src/figure/drawing/layout.h \
	src/figure/drawing/style.c src/figure/drawing/style.h \
	src/figure/drawing/ticks.c \
	src/figure/kinds/attractors.c \
	src/figure/kinds/curves.c src/figure/kinds/curves.h \
	src/figure/kinds/histogram.c \
	src/figure/kinds/matrix.c \
	src/figure/kinds/rank.c \
	src/figure/kinds/references.c \
	src/figure/kinds/scatter.c \
	src/figure/kinds/states.c \
	src/figure/kinds/sweep.c \
	src/figure/kinds/trace.c \
	src/figure/kinds/trace-panel.c \
	src/figure/network/circuit.c src/figure/network/circuit.h \
	src/figure/network/layouts.c \
	src/figure/network/network.c \
	src/figure/network/ring.c \
	src/figure/network/routes.c
libfigure_la_CPPFLAGS = $(AM_CPPFLAGS) $(CAIRO_CFLAGS)
libfigure_la_LIBADD = $(CAIRO_LIBS)

bin_PROGRAMS += bin/so-plot
bin_so_plot_SOURCES = tools/so-plot.c
bin_so_plot_CPPFLAGS = $(libfigure_la_CPPFLAGS)
bin_so_plot_LDADD = libfigure.la $(LDADD)
dist_man_MANS += man/so-plot.1
shell_tests += tests/tools/so-plot.sh tests/tools/so-plot-texts.sh

unit_tests += tests/bin/figure-kinds
tests_bin_figure_kinds_SOURCES = tests/unit/figure/kinds.c tests/unit/figure/pixels.h
tests_bin_figure_kinds_CPPFLAGS = $(libfigure_la_CPPFLAGS)
tests_bin_figure_kinds_LDADD = libfigure.la $(TEST_LIBS)
unit_tests += tests/bin/figure-style
tests_bin_figure_style_SOURCES = tests/unit/figure/style.c tests/unit/figure/pixels.h
tests_bin_figure_style_CPPFLAGS = $(libfigure_la_CPPFLAGS)
tests_bin_figure_style_LDADD = libfigure.la $(TEST_LIBS)
unit_tests += tests/bin/figure-circuits
tests_bin_figure_circuits_SOURCES = tests/unit/figure/circuits.c
tests_bin_figure_circuits_CPPFLAGS = $(libfigure_la_CPPFLAGS)
tests_bin_figure_circuits_LDADD = libfigure.la $(TEST_LIBS)
