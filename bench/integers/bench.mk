# Integers beside GMP and four other libraries. Needs libtommath-dev and python3.

INTEGER_BENCH := $(BENCH_BUILD)/integers
RUST_PEERS := $(INTEGER_BENCH)/peers/release/librust_peers.a

$(RUST_PEERS): bench/integers/rust_peers/src/lib.rs bench/integers/rust_peers/Cargo.toml
	$(CARGO) build --release --manifest-path bench/integers/rust_peers/Cargo.toml --target-dir $(INTEGER_BENCH)/peers

$(INTEGER_BENCH)/operations: bench/integers/operations.c $(wildcard bench/integers/with_*.c) $(STATIC_LIBRARY) \
    $(TUNED_GMP) $(RUST_PEERS)
	$(CC) -std=c99 $(BENCH_FLAGS) -I$(PEERS)/include $^ -l:libtommath.a $(SYSTEM_LIBRARIES) -o $@

$(INTEGER_BENCH)/programs-abak: bench/integers/programs.c $(STATIC_LIBRARY)
	@mkdir -p $(@D)
	$(CC) -std=c99 $(BENCH_FLAGS) $^ $(SYSTEM_LIBRARIES) -o $@

$(INTEGER_BENCH)/programs-gmp: bench/integers/programs.c $(TUNED_GMP)
	@mkdir -p $(@D)
	$(CC) -std=c99 $(BENCH_FLAGS) -DWITH_GMP -I$(PEERS)/include $^ -o $@

bench-integers: $(addprefix $(INTEGER_BENCH)/,operations programs-abak programs-gmp)
	python3 -B bench/integers/report.py $(INTEGER_BENCH) docs/performance
