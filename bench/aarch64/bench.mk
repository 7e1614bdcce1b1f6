# Integers on 64-bit Arm beside GMP, in instructions under QEMU 7, and the inner loops in llvm-mca's models.
# Needs the packages that .ci/aarch64.sh names, llvm-19 and micromamba.

ARM_BENCH := $(BENCH_BUILD)/aarch64
ARM_BUILD := $(CARGO_TARGET_DIR)/aarch64
ARM_ARCHIVE := $(ARM_BUILD)/aarch64-unknown-linux-gnu/release/libabak_ffi.a
ARM_GMP := $(ARM_BUILD)/gmp/usr
WITH_ARM_TOOLS = bash -euc '. .ci/aarch64.sh && PATH=$$toolchain/bin:$$PATH "$$@"' bash
COUNTING_QEMU := qemu-aarch64 -plugin $(abspath $(ARM_BENCH))/clock.so

$(ARM_BENCH)/clock.so: bench/aarch64/clock.c
	@mkdir -p $(@D)
	$(CC) -std=c99 $(BENCH_FLAGS) -shared -fPIC $< -o $@

$(ARM_ARCHIVE): FORCE
	$(WITH_ARM_TOOLS) arm_cargo rustc --release -p abak-ffi --features standalone --crate-type staticlib

# Apt keeps its state apart, so that the machine need not take packages for Arm.
ARM_APT_STATE := $(abspath $(ARM_BUILD))/apt
ARM_APT := apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$$(id -un)" \
  -o Dir::State=$(ARM_APT_STATE) -o Dir::State::Status=/dev/null -o Dir::Cache=$(ARM_APT_STATE)

$(ARM_GMP):
	rm -rf $(ARM_APT_STATE) && mkdir -p $(ARM_APT_STATE)/lists/partial
	cd $(ARM_APT_STATE) && $(ARM_APT) update && $(ARM_APT) download libgmp-dev
	dpkg -x $(ARM_APT_STATE)/*.deb $(@D)

$(ARM_BENCH)/operations: $(addprefix bench/integers/,operations.c with_abak.c with_gmp.c) $(ARM_ARCHIVE) | $(ARM_GMP)
	@mkdir -p $(@D)
	aarch64-linux-gnu-gcc -std=c99 $(BENCH_FLAGS) -DGMP_ONLY -DCOUNTED -I$(ARM_GMP)/include/aarch64-linux-gnu $^ \
	  $(ARM_GMP)/lib/aarch64-linux-gnu/libgmp.a -static -Wl,--gc-sections $(SYSTEM_LIBRARIES) -o $@

bench-aarch64: $(ARM_BENCH)/operations $(ARM_BENCH)/clock.so
	PYTHONPATH=bench/integers $(WITH_ARM_TOOLS) python3 -B bench/aarch64/page.py \
	  $(ARM_ARCHIVE) docs/performance/aarch64.md $(COUNTING_QEMU) $<
