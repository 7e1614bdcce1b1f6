# abak-calc beside a plain C program on GMP, and Python.

PYTHON ?= python3

$(BENCH_BUILD)/calculator-gmp: bench/calculator/with_gmp.c $(TUNED_GMP)
	@mkdir -p $(@D)
	$(CC) -std=c99 $(BENCH_FLAGS) -I$(PEERS)/include $^ -o $@

bench-calculator: $(BENCH_BUILD)/calculator-gmp calculator
	@$(PYTHON) bench/calculator/compare.py $(CALCULATOR) $< > $(BENCH_BUILD)/calculator.md
	@{ cat bench/calculator/method.md; bench/machine.sh; echo; cat $(BENCH_BUILD)/calculator.md; } \
	  > docs/performance/calculator.md
	@cat $(BENCH_BUILD)/calculator.md
