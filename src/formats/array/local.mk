libcore_la_SOURCES += \
	src/formats/array/array.c src/formats/array/array.h src/formats/array/array-file.h \
	src/formats/array/array-labels.c \
	src/formats/array/array-matrix.c \
	src/formats/array/array-table.c \
	src/formats/array/choose-array.c \
	src/formats/array/matrix-market.c \
	src/formats/array/number-words.h \
	src/formats/array/sparse-entries.c \
	src/formats/array/virtual-brain.c \
	src/formats/array/matlab/check-sizes.c \
	src/formats/array/matlab/hdf5-strings.c \
	src/formats/array/matlab/matlab.c \
	src/formats/array/matlab/variables.c src/formats/array/matlab/variables.h \
	src/formats/array/numpy/npy.c src/formats/array/numpy/npy.h \
	src/formats/array/numpy/numpy.c \
	src/formats/array/numpy/scipy-sparse.c

shell_tests += tests/formats/arrays.sh tests/formats/matrix-market.sh tests/formats/virtual-brain.sh
EXTRA_DIST += tests/formats/write-arrays.py
