dnl The libraries that the figures need. Pango finds a font for each script.
PKG_CHECK_MODULES([CAIRO], [cairo >= 1.16 cairo-pdf cairo-svg pangocairo >= 1.44])
