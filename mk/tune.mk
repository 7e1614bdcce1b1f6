# `make tune` measures each column of thresholds that this machine can stand for, and rewrites it. It tries half to
# twice each value, so run it again if one moved that far. `make tune THRESHOLDS="name ..."` measures only those.

TUNER := $(CARGO) run --config 'target."cfg(all())".rustflags = ["--cfg", "abak_tune"]' \
  --release --manifest-path bench/tuner/Cargo.toml --target-dir $(BUILD)/tuner

.PHONY: tune
tune:
	$(TUNER) -- src/limbs/tuning.rs $(THRESHOLDS)
	$(TUNER) -- src/limbs/tuning.rs --without-avx512 $(THRESHOLDS)
	$(TUNER) --features portable -- src/limbs/tuning.rs $(THRESHOLDS)
