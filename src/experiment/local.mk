libcore_la_SOURCES += \
	src/experiment/clamps.c src/experiment/clamps.h \
	src/experiment/experiment.c src/experiment/experiment.h \
	src/experiment/recorder.c src/experiment/recorder.h \
	src/experiment/schedule.c src/experiment/schedule.h \
	src/experiment/section-headers.c src/experiment/section-headers.h
