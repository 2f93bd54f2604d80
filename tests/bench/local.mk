## `make bench` runs every script, and `make bench BENCH=hopfield` runs one. Each prints what it
## measured side by side. The plain loops they compare with are built for this machine alone.

TEXTBOOK_CFLAGS = -O3 -march=native -ffast-math
EXTRA_PROGRAMS += $(bench_programs)
EXTRA_DIST += $(bench_scripts) tests/bench/timing.sh

.PHONY: bench
bench: all
	@$(MAKE) $(AM_MAKEFLAGS) $(bench_programs)
	@$(AM_TESTS_ENVIRONMENT) for script in $(bench_scripts); do \
	    case $$script in *'$(BENCH)'*) bash "$$SOURCE/$$script" || exit;; esac; \
	done
