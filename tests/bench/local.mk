## `make bench` runs every script, and `make bench BENCH=hopfield` runs one. Each prints what it
## measured side by side. The plain loops they compare with are built for this machine alone.
## `make bench BASELINE=DIR` runs only the comparison with the build of selfopt in DIR.

TEXTBOOK_CFLAGS = -O3 -march=native -ffast-math
EXTRA_PROGRAMS += $(bench_programs)
EXTRA_DIST += $(bench_scripts) tests/bench/timing.sh

.PHONY: bench
bench: all
	@$(MAKE) $(AM_MAKEFLAGS) $(bench_programs)
	@$(AM_TESTS_ENVIRONMENT) export BASELINE='$(BASELINE)'; wanted='$(BENCH)'; \
	for script in $(bench_scripts); do \
	    case $$script in *"$${wanted:-$${BASELINE:+baseline}}"*) bash "$$SOURCE/$$script" || exit;; esac; \
	done
