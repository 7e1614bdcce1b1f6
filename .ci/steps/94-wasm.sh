# WebAssembly under node: the C suites on WASI, and the crate without any system.
. .ci/cross.sh
need_packages clang-19 lld-19 llvm-19 wasi-libc libclang-rt-19-dev-wasm32
command -v node >/dev/null || need_packages nodejs
add_target wasm32-wasip1

cmake_suites wasi -DCMAKE_TOOLCHAIN_FILE="$PWD/packaging/toolchains/wasi.cmake" \
  -DHOSTED_SUITES='frac_large.c;logger_printf.c;logger_rotation.c;map_views.c' \
  -DCMAKE_CROSSCOMPILING_EMULATOR="node;--no-warnings;--experimental-wasi-unstable-preview1;$PWD/tests/wasm/wasi.mjs"

module=(--manifest-path tests/wasm/Cargo.toml)
cargo fmt --check "${module[@]}"
linting quickly cross_cargo build --locked --release "${module[@]}" --target wasm32-unknown-unknown --target-dir "$toolchain/wasm"
node tests/wasm/check.mjs "$toolchain/wasm/wasm32-unknown-unknown/release/abak_wasm.wasm"
