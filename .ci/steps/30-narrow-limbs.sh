# The Rust tests and the allocation sweeps with 32-bit limbs, and with every algorithm taking over as early as it can.
# The rest of the options are those of `make test`, so that the dependencies are not built again.
ABAK_SUITES=sweep cargo test --quiet --workspace --features log,num-integer,rand_core,serde,abak/force-limb32,abak/force-least-thresholds \
  --lib --test int --test digits --test frac --test elementary --test map --test log
