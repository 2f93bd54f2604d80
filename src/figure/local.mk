## The figures are a library of their own, so that only so-plot links cairo.
noinst_LTLIBRARIES += libfigure.la
libfigure_la_SOURCES = \
	src/figure/axis.c src/figure/axis.h \
	src/figure/time-series.c src/figure/time-series.h \
	src/figure/draw.c src/figure/draw.h \
	src/figure/metadata.c src/figure/metadata.h \
	src/figure/figure.c src/figure/figure.h \
	src/figure/frame.c src/figure/frame.h \
	src/figure/image.c \
	src/figure/kinds/histogram.c \
	src/figure/kinds/matrix.c \
	src/figure/kinds/network.c \
	src/figure/kinds/states.c \
	src/figure/kinds/sweep.c \
	src/figure/kinds/trace.c \
	src/figure/node-order.c src/figure/node-order.h \
	src/figure/page.c src/figure/page.h \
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
