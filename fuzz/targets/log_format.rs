//! Log formats, against a direct expansion of their flags.

#![no_main]

use std::sync::{Arc, Mutex};

use abak::log::{Builder, ErrorKind, Severities, Severity};

fn expected(format: &[u8]) -> Option<Vec<u8>> {
    let (mut line, mut bytes) = (Vec::new(), format.iter());
    while let Some(&byte) = bytes.next() {
        match byte {
            b'\n' | b'\r' => return None,
            b'%' => line.extend(match bytes.next()? {
                b'd' => &b"2001-09-09"[..],
                b't' => b"01:46:40",
                b'f' => b"012",
                b's' => b"WARNING",
                b'c' => b"pump",
                b'm' => b"100%s dry",
                b'%' => b"%",
                _ => return None,
            }),
            _ => line.push(byte),
        }
    }
    line.push(b'\n');
    Some(line)
}

libfuzzer_sys::fuzz_target!(|format: &[u8]| {
    let mut builder = Builder::new();
    let refusal = builder.set_format(format).err();
    let Some(expected) = expected(format) else { return assert_eq!(refusal.unwrap().kind(), ErrorKind::Format) };
    assert!(refusal.is_none());

    let written = Arc::new(Mutex::new(Vec::new()));
    let sink = Arc::clone(&written);
    builder.set_clock(|| 1_000_000_000_012_000_000).unwrap();
    builder.add_callback(Severities::ALL, move |_, part| sink.lock().unwrap().extend_from_slice(part)).unwrap();
    builder.build().unwrap().try_with_category("pump").unwrap().log(Severity::Warning, "100%s dry").unwrap();
    assert_eq!(*written.lock().unwrap(), expected);
});
