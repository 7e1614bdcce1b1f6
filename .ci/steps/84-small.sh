# The hosted library without Rust's standard library: by make and by CMake, its size, and the C suites.
need_packages cmake pkg-config
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
flags="-O2 -Wall -Wextra -pedantic -Werror"
# CMake names the target and the compiler, so make does too, and the two share one build.
export RUSTC=rustc
target=$(realpath -m "${CARGO_TARGET_DIR:-target}") host=$(rustc --print host-tuple)
CARGO_BUILD_TARGET=$host make -s install-small PREFIX="$work/prefix" SMALL_RUST_ARCHIVE="$target/$host/small/libabak_ffi.a"
abak=$(PKG_CONFIG_PATH=$work/prefix/lib/pkgconfig pkg-config --cflags --libs abak-small)
nm -g --defined-only --format=just-symbols "$work/prefix/lib/libabak-small.a" | { ! grep -v '^abak_'; }

cc $flags -s packaging/tests/beside_rust.c $abak -o "$work/small"
"$work/small" | grep -xF 1267650600228229401496703205376
echo 'int main(void) { return 0; }' | cc -s -x c - -o "$work/empty"
growth=$((($(stat -c %s "$work/small") - $(stat -c %s "$work/empty")) / 1024))
echo "libabak-small.a adds $growth KiB"
[ $growth -lt 300 ]

rustc --edition 2024 --crate-type staticlib -O packaging/tests/other.rs -o "$work/libother.a"
cc $flags -DWITH_OTHER packaging/tests/beside_rust.c $abak "$work/libother.a" -lpthread -ldl -lm -o "$work/both"
"$work/both" | cmp - <("$work/small")

suites=(c_tests/small.c c_tests/suites/portable/*.c c_tests/suites/hosted/{int,frac}_large.c)
cc $flags -O0 -Ic_tests/support -DSUITES="$(basename -s .c "${suites[@]}" | xargs printf 'SUITE(%s)')" "${suites[@]}" \
  c_tests/support/{run_suite,counting_allocator}.c $abak -lm -o "$work/suites"
"$work/suites"

mkdir -p "$work/cmake"
ln -s "$target" "$work/cmake/cargo"
{
  cmake -S . -B "$work/cmake" -DABAK_SMALL=ON && cmake --build "$work/cmake" &&
    cmake --install "$work/cmake" --prefix "$work/by-cmake" &&
    cmake -S packaging/tests/c_only -B "$work/user" -DCMAKE_PREFIX_PATH="$work/by-cmake" && cmake --build "$work/user"
} >"$work/cmake.log" 2>&1 || { cat "$work/cmake.log"; exit 1; }
cmp "$work"/{prefix,by-cmake}/lib/libabak-small.a
"$work/user/program" | cmp - <("$work/small")

cargo clippy --quiet -p abak-ffi --no-default-features --features standalone,small -- -D warnings -C panic=abort
