# The firmware with hard float and every feature.
need_packages gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm rustc-web cargo-web rust-web-src
make --silent firmware firmware-test FIRMWARE_TARGET=thumbv7em-none-eabihf FIRMWARE_FEATURES=toom,fft,tables

# The paths that only bare metal takes, against the Rust tests' oracles.
cargo test --quiet -p abak --no-default-features --features force-compact,force-limb32 \
  --lib --test int --test frac --test elementary
