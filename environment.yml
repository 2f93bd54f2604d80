# What selfopt needs to build. ./bootstrap makes this environment in build/conda where it cannot use
# apt. It reads one package from each line that starts with a dash.
name: selfopt
channels: [conda-forge, nodefaults]
dependencies:
  - c-compiler
  - cxx-compiler
  - autoconf
  - automake
  - libtool
  - make
  - pkg-config
  - check
  - igraph>=0.10
  - gsl
  - libarchive
  - libiconv
  - libxml2-devel
  - zlib
  # Optional formats: Parquet and Feather, MATLAB, old .xls, JSON
  - libparquet>=21
  - libmatio
  - freexl
  - jansson
  # Figures. --without-figures leaves out everything from here on.
  - cairo
  - pango
  - fonts-conda-forge
  # Pango's pkg-config files require these.
  - expat
  - glib
  - xorg-xorgproto
