bin_SCRIPTS += bin/so-sweep
CLEANFILES += bin/so-sweep
bin/so-sweep: tools/sweep/so-sweep.sh Makefile
	$(AM_V_GEN)$(MKDIR_P) bin && \
	sed 's/[@]VERSION@/$(VERSION)/' $(srcdir)/tools/sweep/so-sweep.sh >$@.new && \
	chmod +x $@.new && mv $@.new $@

dist_man_MANS += man/so-sweep.1
shell_tests += tests/tools/so-sweep.sh
EXTRA_DIST += tools/sweep/so-sweep.sh tests/cluster/one-node.sh tests/cluster/slurm.sh

## It needs root, and installs packages, so `make check` leaves it out.
.PHONY: check-cluster
check-cluster: all
	@$(AM_TESTS_ENVIRONMENT) \
	$(SHELL) "$$SOURCE/tests/cluster/one-node.sh" bash "$$SOURCE/tests/cluster/slurm.sh"
