libcore_la_SOURCES += \
	src/formats/graph/attributes.c src/formats/graph/attributes.h \
	src/formats/graph/declared-attributes.c src/formats/graph/declared-attributes.h \
	src/formats/graph/gexf.c \
	src/formats/graph/gml.c \
	src/formats/graph/graphml.c \
	src/formats/graph/held-graph.c src/formats/graph/held-graph.h \
	src/formats/graph/json.c \
	src/formats/graph/neuroml.c \
	src/formats/graph/node-count.c \
	src/formats/graph/pajek.c \
	src/formats/graph/relations.c src/formats/graph/relations.h \
	src/formats/graph/sif.c \
	src/formats/graph/synapse-signs.c src/formats/graph/synapse-signs.h

shell_tests += tests/tools/read-graphs.sh tests/tools/read-json.sh
