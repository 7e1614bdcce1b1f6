# Each way to adopt the library, from an empty folder outside the checkout.
need_packages cmake pkg-config git python3-venv ninja-build patchelf curl zip unzip
root=$PWD
commit=$(git rev-parse HEAD)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
answer=1267650600228229401496703205376
prints_answer() { "$@" | grep -xF $answer; }
cp -R packaging/tests "$work/project"
(umask 077 && make -s dist >/dev/null)
archive=$(realpath "${CARGO_TARGET_DIR:-target}"/abak-*-linux.tar.gz)
# From here on only the plumbing is under test.
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off
cargo package --quiet --allow-dirty -p abak --target-dir "$work/target"
git init -q --bare "$work/abak.git"
git push -q "$work/abak.git" HEAD:refs/heads/main
url=file://$work/abak.git
cd "$work"

echo "the archive, unpacked elsewhere"
tar -tvzf "$archive" | { ! grep -v '^.r..r..r'; }
mkdir prefix
tar -xzf "$archive" -C prefix --strip-components=1
test -s prefix/share/doc/abak/LICENSE-MIT
ls prefix/share/doc/abak/third-party/allocator-api2-*/LICENSE*
echo '2 100 ^' | prints_answer prefix/bin/abak-calc
cmake -S project -B found -DCMAKE_PREFIX_PATH="$work/prefix" >/dev/null
cmake --build found -j2 >/dev/null
prints_answer found/static
prints_answer found/shared
prints_answer found/on_gmp

echo "a GMP program, through pkg-config"
# Nothing of the adapter lies where a compiler or loader looks by itself.
find prefix/include prefix/lib -maxdepth 1 -name '*gmp*' | { ! grep ''; }
for linking in "" -static; do
  cc -Wall -Wextra -pedantic -Werror $linking project/on_gmp.c -o on_gmp \
    $(PKG_CONFIG_PATH=$work/prefix/lib/pkgconfig pkg-config ${linking:+--static} --cflags --libs abak-gmp)
  prints_answer ./on_gmp
  [ "$linking" ] || ldd on_gmp | grep -F "$work/prefix/" >/dev/null
done
nm -g --defined-only --format=just-symbols prefix/lib/abak/gmp/libgmp.a | { ! grep -v '^__gmp'; }

echo "the shared library, bundled with a program"
cmake --install found --prefix bundle >/dev/null
mv prefix away
prints_answer bundle/bin/shared
mv away prefix

echo "a project in C alone, through links to lib and from it"
# finds PREFIX [OPTION...]
finds() { rm -rf finding && cmake -S project/c_only -B finding -DCMAKE_PREFIX_PATH="$work/$1" "${@:2}" >finding.log 2>&1; }
mkdir -p linked split/lib-elsewhere split/prefix
ln -s ../prefix/lib linked/lib
ln -s ../lib-elsewhere split/prefix/lib
make -s -C "$root" install CARGO=false PREFIX="$work/split/prefix"
for place in linked split/prefix; do
  finds $place
  cmake --build finding >/dev/null
  prints_answer finding/program
  cc project/beside_rust.c $(PKG_CONFIG_PATH=$work/$place/lib/pkgconfig pkg-config --cflags --libs abak) -o program
  prints_answer env LD_LIBRARY_PATH=$place/lib ./program
done

echo "versions, and the size of a pointer"
version=$(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --modversion abak)
for wanted in 0.0.1 "$version;EXACT" "0.0.1...$version" "$version...<99"; do finds prefix -DWANTED="$wanted"; done
for wanted in -DWANTED={99,0.0.1...0.0.2,"0.0.1...<$version"} -DPOINTER_SIZE=4; do
  if finds prefix "$wanted"; then echo "$wanted is accepted" && exit 1; fi
  grep -F 'considered but not accepted' finding.log >/dev/null
done

echo "beside another Rust library, and what it adds"
rustc --edition 2024 --crate-type staticlib -O project/other.rs -o libother.a
flags="-O2 -Wall -Wextra -pedantic -Werror -Iprefix/include"
cc $flags -DWITH_OTHER project/beside_rust.c prefix/lib/libabak.a libother.a -lpthread -ldl -lm -o both
prints_answer ./both
cc $flags -s -Wl,--gc-sections project/beside_rust.c prefix/lib/libabak.a -lpthread -ldl -lm -o small
echo 'int main(void) { return 0; }' | cc -s -x c - -o empty
echo "libabak.a adds $((($(stat -c %s small) - $(stat -c %s empty)) / 1024)) KiB"

