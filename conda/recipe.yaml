# A conda package of this source tree. It is in no channel. To build it and install it:
#
#     rattler-build build --recipe conda --output-dir build/channel
#     micromamba create --name selfopt --channel ./build/channel --channel conda-forge selfopt
package:
  name: selfopt
  version: 1.2.0

source:
  path: ..

build:
  number: 0
  skip: win
  script:
    - autoreconf -i
    # conda's own flags say -O2, which leaves the engines' loops unvectorised.
    - ./configure --prefix="$PREFIX" --with-arrow --with-matio --with-freexl --with-jansson
      CFLAGS="$CFLAGS -O3"
    - make -j "$CPU_COUNT"
    - make install
    - rm "$PREFIX"/lib/libselfopt.la "$PREFIX"/lib/selfopt/*.la

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('cxx') }}
    - ${{ stdlib('c') }}
    - autoconf
    - automake
    - libtool
    - make
    - pkg-config
  host:
    - cairo
    - expat
    - freexl
    - glib
    - gsl
    - igraph >=0.10
    - jansson
    - libarchive
    - libarrow >=21
    - libiconv
    - libmatio
    - libparquet >=21
    - libxml2-devel
    - pango
    - xorg-xorgproto
    - zlib
  run:
    - fonts-conda-forge
    # selfopt.pc requires the pkg-config files of these.
    - libxml2-devel
    - zlib

tests:
  - script:
      - so-read jarrell | so-cluster sohn | so-inhibit --policy inter --replicates 10 |
        so-hopfield --steps 18000 --monitor -o trace.tsv
      - so-summary trace.tsv
      - so-plot trace -o fig2.png trace.tsv
      - so-reproduce morales2020 --replicates 2 -o study
      # Only Arrow can call this file damaged, so the module was found.
      - printf 'PAR1\025\004' >cut.parquet
      - (so-read cut.parquet 2>&1 || true) | grep 'Arrow says'

about:
  summary: Small Unix tools for the analysis and self-optimisation of connectomes
  license: GPL-3.0-or-later
  license_file: COPYING
