libcore_la_SOURCES += \
	src/analysis/experiment/clamps.c src/analysis/experiment/clamps.h \
	src/analysis/experiment/experiment.c src/analysis/experiment/experiment.h \
	src/analysis/experiment/marks.c src/analysis/experiment/marks.h \
	src/analysis/experiment/recorder.c src/analysis/experiment/recorder.h \
	src/analysis/experiment/schedule.c src/analysis/experiment/schedule.h
