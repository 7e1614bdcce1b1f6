# The same tests on the code that other processors run, and with every recursion as deep as it can be.
cargo test --quiet -p abak --features force-portable --lib --test int
cargo test --quiet -p abak --features force-limb32,force-least-thresholds \
  --lib --test int --test digits --test frac --test elementary --test map
cargo test --quiet -p abak --features force-least-thresholds --lib --test int
cargo test --quiet -p abak-c-tests --features abak/force-least-thresholds --lib sweep_fractions
