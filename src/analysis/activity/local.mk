pkginclude_HEADERS += include/selfopt/activity.h
libcore_la_SOURCES += \
	src/analysis/activity/activity.c \
	src/analysis/activity/blocks.c src/analysis/activity/blocks.h \
	src/analysis/activity/coactivity.c src/analysis/activity/coactivity.h \
	src/analysis/activity/readout.c src/analysis/activity/readout.h

bin_PROGRAMS += bin/so-activity
bin_so_activity_SOURCES = tools/so-activity.c
dist_man_MANS += man/so-activity.1
shell_tests += tests/tools/so-activity.sh
