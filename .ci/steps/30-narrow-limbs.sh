# The Rust tests and the allocation sweeps with 32-bit limbs, and with every algorithm taking over as early as it can.
# JSON numbers have any length here, as they do not in `make test`. Its other options stay, so that little is built again.
ABAK_SUITES=sweep cargo test --quiet --workspace --features log,num-integer,rand_core,serde,abak/force-limb32,abak/force-least-thresholds \
  --features abak-serde-tests/arbitrary-precision --lib --test formats --test int --test digits --test frac --test elementary --test map --test log
