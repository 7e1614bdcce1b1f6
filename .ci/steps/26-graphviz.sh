# Graphviz reads the maps' drawings. With the options of `make test`, nothing is built again.
need_packages graphviz
cargo test --quiet --workspace --features log,num-integer,rand_core,serde --test map -- --ignored graphviz
