//! `abi.txt` lists what C programs rely on: every function, constant and structure layout, one a line.
//!
//! A line may never change or go. `make header` adds those that are new.

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs};

fn without_comments(text: &str) -> String {
    let mut pieces = text.split("/*");
    let first = pieces.next().unwrap_or_default();
    pieces.fold(first.to_owned(), |code, piece| code + piece.split_once("*/").unwrap().1)
}

fn one_line(text: &str) -> String {
    text.replace("ABAK_MUST_USE", "").split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Names that end in an underscore are the header's own, and the version is meant to change.
fn is_public(name: &str) -> bool {
    !name.ends_with('_')
        && !name.starts_with("ABAK_VERSION_")
        && !["ABAK_H", "ABAK_MUST_USE", "ABAK_VSNPRINTF"].contains(&name)
}

fn interface(header: &str) -> BTreeSet<String> {
    let code = without_comments(header).replace("\\\n", " ");
    let (directives, declarations): (Vec<&str>, Vec<&str>) = code.lines().partition(|line| line.starts_with('#'));
    let mut items = BTreeSet::new();
    for definition in directives.iter().filter_map(|line| line.strip_prefix("#define ")) {
        let name = definition.split([' ', '(']).next().unwrap();
        // What a macro with parameters expands to may change.
        let end = if definition[name.len()..].starts_with('(') {
            definition.find(')').unwrap() + 1
        } else {
            definition.len()
        };
        items.extend(is_public(name).then(|| format!("#define {}", one_line(&definition[..end]))));
    }

    let declarations = declarations.iter().filter(|line| !line.contains("extern \"C\""));
    let (mut item, mut depth) = (String::new(), 0);
    for line in declarations {
        item.extend([line, "\n"]);
        depth += line.matches('{').count() as i32 - line.matches('}').count() as i32;
        if depth == 0 && line.trim_end().ends_with([';', '}', ')']) {
            let text = one_line(&std::mem::take(&mut item));
            let text = if text.contains("static inline") { text.split(" {").next().unwrap() } else { &text };
            let name = text.split(['(', '{']).next().unwrap().trim_end().rsplit([' ', '*']).next().unwrap();
            items.extend(match text.strip_prefix("ABAK_DEFINE_FIELD_") {
                Some(field) => Some(format!("static inline {field}")),
                None => is_public(name).then(|| text.to_owned()),
            });
        }
    }
    items
}

#[test]
fn the_interface_only_grows() {
    let crate_dir = Path::new(env!("CARGO_MANIFEST_DIR"));
    let current = interface(&fs::read_to_string(crate_dir.join("../include/abak.h")).unwrap());
    let path = crate_dir.join("abi.txt");
    let listed: BTreeSet<String> = fs::read_to_string(&path).unwrap().lines().map(str::to_owned).collect();

    let lost: Vec<_> = listed.difference(&current).collect();
    assert!(lost.is_empty(), "these lines of ffi/abi.txt changed or went, which breaks existing programs: {lost:#?}");
    if env::var_os("ABAK_WRITE_HEADER").is_some() {
        return fs::write(path, current.into_iter().map(|item| item + "\n").collect::<String>()).unwrap();
    }
    let new: Vec<_> = current.difference(&listed).collect();
    assert!(new.is_empty(), "run `make header` to list these in ffi/abi.txt: {new:#?}");
}
