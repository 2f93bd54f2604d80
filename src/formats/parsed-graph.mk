libcore_la_SOURCES += \
	src/formats/build-network.c \
	src/formats/normalise-name.c src/formats/normalise-name.h \
	src/formats/own-formats.c \
	src/formats/pairs.h \
	src/formats/parsed-graph.c src/formats/parsed-graph.h
