# The demo, the installed calculator, and a program outside the checkout that links the libraries through pkg-config.
need_packages pkg-config
expected='2^6972593 - 1 = 43707574412708137883...35366526142924193791'
make -s demo | grep -xF -A1 "$expected"

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
make -s install DESTDIR="$stage" PREFIX=/opt/abak
cp examples/mersenne.c "$stage"
cd "$stage"
echo '2 100 ^' | opt/abak/bin/abak-calc | grep -xF 1267650600228229401496703205376
lib=$stage/opt/abak/lib
export PKG_CONFIG_PATH=$lib/pkgconfig
cc -std=c99 -Wall -Wextra -pedantic -Werror mersenne.c $(pkg-config --cflags --libs abak) -o shared
cc -static mersenne.c $(pkg-config --static --cflags --libs abak) -o static
readelf -d shared | grep -F '[libabak.so.0]'
for program in shared static; do
  LD_LIBRARY_PATH=$lib "./$program" | grep -xF "$expected"
done

# Each library exports the listed functions and nothing else.
listed=$(grep -v '^static\|^typedef\|^#' "$OLDPWD/ffi/abi.txt" | grep -o 'abak_[a-z0-9_]*(' | tr -d '(' | sort)
diff <(echo "$listed") <(nm -D --defined-only --format=just-symbols "$lib/libabak.so" | sort)
diff <(echo "$listed") <(nm -g --defined-only --format=just-symbols "$lib/libabak.a" | sort)
