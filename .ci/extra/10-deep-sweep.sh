# Each allocation of the C functions fails in turn, with the methods for very high precision brought within reach.
ABAK_SUITES=sweep_fractions cargo test --quiet -p abak-c-tests --features abak/force-least-thresholds --lib
