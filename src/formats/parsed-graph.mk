libcore_la_SOURCES += \
	src/formats/build-network.c \
	src/formats/name-warnings.c src/formats/name-warnings.h \
	src/formats/normalise-name.c src/formats/normalise-name.h \
	src/formats/own-formats.c \
	src/formats/parsed-graph.c src/formats/parsed-graph.h
