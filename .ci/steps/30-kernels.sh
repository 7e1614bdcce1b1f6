# The tests of numbers with 32-bit limbs, and with every recursion as deep as it can be. The portable code with 64-bit
# limbs runs in the unit tests, as one kind of processor, and in the step for Arm.
cargo test --quiet -p abak --no-default-features --features fft,toom,tables,force-limb32,force-least-thresholds \
  --lib --test int --test digits --test frac --test elementary
