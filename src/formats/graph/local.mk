libcore_la_SOURCES += \
	src/formats/graph/attributes.c src/formats/graph/attributes.h \
	src/formats/graph/declared-attributes.c src/formats/graph/declared-attributes.h \
	src/formats/graph/gexf.c \
	src/formats/graph/gml.c \
	src/formats/graph/graphml.c \
	src/formats/graph/neuroml.c \
	src/formats/graph/pajek.c \
	src/formats/graph/with-igraph.c src/formats/graph/with-igraph.h

shell_tests += tests/tools/read-graphs.sh
