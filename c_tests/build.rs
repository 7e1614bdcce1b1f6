//! Compiles every file of `suites/`, and lists a Rust test for each.
//!
//! `suites/<group>/<name>.c` (or `.cpp`) defines `void suite_<name>(void)`. The `portable` group needs no operating
//! system and little memory, so it also runs on a microcontroller; `hosted` has the rest.
//!
//! The examples in the README and `docs/` become tests too: Rust ones as doctests, and C and C++ ones, which are
//! whole programs, as suites.
//!
//! If `ABAK_SUITES` is set, only the suites whose names contain it are built.

use std::path::{Path, PathBuf};
use std::{env, fs};

fn sources(extension: &str) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = ["suites/portable", "suites/hosted"]
        .iter()
        .flat_map(|group| fs::read_dir(group).into_iter().flatten())
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .collect();
    paths.sort();
    paths
}

fn compiler(standard: &str) -> cc::Build {
    let mut build = cc::Build::new();
    build.std(standard).include("../include").include("support").flags(["-Wall", "-Wextra", "-pedantic", "-Werror"]);
    build
}

/// The README and the pages of the manual.
fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir("../docs").into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut paths: Vec<PathBuf> = docs.filter(|path| path.extension().is_some_and(|found| found == "md")).collect();
    paths.push("../README.md".into());
    paths.sort();
    paths.iter().map(|path| path.canonicalize().unwrap()).collect()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_str().unwrap().replace('-', "_").to_lowercase()
}

/// Wraps each program that the pages fence as `language` in a suite that checks its exit status.
fn page_examples(language: &str, out_dir: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        for (index, rest) in text.split(&format!("```{language}\n")).skip(1).enumerate() {
            let program = rest.split("```").next().unwrap();
            let name = format!("docs_{}_{language}_{index}", stem(&page));
            let linkage = if language == "c" { "" } else { "extern \"C\" " };
            let suite = format!(
                "#define main main_{name}\n{program}#include \"check.h\"\n\
                 {linkage}void suite_{name}(void) {{ CHECK(main() == 0); }}\n"
            );
            let path = out_dir.join(name).with_extension(language);
            fs::write(&path, suite).unwrap();
            paths.push(path);
        }
    }
    paths
}

fn main() {
    for watched in ["suites", "support", "../include", "../docs", "../README.md"] {
        println!("cargo::rerun-if-changed={watched}");
    }
    let out_dir = PathBuf::from(env::var("OUT_DIR").unwrap());
    println!("cargo::rerun-if-env-changed=ABAK_SUITES");
    let wanted = env::var("ABAK_SUITES").unwrap_or_default();
    let [c, cpp] = ["c", "cpp"].map(|language| {
        let all = [sources(language), page_examples(language, &out_dir)].concat();
        all.into_iter().filter(|path| stem(path).contains(&wanted)).collect::<Vec<_>>()
    });
    let (without_exceptions, with_exceptions): (Vec<_>, Vec<_>) =
        cpp.iter().partition(|path| stem(path).ends_with("no_exceptions"));
    for (name, flag, paths) in
        [("cpp", "-fexceptions", with_exceptions), ("cpp_plain", "-fno-exceptions", without_exceptions)]
    {
        if !paths.is_empty() {
            compiler("c++17").cpp(true).flag(flag).files(paths).compile(&format!("{name}_suites"));
        }
    }
    compiler("c99").files(&c).file("support/counting_allocator.c").compile("c_suites");

    let suites: String = c.iter().chain(&cpp).map(|path| format!("suite!(suite_{});\n", stem(path))).collect();
    fs::write(out_dir.join("suites.rs"), suites).unwrap();
    let doctests: String =
        pages().iter().map(|page| format!("#[doc = include_str!({page:?})]\nmod {} {{}}\n", stem(page))).collect();
    fs::write(out_dir.join("pages.rs"), doctests).unwrap();
}
