dnl The libraries that the figures need. Pango finds a font for each script.
AC_ARG_WITH([figures],
    [AS_HELP_STRING([--without-figures], [leave out so-plot, and so need neither cairo nor Pango])])
AS_IF([test "$with_figures" != no], [
    found=0
    PKG_CHECK_MODULES([CAIRO], [cairo >= 1.16 cairo-pdf cairo-svg pangocairo >= 1.44],
        [SO_TRY_LIBRARY([CAIRO], [pango/pangocairo.h], [pango_cairo_font_map_new()], [found=1], [:])],
        [AC_MSG_WARN([$CAIRO_PKG_ERRORS])])
    AS_IF([test "$found" = 0],
          [AC_MSG_ERROR([so-plot needs cairo and Pango; install them, or give --without-figures])])])
AM_CONDITIONAL([FIGURES], [test "$with_figures" != no])
