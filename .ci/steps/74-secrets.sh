# The secret power under valgrind, with its operands marked undefined; then number theory against GMP, and the RSA example.
need_packages valgrind libgmp-dev
make --silent library
target=${CARGO_TARGET_DIR:-target}
compile() { cc -std=c99 -O2 -g -Wall -Wextra -pedantic -Werror -Iinclude "$@" -lpthread -ldl -lm; }

. .ci/kernels.sh
with_kernels "$target/c/libabak.a" "$target/c/kernels.o"
program=$target/c/undefined
for code in "$target"/c/{libabak.a,kernels.o}; do
  compile tests/secret/undefined.c "$code" -o "$program"
  valgrind --quiet --error-exitcode=1 "$program"
  for mode in planted ordinary; do
    valgrind --quiet "$program" $mode 2>&1 | grep -cF 'depends on uninitialised value' >/dev/null
  done
done
runs_kernels "$program" ordinary
echo "no branch or address depends on a secret"

compile tests/int/gmp.c "$target/c/libabak.a" -lgmp -o "$target/c/against-gmp"
"$target/c/against-gmp"
make --silent example-rsa
