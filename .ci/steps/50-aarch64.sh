# Lints for 64-bit Arm, and its Rust tests under emulation.
. .ci/aarch64.sh

linting arm_cargo check -p abak --no-default-features --features fft

export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64 ABAK_EMULATOR=qemu-aarch64
# QEMU keeps locks of its own, so a child that is forked beside running threads may hang there; those tests run natively.
# The longest calls on threads would take a minute here, and add nothing that depends on the processor.
arm_cargo test -p abak --tests -- --skip forks:: \
  --skip results::text --skip results::series --skip text_and_series --skip only_long_calls
