# The programs that the tests compare with. ./bootstrap check puts them in an environment of their
# own, build/python, so that they cannot change the libraries that the tools were built with.
name: selfopt-tests
channels: [conda-forge, nodefaults]
dependencies:
  - bzip2
  - graphviz
  - parallel
  - xz
  - zip
  - zstd
  - h5py
  - networkx
  - openpyxl
  - pandas
  - pyarrow
  - python-igraph
  - scipy
  - xlwt
