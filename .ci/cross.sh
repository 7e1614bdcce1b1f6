# Sourced by whatever builds for other targets. It makes a toolchain of conda-forge's Rust, to which targets can be added as with
# rustup. That is Rust's own build, which compiles much sooner than Debian's.
declare -F need_packages >/dev/null || need_packages() { :; }
rust_version=1.96.0
toolchain=$(realpath -m "${CARGO_TARGET_DIR:-target}/rust-$rust_version")
mkdir -p "$toolchain.locks"

# exclusively NAME COMMAND...: several lanes of CI may ask for one thing at once.
exclusively() { (flock 9 && "${@:2}") 9>"$toolchain.locks/$1"; }

make_toolchain() {
  [ ! -x "$toolchain/bin/rustc" ] || return 0
  local packages=(rust rust-src rust-std-{x86_64-unknown-linux-gnu,x86_64-pc-windows-msvc,aarch64-apple-darwin,wasm32-unknown-unknown})
  micromamba create --quiet --yes --prefix "$toolchain" --channel conda-forge --no-deps "${packages[@]/%/=$rust_version}" >/dev/null
}
exclusively rust make_toolchain

build_libraries() {
  local libraries=$toolchain/lib/rustlib/$1/lib work=$toolchain/building-$1 crates=std,panic_abort
  [ ! -d "$libraries" ] || return 0
  local level=0 bitcode=no
  case $1 in
    # Firmware has its size and stack measured. Linking with optimization takes bitcode.
    *-none*) crates=core,alloc level=1 bitcode=yes ;;
    # Rust's own tests run on these two, and on the first also a benchmark.
    aarch64-*) crates+=,test level=2 bitcode=yes ;;
    *-windows-gnu) crates+=,test ;;
  esac
  mkdir -p "$work/lib"
  printf '%s\n' '[workspace]' '[package]' 'name = "empty"' 'edition = "2024"' '[lib]' 'path = "empty.rs"' '[profile.release]' \
    "opt-level = $level" "package.compiler_builtins.opt-level = $((level > 1 ? level : 1))" >"$work/Cargo.toml"
  echo '#![no_std]' >"$work/empty.rs"
  env -u CARGO_TARGET_DIR -u CARGO_PROFILE_RELEASE_OPT_LEVEL RUSTC_BOOTSTRAP=1 RUSTC="$toolchain/bin/rustc" \
    RUSTFLAGS="-Zforce-unstable-if-unmarked -Zshare-generics=no -Cembed-bitcode=$bitcode -Awarnings" \
    "$toolchain/bin/cargo" build --quiet --release -Zbuild-std=$crates -Zbuild-std-features=panic-unwind --target "$1" \
    --manifest-path "$work/Cargo.toml"
  find "$work/target/$1" -name 'lib*-*.r*' ! -name 'libempty*' -exec cp -t "$work/lib" {} +
  if [[ $1 = *-windows-gnu ]]; then
    for object in rsbegin rsend; do
      RUSTC_BOOTSTRAP=1 "$toolchain/bin/rustc" --target "$1" --emit obj -Awarnings -o "$work/lib/$object.o" \
        "$toolchain/lib/rustlib/src/rust/library/rtstartup/$object.rs"
    done
  fi
  mkdir -p "${libraries%/*}"
  mv "$work/lib" "$libraries"
  rm -rf "$work"
}

# add_target TARGET: builds Rust's libraries for it, unless they are there.
add_target() { exclusively "$1" build_libraries "$1"; }

# cross_cargo COMMAND [ARGUMENT...]
cross_cargo() { RUSTC=$toolchain/bin/rustc "$toolchain/bin/cargo" "$1" --quiet "${@:2}"; }

# linting COMMAND...: whatever it has Cargo compile of the workspace goes through Clippy.
linting() { RUSTC_WORKSPACE_WRAPPER=$toolchain/bin/clippy-driver CLIPPY_ARGS=-Dwarnings "$@"; }

# quickly COMMAND...: compiling takes longer than the tests, so a release build is barely optimized.
quickly() { CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_LTO=off "$@"; }

# unoptimized COMMAND...: for a library that is only linked, or runs briefly on a processor with kernels of its own.
unoptimized() { CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off "$@"; }

# cmake_suites NAME [OPTION...]: builds the library and the suites of c_tests in $toolchain/NAME, as a user's project, and runs them.
cmake_suites() {
  need_packages cmake
  local folder=$toolchain/$1
  {
    cmake -S c_tests -B "$folder" -DABAK_CARGO="$toolchain/bin/cargo" "${@:2}" && quickly cmake --build "$folder"
  } >"$folder.log" 2>&1 || { cat "$folder.log"; return 1; }
  ctest --test-dir "$folder" --output-on-failure --no-tests=error --timeout 600 | grep -v '^ *Start\|^$'
}
