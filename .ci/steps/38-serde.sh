# The serialization formats again, with JSON numbers of any length. `make test` runs them without.
cargo test --quiet --config profile.dev.package.abak.opt-level=0 -p abak-serde-tests --features arbitrary-precision
