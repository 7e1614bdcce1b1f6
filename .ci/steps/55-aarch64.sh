# The Rust API's tests for 64-bit Arm, under emulation.
need_packages qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross rustc-web cargo-web rust-web-src

export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64
export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
# Emulation is slow. The host runs the same code with its assertions, and the two longest tests.
export CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false
# The logger's tests of several processes start their own program, which a shell cannot do under the emulator.
mk/cross-cargo.sh aarch64-unknown-linux-gnu test --quiet --target-dir "${CARGO_TARGET_DIR:-target}/cross" \
  -p abak --test '*' -- --skip processes:: --skip methods_agree_at_high_precision --skip any_bytes_in_any_pieces
