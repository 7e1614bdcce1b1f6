# Shared loggers, heaps and read-only handles under ThreadSanitizer.
#
# The standard library's locks must be instrumented too, so it is built from source, which Debian's toolchain has.
# That toolchain lacks the sanitizer's runtime, which the default one supplies.
need_packages rustc-web cargo-web rust-web-src
target=x86_64-unknown-linux-gnu
build=${CARGO_TARGET_DIR:-target}/thread
runtime=$(ls "$(rustc --print sysroot)"/lib/rustlib/$target/lib/librustc-*_rt.tsan.a)
RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc RUSTFLAGS="-Zsanitizer=thread -Zexternal-clangrt" CARGO_PROFILE_DEV_OPT_LEVEL=0 \
  /usr/bin/cargo rustc --quiet -Zbuild-std --target $target --target-dir "$build" -p abak-ffi --crate-type staticlib

for source in c_tests/suites/hosted/*_threads.c; do
  suite=$(basename "$source" .c)
  cc -std=c99 -g -Wall -Wextra -pedantic -Werror -Iinclude -Ic_tests/support -DSUITE="suite_$suite" \
    "$source" c_tests/support/{run_suite,counting_allocator}.c "$build/$target/debug/libabak_ffi.a" \
    -Wl,--whole-archive "$runtime" -Wl,--no-whole-archive -lpthread -ldl -lm -o "$build/$suite"
  "$build/$suite"
  echo "$suite: no race"
done
