# The AVL map beside std::map and Rust's BTreeMap.

BTREE_TARGET := $(BENCH_BUILD)/btree
BTREE_LIBRARY := $(BTREE_TARGET)/release/libabak_bench_btree.a

$(BTREE_LIBRARY): FORCE
	$(CARGO) build --quiet --release --manifest-path bench/maps/btree/Cargo.toml --target-dir $(BTREE_TARGET)

$(BENCH_BUILD)/maps: bench/maps/maps.cpp bench/timing.h $(STATIC_LIBRARY) $(BTREE_LIBRARY)
	$(CXX) -std=c++17 $(BENCH_FLAGS) $< $(STATIC_LIBRARY) $(BTREE_LIBRARY) $(SYSTEM_LIBRARIES) -o $@

bench-maps: $(BENCH_BUILD)/maps
	@$< > $<.md
	@{ cat bench/maps/method.md; bench/machine.sh; echo; cat $<.md; } > docs/performance/maps.md
	@cat $<.md
