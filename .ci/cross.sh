# Sourced by whatever builds for other targets. It makes a toolchain of Debian's Rust, to which targets can be added as with rustup.
declare -F need_packages >/dev/null || need_packages() { :; }
need_packages rustc-web cargo-web

toolchain=$(realpath -m "${CARGO_TARGET_DIR:-target}/toolchain-$(/usr/bin/rustc --version | cut -d' ' -f2)")
mkdir -p "$toolchain"

# exclusively NAME COMMAND...: several lanes of CI may ask for one thing at once.
exclusively() { (flock 9 && "${@:2}") 9>"$toolchain/$1.lock"; }

make_toolchain() {
  [ ! -x "$toolchain/bin/rustc" ] || return 0
  mkdir -p "$toolchain"/{bin,lib/rustlib}
  ln -sfn "$(/usr/bin/rustc --print sysroot)/lib/rustlib/$(/usr/bin/rustc --print host-tuple)" "$toolchain/lib/rustlib/"
  ln -sf /usr/bin/cargo "$toolchain/bin"
  # Unlike dash, bash passes on variables such as CARGO_BIN_EXE_abak-calc.
  printf '#!/bin/bash\nexec /usr/bin/rustc --sysroot="%s" "$@"\n' "$toolchain" >"$toolchain/bin/rustc"
  chmod +x "$toolchain/bin/rustc"
}
exclusively bin make_toolchain

# unpack_debian ARCHITECTURE PACKAGE FOLDER: unpacks a package of another architecture, unless that was done before.
unpack_debian() {
  [ ! -d "$3" ] || return 0
  local state=$toolchain/apt-$1
  local apt=(apt-get -qq -o APT::Architecture="$1" -o APT::Architectures="$1" -o APT::Sandbox::User="$(id -un)"
    -o Dir::State="$state" -o Dir::State::Status=/dev/null -o Dir::Cache="$state")
  mkdir -p "$state/lists/partial"
  "${apt[@]}" update
  rm -f "$state"/*.deb
  (cd "$state" && "${apt[@]}" download "$2")
  dpkg -x "$state"/*.deb "$3"
}

# Debian's own build of Rust's libraries spares minutes.
unpack_libraries() {
  unpack_debian "$2" "libstd-rust-web-dev=$(dpkg-query -W -f='${Version}' rustc-web)" "$toolchain/$2"
  ln -sfn "$toolchain/$2/usr/lib/rustlib/$1" "$toolchain/lib/rustlib/"
}

build_libraries() {
  local libraries=$toolchain/lib/rustlib/$1/lib work=$toolchain/building-$1 crates=std,panic_abort
  [ ! -d "$libraries" ] || return 0
  # Only firmware has its size and stack measured, and links with optimization.
  local level=0 bitcode=no
  [[ $1 != *-none* ]] || crates=core,alloc level=1 bitcode=yes
  [[ $1 != *-windows-gnu ]] || crates+=,test
  need_packages rust-web-src
  mkdir -p "$work/lib"
  printf '%s\n' '[workspace]' '[package]' 'name = "empty"' 'edition = "2024"' '[lib]' 'path = "empty.rs"' \
    '[profile.release]' "opt-level = $level" 'package.compiler_builtins.opt-level = 1' >"$work/Cargo.toml"
  echo '#![no_std]' >"$work/empty.rs"
  env -u CARGO_TARGET_DIR RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc \
    RUSTFLAGS="-Zforce-unstable-if-unmarked -Zshare-generics=no -Cembed-bitcode=$bitcode -Awarnings" \
    /usr/bin/cargo build --quiet --release -Zbuild-std=$crates -Zbuild-std-features=panic-unwind --target "$1" \
    --manifest-path "$work/Cargo.toml"
  find "$work/target/$1" -name 'lib*-*.r*' ! -name 'libempty*' -exec cp -t "$work/lib" {} +
  if [[ $1 = *-windows-gnu ]]; then
    for object in rsbegin rsend; do
      RUSTC_BOOTSTRAP=1 /usr/bin/rustc --target "$1" --emit obj -Awarnings -o "$work/lib/$object.o" \
        "/usr/lib/rustlib/src/rust/library/rtstartup/$object.rs"
    done
  fi
  mkdir -p "${libraries%/*}"
  mv "$work/lib" "$libraries"
  rm -rf "$work"
}

# add_target TARGET [DEBIAN_ARCHITECTURE]
add_target() {
  if [ $# -gt 1 ]; then exclusively "$1" unpack_libraries "$@"; else exclusively "$1" build_libraries "$1"; fi
}

# cross_cargo COMMAND [ARGUMENT...]. Clippy does not go through RUSTC, and reads SYSROOT.
cross_cargo() { SYSROOT=$toolchain RUSTC=$toolchain/bin/rustc "$toolchain/bin/cargo" "$1" --quiet "${@:2}"; }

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
