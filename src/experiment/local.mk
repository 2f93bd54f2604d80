pkginclude_HEADERS += include/selfopt/experiment.h
libcore_la_SOURCES += \
	src/experiment/rates.c src/experiment/rates.h \
	src/experiment/recorder.c src/experiment/recorder.h \
	src/experiment/runner.c \
	src/experiment/schedule.c src/experiment/schedule.h \
	src/experiment/section-headers.c src/experiment/section-headers.h \
	src/experiment/settings.c src/experiment/settings.h \
	src/experiment/subject.c src/experiment/subject.h

shell_tests += tests/tools/rates.sh tests/tools/stimuli.sh tests/tools/interrupts.sh \
	tests/tools/threads.sh
