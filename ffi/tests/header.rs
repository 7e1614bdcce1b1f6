//! `include/abak.h` is what cbindgen makes of this crate. `make header` rewrites it.

use std::path::Path;
use std::{env, fs};

fn generate(crate_dir: &Path) -> String {
    let piece = |name: &str| fs::read_to_string(crate_dir.join("header").join(name)).unwrap();
    let mut config = cbindgen::Config::from_file(crate_dir.join("cbindgen.toml")).unwrap();
    config.header = Some(piece("opening.h").trim_end().into());
    let version: String = ["MAJOR", "MINOR", "PATCH"]
        .iter()
        .zip(env!("CARGO_PKG_VERSION").split('.'))
        .map(|(part, number)| format!("\n#define ABAK_VERSION_{part} {number}"))
        .collect();
    config.after_includes = Some(format!("{version}\n{}", piece("attributes.h").trim_end()));

    let mut generated = Vec::new();
    let builder = cbindgen::Builder::new().with_config(config).with_src(crate_dir.join("src/lib.rs"));
    builder.generate().unwrap().write(&mut generated);
    let generated = String::from_utf8(generated).unwrap();

    // Macros and inline functions need the declarations, and cbindgen has no place for them inside the guard.
    let (declarations, guard_end) = generated.split_at(generated.rfind("#endif").unwrap());
    let mut inline_names: Vec<String> = fs::read_dir(crate_dir.join("header"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .filter(|name| name.starts_with("inline_"))
        .collect();
    inline_names.sort();
    let inline: String = inline_names.iter().map(|name| piece(name) + "\n").collect();
    format!("{declarations}{inline}{guard_end}")
}

#[test]
fn the_committed_header_is_current() {
    let crate_dir = Path::new(env!("CARGO_MANIFEST_DIR"));
    let path = crate_dir.join("../include/abak.h");
    let header = generate(crate_dir);
    let current = fs::read_to_string(&path).is_ok_and(|committed| committed == header);
    if !current && env::var_os("ABAK_WRITE_HEADER").is_some() {
        return fs::write(&path, header).unwrap();
    }
    assert!(current, "include/abak.h is stale: run `make header`");
}
