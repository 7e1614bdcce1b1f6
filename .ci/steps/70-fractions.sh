# The elementary functions against MPFR.
need_packages libmpfr-dev
make --silent library
build=${CARGO_TARGET_DIR:-target}/c
cc -std=c99 -O2 -Wall -Wextra -pedantic -Werror -Iinclude tests/elementary/mpfr.c "$build/libabak.a" \
  -lmpfr -lgmp -lpthread -ldl -lm -o "$build/against-mpfr"
"$build/against-mpfr"
