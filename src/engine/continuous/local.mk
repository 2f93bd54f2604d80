libcore_la_SOURCES += src/engine/continuous/discrete.h
