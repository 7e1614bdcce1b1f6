# `make tune` measures both columns of thresholds on an x86-64 machine, and rewrites them. It tries half to twice
# each value, so run it again if one moved that far.

.PHONY: tune
tune:
	for features in "" portable; do \
	  RUSTFLAGS="--cfg abak_tune" $(CARGO) run --release --manifest-path bench/tuner/Cargo.toml \
	    --target-dir $(BUILD)/tuner --features "$$features" -- src/limbs/tuning.rs || exit; \
	done
