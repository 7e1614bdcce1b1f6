# Fractions beside GMP's mpq, and the elementary functions beside MPFR.

$(BENCH_BUILD)/fractions: bench/fractions/fractions.c bench/timing.h $(STATIC_LIBRARY) $(TUNED_MPFR)
	@mkdir -p $(@D)
	$(CC) -std=c99 $(BENCH_FLAGS) -I$(PEERS)/include $< $(STATIC_LIBRARY) $(TUNED_MPFR) $(TUNED_GMP) \
	  $(SYSTEM_LIBRARIES) -o $@

bench-fractions: $(BENCH_BUILD)/fractions
	@$< > $<.md
	@{ cat bench/fractions/method.md; bench/machine.sh; cat $<.md; } > docs/performance/fractions.md
	@cat $<.md
