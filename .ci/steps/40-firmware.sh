# The bare-metal libraries, and on an emulated Cortex-M4 the example, the portable C suites, and flash and stack.
need_packages gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm rustc-web cargo-web rust-web-src rust-web-clippy

RUSTC=/usr/bin/rustc RUSTC_WORKSPACE_WRAPPER=/usr/bin/clippy-driver CLIPPY_ARGS=-Dwarnings \
  mk/cross-cargo.sh thumbv7em-none-eabi check --quiet --profile firmware --target-dir "${CARGO_TARGET_DIR:-target}/cross" \
  -p abak --no-default-features
make --silent firmware firmware-test
c_tests/firmware/check-archive.sh "$(make --silent firmware-library FIRMWARE_TARGET=riscv32imac-unknown-none-elf)"
