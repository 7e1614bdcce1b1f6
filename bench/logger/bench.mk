# The logger beside spdlog, which must be installed (Debian: libspdlog-dev).

$(BENCH_BUILD)/logger: bench/logger/logger.cpp bench/timing.h $(STATIC_LIBRARY)
	@mkdir -p $(@D)
	$(CXX) -std=c++17 $(BENCH_FLAGS) $< $(STATIC_LIBRARY) $$(pkg-config --cflags --libs spdlog) $(SYSTEM_LIBRARIES) -o $@

bench-logger: $(BENCH_BUILD)/logger
	$< $(BENCH_BUILD) > $(BENCH_BUILD)/logger.md
	@cat $(BENCH_BUILD)/logger.md
	@{ cat bench/logger/method.md; echo; bench/machine.sh; echo; cat $(BENCH_BUILD)/logger.md; } > docs/performance/logger.md
