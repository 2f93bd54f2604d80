## Each script in this folder is a study, and is installed. Its author names it in EXTRA_DIST.
studydir = $(pkgdatadir)/studies

bin_SCRIPTS += bin/so-reproduce
CLEANFILES += bin/so-reproduce bin/.studies
EXTRA_DIST += tools/studies/so-reproduce.in
bin/so-reproduce: tools/studies/so-reproduce.in Makefile
	$(AM_V_GEN)$(MKDIR_P) bin && ln -sfn '$(abs_srcdir)/tools/studies' bin/.studies && \
	    sed -e 's|[@]studydir@|$(studydir)|' -e 's|[@]VERSION@|$(VERSION)|' \
	        '$(srcdir)/tools/studies/so-reproduce.in' >$@.tmp && chmod +x $@.tmp && mv $@.tmp $@

install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(studydir)'
	$(INSTALL_DATA) '$(srcdir)'/tools/studies/*.sh '$(DESTDIR)$(studydir)'

uninstall-local:
	for script in '$(srcdir)'/tools/studies/*.sh; do \
	    rm -f '$(DESTDIR)$(studydir)'/"$${script##*/}"; \
	done

EXTRA_DIST += tools/studies/morales2020.sh tools/studies/watson2009.sh
dist_man_MANS += man/so-reproduce.1
shell_tests += tests/tools/so-reproduce.sh tests/tools/morales2020.sh tests/tools/watson2009.sh
bench_scripts += tests/bench/analysis.sh

EXTRA_DIST += tools/studies/controls.sh tools/studies/lesions.sh tools/studies/zarco2018.sh
shell_tests += tests/tools/controls.sh tests/tools/lesions.sh tests/tools/zarco2018.sh
bench_scripts += tests/bench/screen.sh

EXTRA_DIST += tools/studies/reciprocity.sh
shell_tests += tests/tools/reciprocity.sh
