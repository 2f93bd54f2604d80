## The figures are a library of their own, so that only so-plot links cairo.
noinst_LTLIBRARIES += libfigure.la
libfigure_la_SOURCES = \
	src/figure/drawing/axis.c src/figure/drawing/axis.h \
	src/figure/time-series.c src/figure/time-series.h \
	src/figure/drawing/draw.c src/figure/drawing/draw.h \
	src/figure/metadata.c src/figure/metadata.h \
	src/figure/drawing/figure.c src/figure/drawing/figure.h \
	src/figure/drawing/frame.c src/figure/drawing/frame.h \
	src/figure/drawing/image.c \
	src/figure/kinds/histogram.c \
	src/figure/kinds/matrix.c \
	src/figure/kinds/network.c \
	src/figure/kinds/states.c \
	src/figure/kinds/sweep.c \
	src/figure/kinds/trace.c \
	src/figure/node-order.c src/figure/node-order.h \
	src/figure/drawing/page.c src/figure/drawing/page.h \
	src/figure/plot.c src/figure/plot.h \
	src/figure/points.c src/figure/points.h \
	src/figure/panel-groups.c src/figure/panel-groups.h
AM_CPPFLAGS += $(CAIRO_CFLAGS)
libfigure_la_LIBADD = $(CAIRO_LIBS)

bin_PROGRAMS += bin/so-plot
bin_so_plot_SOURCES = tools/so-plot.c
bin_so_plot_LDADD = libfigure.la $(LDADD)
dist_man_MANS += man/so-plot.1
shell_tests += tests/tools/so-plot.sh

unit_tests += tests/bin/figure
tests_bin_figure_SOURCES = tests/unit/figure.c
tests_bin_figure_LDADD = libfigure.la $(TEST_LIBS)
