#!/bin/sh
# cross-cargo.sh TARGET COMMAND [ARGUMENT...]: runs a cargo command for a bare-metal TARGET.
#
# It uses the usual toolchain if that has the target. Otherwise it uses Debian's, which builds Rust's own libraries
# from source.
set -eu
target=$1 command=$2
shift 2

if [ -d "$("${RUSTC:-rustc}" --print target-libdir --target "$target")" ]; then
  exec "${CARGO:-cargo}" "$command" --target "$target" "$@"
fi

if [ -x /usr/bin/rustc ] && [ -x /usr/bin/cargo ] && [ -d /usr/lib/rustlib/src/rust/library/core ]; then
  RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc exec /usr/bin/cargo "$command" -Zbuild-std=core,alloc --target "$target" "$@"
fi

echo "Rust has no libraries for $target. Run \`rustup target add $target\`," >&2
echo "or install Debian's rustc-web, cargo-web and rust-web-src." >&2
exit 1
