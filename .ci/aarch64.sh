# Sourced by whatever builds for 64-bit Arm, and runs the result under emulation.
. .ci/cross.sh
need_packages qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
add_target aarch64-unknown-linux-gnu
build=$(realpath -m "${CARGO_TARGET_DIR:-target}/aarch64")
export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu

# arm_cargo COMMAND [ARGUMENT...]
arm_cargo() {
  CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
    cross_cargo "$1" --target aarch64-unknown-linux-gnu --target-dir "$build" "${@:2}"
}
