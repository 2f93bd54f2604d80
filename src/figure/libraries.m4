dnl The libraries that the figures need.
PKG_CHECK_MODULES([CAIRO], [cairo >= 1.16 cairo-pdf cairo-svg])