echo "FetchContent"
# This and the package managers build the same sources, so they can share what is compiled.
export CARGO_BUILD_BUILD_DIR=$work/compiled
# An old Rust of the system's comes first on PATH, and CARGO_HOME is not set.
mkdir old
printf '#!/bin/sh\necho "${0##*/} 1.63.0"\n' | tee old/cargo >old/rustc
chmod +x old/*
with_old_rust() { env -u CARGO_HOME PATH="$work/old:$PATH" "$@" >fetched.log 2>&1 || { cat fetched.log; exit 1; }; }
with_old_rust cmake -S project -B fetched -DABAK_URL="$url" -DABAK_TAG=main
if [ -x ~/.cargo/bin/cargo ]; then grep -F "with $HOME/.cargo/bin/cargo" fetched.log; fi
with_old_rust cmake --build fetched -j2
prints_answer fetched/static
prints_answer fetched/on_gmp

echo "Conan"
/usr/bin/python3 -m venv python
python/bin/pip install --quiet --no-compile 'conan~=2.35.0'
conan() { CONAN_HOME=$work/conan python/bin/conan "$@" >conan.log 2>&1 || { cat conan.log; exit 1; }; }
conan profile detect
conan create fetched/_deps/abak-src --no-remote
conan install project/managed --no-remote --output-folder from-conan
cmake -S project/managed -B from-conan --toolchain "$work/from-conan/conan_toolchain.cmake" -DCMAKE_BUILD_TYPE=Release >/dev/null
cmake --build from-conan >/dev/null
prints_answer from-conan/program
prints_answer from-conan/on_gmp
# Only a program that asks for the adapter gets it.
{ grep -l libgmp.a from-conan/CMakeFiles/*.dir/link.txt || true; } | diff - <(echo from-conan/CMakeFiles/on_gmp.dir/link.txt)

echo "vcpkg"
micromamba create --quiet --yes --prefix "$work/vcpkg" --channel conda-forge --no-deps vcpkg=2023.04.15 vcpkg-tool >/dev/null
export VCPKG_ROOT=$work/vcpkg/share/vcpkg VCPKG_DISABLE_METRICS=1 VCPKG_FORCE_SYSTEM_BINARIES=1 VCPKG_BINARY_SOURCES=clear
cp vcpkg/bin/vcpkg "$VCPKG_ROOT"
grep -qF "\"version\": \"$version\"" "$root/packaging/vcpkg/abak/vcpkg.json"
for triplet in x64-linux x64-linux-dynamic; do
  {
    cmake -S project/managed -B $triplet --toolchain "$VCPKG_ROOT/scripts/buildsystems/vcpkg.cmake" -DVCPKG_TARGET_TRIPLET=$triplet \
      -DVCPKG_OVERLAY_PORTS="$work/fetched/_deps/abak-src/packaging/vcpkg" -DVCPKG_INSTALL_OPTIONS=--enforce-port-checks &&
      cmake --build $triplet
  } >vcpkg.log 2>&1 || { cat vcpkg.log; exit 1; }
  prints_answer $triplet/program
  prints_answer $triplet/on_gmp
done
readelf -d x64-linux/program | { ! grep -F libabak; }
readelf -d x64-linux-dynamic/program | grep -F '[libabak.so.0]'
unset CARGO_BUILD_BUILD_DIR

echo "a cross build with CMake, installed under a strict umask"
(
  cd "$root" && . .ci/aarch64.sh && cd "$work"
  arm=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc)
  cmake -S fetched/_deps/abak-src -B arm "${arm[@]}" -DABAK_CARGO="$toolchain/bin/cargo" >/dev/null
  cmake --build arm >arm.log 2>&1 || { cat arm.log; exit 1; }
  (umask 077 && cmake --install arm --prefix "$work/arm-prefix" >/dev/null)
  find arm-prefix ! -perm -o=r | { ! grep ''; }
  finds arm-prefix "${arm[@]}"
  cmake --build finding >/dev/null
  prints_answer qemu-aarch64 finding/program
  aarch64-linux-gnu-gcc -Iarm-prefix/include/abak/gmp project/on_gmp.c arm-prefix/lib/abak/gmp/libgmp.a -o on_gmp
  prints_answer qemu-aarch64 on_gmp

  # A cross compiler counts without a toolchain file too, and one for an unknown system is refused.
  CC=aarch64-linux-gnu-gcc cmake -S fetched/_deps/abak-src -B only-cc | grep -F 'for aarch64-unknown-linux-gnu'
  if cmake -S fetched/_deps/abak-src -B bare -DCMAKE_SYSTEM_NAME=Generic -DCMAKE_C_FLAGS=-U__linux__ >bare.log 2>&1; then
    echo "a build for an unknown system is accepted" && exit 1
  fi
  grep -F 'firmware-library' bare.log >/dev/null
)

echo "Cargo"
export CARGO_TARGET_DIR=$work/target
cargo new --quiet --vcs none user
echo 'fn main() { println!("{}", abak::Int::from(2).pow(100)); }' >user/src/main.rs
for features in --default-features --no-default-features; do
  (cd user && cargo add --quiet abak --git "$url" --rev "$commit" $features && prints_answer cargo run --quiet)
done
cargo install --locked --debug --git "$url" --rev "$commit" --root installed abak-calc 2>install.log || { cat install.log; exit 1; }
{ grep '^warning' install.log || true; } | { ! grep -v 'to your PATH'; }
echo '2 100 ^' | prints_answer installed/bin/abak-calc

echo "the C++ suites as C++20"
for suite in "$root"/c_tests/suites/hosted/cpp_{numbers,maps,logger}.cpp; do
  c++ -std=c++20 -fsyntax-only -Wall -Wextra -pedantic -Werror -Iprefix/include -I"$root/c_tests/support" "$suite"
done
