# Each way to adopt the library, from an empty folder outside the checkout.
need_packages cmake pkg-config git
root=$PWD
commit=$(git rev-parse HEAD)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
answer=1267650600228229401496703205376
prints_answer() { "$@" | grep -xF $answer; }
cp -R packaging/tests "$work/project"
make -s dist >/dev/null
archive=$(realpath "${CARGO_TARGET_DIR:-target}"/abak-*-linux.tar.gz)
# From here on only the plumbing is under test.
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_OPT_LEVEL=0
cargo package --quiet --allow-dirty -p abak --target-dir "$work/target"
git init -q --bare "$work/abak.git"
git push -q "$work/abak.git" HEAD:refs/heads/main
url=file://$work/abak.git
cd "$work"

echo "the archive, unpacked elsewhere"
mkdir prefix
tar -xzf "$archive" -C prefix --strip-components=1
test -s prefix/share/doc/abak/LICENSE-MIT
ls prefix/share/doc/abak/third-party/allocator-api2-*/LICENSE*
echo '2 100 ^' | prints_answer prefix/bin/abak-calc
cmake -S project -B found -DCMAKE_PREFIX_PATH="$work/prefix" >/dev/null
cmake --build found -j2 >/dev/null
prints_answer found/static
prints_answer found/shared

echo "beside another Rust library, and what it adds"
rustc --edition 2024 --crate-type staticlib -O project/other.rs -o libother.a
flags="-O2 -Wall -Wextra -pedantic -Werror -Iprefix/include"
cc $flags -DWITH_OTHER project/beside_rust.c prefix/lib/libabak.a libother.a -lpthread -ldl -lm -o both
prints_answer ./both
cc $flags -s -Wl,--gc-sections project/beside_rust.c prefix/lib/libabak.a -lpthread -ldl -lm -o small
echo 'int main(void) { return 0; }' | cc -s -x c - -o empty
echo "libabak.a adds $((($(stat -c %s small) - $(stat -c %s empty)) / 1024)) KiB"

echo "FetchContent"
cmake -S project -B fetched -DABAK_URL="$url" -DABAK_TAG=main >/dev/null
cmake --build fetched -j2 >fetched.log 2>&1 || { cat fetched.log; exit 1; }
prints_answer fetched/static

echo "Cargo"
export CARGO_TARGET_DIR=$work/target
cargo new --quiet --vcs none user
echo 'fn main() { println!("{}", abak::Int::from(2).pow(100)); }' >user/src/main.rs
for features in --default-features --no-default-features; do
  (cd user && cargo add --quiet abak --git "$url" --rev "$commit" $features && prints_answer cargo run --quiet)
done
cargo install --quiet --locked --debug --git "$url" --rev "$commit" --root installed abak-calc
echo '2 100 ^' | prints_answer installed/bin/abak-calc

echo "the C++ suites as C++20"
for suite in "$root"/c_tests/suites/hosted/cpp_{numbers,maps,logger}.cpp; do
  c++ -std=c++20 -fsyntax-only -Wall -Wextra -pedantic -Werror -Iprefix/include -I"$root/c_tests/support" "$suite"
done
