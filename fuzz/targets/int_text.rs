//! Integer text in any radix, against a second reading of the grammar and num-bigint.

#![no_main]

use abak::{Error, Int};
use abak_fuzz::{assert_same, is_space, split_sign, unsigned};
use num_bigint::BigInt;

fn expected(text: &[u8], radix: u32) -> Option<BigInt> {
    let text = str::from_utf8(text).ok()?.to_ascii_lowercase();
    let (sign, text) = split_sign(text.trim_matches(is_space));
    let magnitude = match (radix, text.split_at_checked(2)) {
        (0, Some(("0x", digits))) => unsigned(digits, 16),
        (0, Some(("0o", digits))) => unsigned(digits, 8),
        (0, Some(("0b", digits))) => unsigned(digits, 2),
        (0, _) => unsigned(text, 10),
        _ => unsigned(text, radix),
    };
    Some(magnitude? * sign)
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let &[radix, output_radix, repeats, ref text @ ..] = data else { return };
    let (radix, output_radix) = (u32::from(radix % 38), u32::from(output_radix % 35 + 2));
    // Repetition makes long numbers of short inputs.
    let text = text.repeat(usize::from(repeats.saturating_sub(192)) + 1);
    let mut value = Int::from(-7);
    let outcome = value.set_str(&text, radix);
    if radix == 1 || radix > 36 {
        return assert_eq!(outcome.unwrap_err().kind(), Error::InvalidArgument);
    }
    let Some(expected) = expected(&text, radix) else {
        assert!(outcome.unwrap_err().position().unwrap() <= text.len());
        return assert_eq!(value, -7);
    };
    outcome.unwrap();
    assert_same(&value, &expected);

    let printed = expected.to_str_radix(output_radix);
    let mut buffer = vec![0; printed.len()];
    assert_eq!(value.write_text(&mut buffer[1..], output_radix), Err(Error::BufferTooSmall));
    assert_eq!(value.write_text(&mut buffer, output_radix), Ok(printed.len()));
    assert_eq!(buffer, printed.as_bytes());
});
