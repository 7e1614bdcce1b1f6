# The GMP adapter as it is installed: its header, the suites, constant time, and Debian's programs running on it.
need_packages valgrind libgmp10 libmpc-dev locales pari-gp gawk python3-gmpy2
make --silent gmp
target=$(realpath "${CARGO_TARGET_DIR:-target}")
library=$target/c/gmp
work=$target/gmp-checks
mkdir -p "$work"
strict=(-O2 -Wall -Wextra -pedantic -Werror -Igmp/include)

for standard in c89 c99 c2x; do cc -std=$standard "${strict[@]}" -fsyntax-only -include gmp.h -xc - <<<''; done
for standard in c++98 c++20; do c++ -std=$standard "${strict[@]}" -fsyntax-only -include gmp.h -xc++ - <<<''; done
# The messages must not quote those headers, which are under the LGPL.
cc "${strict[@]}" -fno-diagnostics-show-caret -fsyntax-only -xc - <<<'#include <mpc.h>
int main(void) { return ABAK_GMP && sizeof &mpfr_vfprintf && sizeof &mpc_out_str; }'
nm -D --defined-only "$library/libgmp.so.10" | { ! grep -v ' __gmp'; }

cc -std=c11 -D_GNU_SOURCE "${strict[@]}" -O1 -Igmp/tests/support gmp/tests/{support,suites}/*.c \
  -L"$library" -Wl,-rpath,"$library" -lgmp -lpthread -ldl -lm -o "$work/suites"
export ABAK_NEED_GMP=1
"$work/suites"
ABAK_THREADS=2 "$work/suites" large
# Decimal points that are a comma, and two bytes long.
for name in de_DE ps_AF; do
  [ -d "$work/$name.UTF-8" ] || localedef -i $name -f UTF-8 "$work/$name.UTF-8"
  for suite in strings streams printing scanning; do LOCPATH=$work LC_ALL=$name.UTF-8 "$work/suites" $suite; done
done
echo "the suites agree with GMP"

. .ci/kernels.sh
with_kernels "$library/libgmp.a" "$work/kernels.o"
for code in "$library/libgmp.a" "$work/kernels.o"; do
  cc -std=c99 -g "${strict[@]}" gmp/tests/secrets.c "$code" -lpthread -ldl -lm -o "$work/secrets"
  valgrind --quiet --error-exitcode=1 "$work/secrets"
  for mode in planted ordinary; do
    { valgrind --quiet "$work/secrets" $mode 2>&1 || true; } | grep -cF 'depends on uninitialised value' >/dev/null
  done
done
ZEN5_ROWS=1 valgrind --quiet --error-exitcode=1 "$work/secrets"
cc "${strict[@]}" -xc - -xnone "$work/kernels.o" -lpthread -ldl -lm -o "$work/power" <<<'#include <gmp.h>
mp_limb_t r[64], a[64];
int main(void) { mpz_t x; mpz_init(x), mpz_fib_ui(x, 1000), mpz_powm_sec(x, x, x, x), mpn_submul_1(r, a, 64, 3); }'
runs_kernels "$work/power"
# The variable does choose other code.
row_instructions() {
  valgrind --tool=callgrind --callgrind-out-file=/dev/null --toggle-collect=__gmpn_submul_1 "$work/power" 2>&1 | grep -o 'Collected.*'
}
[ "$(row_instructions)" != "$(ZEN5_ROWS=1 row_instructions)" ]
echo "no branch or address depends on a secret"

# compare COMMAND...: its output is the same on both libraries, and the loader bound GMP's symbols to ours alone.
compare() {
  rm -f "$work"/bindings.*
  "$@" </dev/null >"$work/expected" 2>&1
  LD_LIBRARY_PATH=$library LD_BIND_NOW=1 LD_DEBUG=bindings LD_DEBUG_OUTPUT=$work/bindings \
    "$@" </dev/null >"$work/got" 2>&1
  bound=$(sed -n 's/.* to \(.*\) \[.*symbol `__gmp[fnqz]\?_.*/\1/p' "$work"/bindings.* | sort -u)
  [ "$bound" = "$library/libgmp.so.10" ]
  cmp "$work/expected" "$work/got"
  echo "$1: the same $(wc -l <"$work/got") lines"
}
compare gp --quiet --fast -D recover=0 -D debugmem=0 gmp/tests/programs/numbers.gp
compare gawk -M -f gmp/tests/programs/numbers.awk
compare /usr/bin/python3 gmp/tests/programs/numbers_gmpy2.py
