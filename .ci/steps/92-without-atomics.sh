# Cortex-M0 and RV32IMC, which have no compare-and-swap: the crate, the example, the C suites, and a build by CMake.
need_packages gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm cmake \
  gcc-riscv64-unknown-elf picolibc-riscv64-unknown-elf qemu-system-misc
. .ci/cross.sh
export CARGO=$toolchain/bin/cargo RUSTC=$toolchain/bin/rustc
cross=$(realpath -m "${CARGO_TARGET_DIR:-target}/cross")

for target in thumbv6m-none-eabi riscv32imc-unknown-none-elf; do
  add_target $target
  make --silent firmware firmware-test FIRMWARE_TARGET=$target
done

# Cargo's folder is make's, so that nothing is compiled twice.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/abak"
ln -s "$cross" "$work/abak/cargo"
{
  cmake -S examples/firmware -B "$work" -DCMAKE_TOOLCHAIN_FILE="$PWD/packaging/toolchains/cortex-m0.cmake" -DABAK_CARGO="$CARGO" &&
    cmake --build "$work"
} >"$work/log" 2>&1 || { cat "$work/log"; exit 1; }
c_tests/firmware/check-archive.sh "$work/abak/libabak.a"
timeout 300 make --silent firmware-run FIRMWARE_TARGET=thumbv6m-none-eabi PROGRAM="$work/example.elf"

# The C library's own code for these targets, and the crate with the features that a Rust program may add.
linting cross_cargo check --target thumbv6m-none-eabi --target-dir "$cross" -p abak-ffi --no-default-features \
  --features standalone,abak/log,abak/num-integer,abak/rand_core,abak/serde
