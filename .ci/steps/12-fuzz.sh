# The fuzz targets stay formatted and keep compiling. fuzz/README.md says how to run them.
cargo fmt --manifest-path fuzz/Cargo.toml --check
cargo clippy --quiet --manifest-path fuzz/Cargo.toml --target-dir "${CARGO_TARGET_DIR:-target}" \
  --no-default-features --features force-least-thresholds -- -D warnings
