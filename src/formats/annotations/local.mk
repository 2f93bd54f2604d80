libcore_la_SOURCES += \
	src/formats/annotations/cluster-table.c src/formats/annotations/cluster-table.h \
	src/formats/annotations/match-names.c \
	src/formats/annotations/node-table.c src/formats/annotations/node-table.h \
	src/formats/annotations/sign-table.c src/formats/annotations/sign-table.h
