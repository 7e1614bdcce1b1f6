//! Logger configurations: any text loads or is refused in words, and a refusal leaves the builder as it was.
//!
//! Loading creates files and connects sockets. So it happens in a fresh folder, and only for texts that can name
//! nothing outside it and no syslog stream. No logger is built, so nothing is written or rotated.

#![no_main]

use std::{env, fs};

use abak::log::Builder;
use libfuzzer_sys::Corpus;

/// Without a slash a path is one name in the working folder, and without `\u00` no escape spells a slash or an ASCII
/// letter. UTF-16 only puts zeros between ASCII characters, so they are dropped first.
fn is_harmless(text: &[u8]) -> bool {
    let plain: Vec<u8> = text.iter().filter(|&&byte| byte != 0).map(u8::to_ascii_lowercase).collect();
    ["/", "..", "\\u00", "syslog"].iter().all(|banned| !plain.windows(banned.len()).any(|at| at == banned.as_bytes()))
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| -> Corpus {
    let &[choice, ref text @ ..] = data else { return Corpus::Reject };
    let units = || text.iter().map(|&byte| u16::from(byte));
    let text = match choice / 4 % 8 {
        0 => units().flat_map(u16::to_le_bytes).collect(),
        1 => units().flat_map(u16::to_be_bytes).collect(),
        _ => text.to_vec(),
    };
    if !is_harmless(&text) {
        return Corpus::Reject;
    }

    let (folder, home) = (tempfile::tempdir().unwrap(), env::current_dir().unwrap());
    let file = folder.path().join("config.json");
    fs::write(&file, text).unwrap();
    let mut builder = Builder::new();
    env::set_current_dir(&folder).unwrap();
    let refusal = builder.load_config(&file, ["", "log", "app.log", "."][usize::from(choice % 4)]).err();
    env::set_current_dir(home).unwrap();
    if let Some(refusal) = refusal {
        assert!(refusal.to_string().contains("config.json"), "{refusal}");
        assert_eq!(format!("{builder:?}"), format!("{:?}", Builder::new()));
    }
    Corpus::Keep
});
