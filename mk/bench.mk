# `make bench` runs every benchmark, one at a time; `make bench-<topic>` runs one.
# bench/<topic>/bench.mk defines that target, which prints its table and writes it to docs/performance/<topic>.md.

BENCH_BUILD := $(BUILD)/bench
BENCH_FLAGS := -O2 $(WARNINGS) -Iinclude -Ibench
BENCH_TOPICS := $(patsubst bench/%/bench.mk,%,$(sort $(wildcard bench/*/bench.mk)))

# GMP and MPFR, configured for this machine.
PEERS ?= $(abspath $(BUILD))/peers
TUNED_GMP := $(PEERS)/lib/libgmp.a
TUNED_MPFR := $(PEERS)/lib/libmpfr.a

$(TUNED_GMP):
	bench/build-peers.sh $(PEERS)
$(TUNED_MPFR): $(TUNED_GMP)

include $(BENCH_TOPICS:%=bench/%/bench.mk)

.PHONY: bench $(BENCH_TOPICS:%=bench-%)
bench:
	@set -e; for topic in $(BENCH_TOPICS); do $(MAKE) --no-print-directory bench-$$topic; done
