## Signals through the wiring, and how well they predict the animal.
pkginclude_HEADERS += include/selfopt/response.h include/selfopt/validate.h
libcore_la_SOURCES += \
	src/response/models/conductance.c \
	src/response/models/influence.c \
	src/response/models/linear.c src/response/models/linear.h \
	src/response/models/models.h \
	src/response/models/traversal.c \
	src/response/measurements.c src/response/measurements.h \
	src/response/ranking.c \
	src/response/responses.c \
	src/response/stimulate.c \
	src/response/stimulation.c src/response/stimulation.h \
	src/response/validate.c \
	src/response/validation.c src/response/validation.h

bin_PROGRAMS += bin/so-stimulate bin/so-validate
bin_so_stimulate_SOURCES = tools/so-stimulate.c
bin_so_validate_SOURCES = tools/so-validate.c
dist_man_MANS += man/so-stimulate.1 man/so-validate.1
shell_tests += tests/tools/so-stimulate.sh tests/tools/so-validate.sh tests/tools/randi2023.sh
EXTRA_DIST += tests/tools/responses.py tools/studies/randi2023.sh

bench_scripts += tests/bench/responses.sh
EXTRA_DIST += tests/bench/responses.py
