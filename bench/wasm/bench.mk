# The crate as WebAssembly beside JavaScript's BigInt. Needs node and micromamba.

WASM_MODULE := $(BENCH_BUILD)/wasm/wasm32-unknown-unknown/release/abak_wasm.wasm
WITH_CROSS_TOOLS = bash -euc '. .ci/cross.sh && PATH=$$toolchain/bin:$$PATH "$$@"' bash

$(WASM_MODULE): FORCE
	$(WITH_CROSS_TOOLS) cross_cargo build --release --manifest-path tests/wasm/Cargo.toml \
	  --target wasm32-unknown-unknown --target-dir $(BENCH_BUILD)/wasm

bench-wasm: $(WASM_MODULE)
	$(WITH_CROSS_TOOLS) node bench/wasm/compare.mjs $< docs/performance/wasm.md
