# The C and C++ suites under valgrind, and the Rust tests under AddressSanitizer.
need_packages valgrind

# valgrind hides ADX, so this is the portable code; the sanitizer runs the tuned code. Sweeps check their own leaks.
suites=$(cargo test --no-run --lib -p abak-c-tests --message-format json | grep -o '"executable":"[^"]*abak_c_tests[^"]*' | cut -d'"' -f4)
(cd c_tests && valgrind --quiet --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=definite,indirect \
  --show-leak-kinds=definite,indirect "$suites" --quiet --test-threads=1 --skip sweep_ --skip frac_large)

# With the least thresholds, short operands reach every algorithm.
RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Zsanitizer=address cargo test --quiet -p abak --features force-least-thresholds --test '*' \
  --target x86_64-unknown-linux-gnu --target-dir "${CARGO_TARGET_DIR:-target}/address"
