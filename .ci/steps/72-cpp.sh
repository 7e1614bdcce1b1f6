# The C++ header under both compilers and dialects, and with other people's libraries.
need_packages clang-19 libc++-19-dev libc++abi-19-dev libclang-rt-19-dev libeigen3-dev libboost-dev libfmt-dev

make -s library
build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT
common=(-Wall -Wextra -pedantic -Werror -Iinclude -Ic_tests/support)
cc "${common[@]}" -c c_tests/support/counting_allocator.c -o "$build/allocator.o"

# run_suites 'COMPILER OPTIONS' SUITE...
run_suites() {
  local compiler=$1 suite
  shift
  for suite; do
    echo "$compiler: $suite"
    cc "${common[@]}" -DSUITE="suite_$suite" -c c_tests/support/run_suite.c -o "$build/main.o"
    $compiler "${common[@]}" -isystem /usr/include/eigen3 c_tests/suites/*/"$suite.cpp" "$build"/{main,allocator}.o \
      "${CARGO_TARGET_DIR:-target}/c/libabak.a" -lpthread -ldl -o "$build/suite"
    "$build/suite"
  done
}

gcc=g++
clang='clang++-19 -stdlib=libc++'
for compiler in {"$gcc","$clang"}' -std=c++'{17,20}; do
  run_suites "$compiler" cpp_std_map format boost_rational
  run_suites "$compiler -fno-exceptions" cpp_std_map cpp_map_no_exceptions
done
# `make test` has these under GCC in C++17.
for compiler in "$gcc -std=gnu++20" "$clang -std=c++20 -fsanitize=address,undefined -fno-sanitize-recover=all"; do
  run_suites "$compiler" cpp_maps cpp_map_lifetimes cpp_numbers cpp_builtins cpp_streams
done
run_suites "$gcc -std=c++17" eigen
run_suites "$clang -std=c++20" eigen

# Even a function that only returns a number has the layout in its symbol, so that other layouts cannot link with it.
# And a function that is built for another processor may use the inlined operations.
cat >"$build/one.cpp" <<'END'
#include <abak.hpp>
__attribute__((target("arch=haswell"))) abak::Int one() {
  abak::Int a = 1, b = -(a << 3) * a + 2, c(b, a.allocator());
  abak::Frac x(1, 2), y = x * b;
  c = a, b = std::move(c), y += x, ++b;
  return b > a && y != 0 && y.sign() + b.sign() ? a : b;
}
END
for compiler in "$gcc" "$clang"; do
  $compiler -std=c++17 -O2 "${common[@]}" -c "$build/one.cpp" -o "$build/one.o"
  nm "$build/one.o" | grep -F _Z3oneB12abak_layout2
done
