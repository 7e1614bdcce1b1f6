//! The reader and evaluator, in memory, against num-bigint.

use std::io::{self, Read};

use abak::{DivAlgorithm, MulAlgorithm};
use abak_calc::{Options, Session, Status};
use fastrand::Rng;
use num_bigint::BigUint;

#[derive(Debug, PartialEq)]
struct Outcome {
    answers: String,
    messages: String,
    status: Status,
}

fn run(options: Options, input: impl Read) -> Outcome {
    let (mut answers, mut messages) = (Vec::new(), Vec::new());
    let mut session = Session::new(options, &mut answers, &mut messages, false);
    session.run(input, None).unwrap();
    let status = session.status();
    drop(session);
    Outcome { answers: String::from_utf8(answers).unwrap(), messages: String::from_utf8(messages).unwrap(), status }
}

fn limited(max_digits: usize) -> Options {
    Options { max_digits, ..Options::default() }
}

/// Gives so many bytes a read.
struct Trickle<'a>(&'a [u8], u64);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(self.1).read(buffer)
    }
}

/// Runs an input whole and in small pieces, which must come to the same.
fn calculate(input: impl AsRef<[u8]>) -> Outcome {
    let whole = run(Options::default(), input.as_ref());
    for size in [1, 2, 3, 17] {
        assert_eq!(run(Options::default(), Trickle(input.as_ref(), size)), whole);
    }
    whole
}

fn expected(a: &BigUint, b: &BigUint, operator: char) -> String {
    let zero = &BigUint::ZERO;
    match operator {
        '+' => (a + b).to_string(),
        '-' if a >= b => (a - b).to_string(),
        '*' => (a * b).to_string(),
        '/' if b != zero => (a / b).to_string(),
        '^' if a != zero || b != zero => a.pow(b.try_into().unwrap()).to_string(),
        '>' => (a > b).to_string(),
        '<' => (a < b).to_string(),
        '=' => (a == b).to_string(),
        _ => "Error".into(),
    }
}

fn random_number(rng: &mut Rng, longest: usize) -> String {
    let alphabet = rng.choice(["0123456789", "0123456789", "9", "9999999990", "0000000001"]).unwrap().as_bytes();
    (0..rng.usize(1..=longest)).map(|_| char::from(alphabet[rng.usize(..alphabet.len())])).collect()
}

fn check_random_records(options: Options, count: usize, longest: usize) {
    let (mut rng, mut input, mut answers) = (Rng::with_seed(longest as u64), String::new(), String::new());
    for operator in "+-*/^><=".chars().cycle().take(count) {
        let a = random_number(&mut rng, longest);
        let b = match operator {
            '^' => rng.u8(..12).to_string(),
            _ if rng.u8(..4) == 0 => format!("{}{}", &a[..a.len() - 1], rng.digit(10)),
            _ => random_number(&mut rng, longest),
        };
        input += &format!("{a} {b} {operator}\n");
        answers += &(expected(&a.parse().unwrap(), &b.parse().unwrap(), operator) + "\n");
    }
    let outcome = run(options, input.as_bytes());
    for ((record, answer), expected) in input.lines().zip(outcome.answers.lines()).zip(answers.lines()) {
        assert_eq!(answer, expected, "{record}");
    }
    assert_eq!((outcome.answers.len(), outcome.status), (answers.len(), Status::WellFormed));
    assert_eq!(outcome.messages.lines().count(), answers.matches("Error").count());
}

#[test]
fn random_records() {
    for (count, longest) in [(4000, 3), (40_000, 70), (400, 3000)] {
        check_random_records(Options::default(), count, longest);
    }
}

#[test]
fn forced_algorithms() {
    for (mul, div) in [
        (MulAlgorithm::Schoolbook, DivAlgorithm::Long),
        (MulAlgorithm::Columns, DivAlgorithm::Recursive),
        (MulAlgorithm::Karatsuba, DivAlgorithm::Newton),
        (MulAlgorithm::Toom, DivAlgorithm::Auto),
        (MulAlgorithm::Fft, DivAlgorithm::Auto),
    ] {
        check_random_records(Options { mul, div, ..Options::default() }, 400, 600);
    }
}

#[test]
fn operands_of_100_000_digits() {
    let (nines, zeros) = ("9".repeat(99_999), "0".repeat(99_999));
    let square = format!("{nines}8{zeros}1");
    let input = format!("9{nines} 9{nines} * {square} 9{nines} / 9{nines} 1 + 10{zeros} 1 -");
    let answers = run(Options::default(), input.as_bytes()).answers;
    assert!(answers == format!("{square}\n9{nines}\n10{zeros}\n9{nines}\n"));
}

#[test]
fn each_error_has_its_cause_line_and_status() {
    for (record, cause, status) in [
        ("2 3 -", "line 3: the difference is negative", Status::WellFormed),
        ("2\n00\n/", "line 3: division by zero", Status::WellFormed),
        ("0 0 ^", "line 3: 0 to the power 0", Status::WellFormed),
        ("2 99999999999999999999999 ^", "line 3: overflow: the result", Status::WellFormed),
        ("2 18446744073709551615 ^", "line 3: overflow: the result", Status::WellFormed),
        ("1 2\n%", "line 4: unknown operator \"%\"", Status::Malformed),
        ("1 2 ++", "line 3: unknown operator \"++\"", Status::Malformed),
        ("1\r0012a4 +", "line 4: malformed number \"0012a4\"", Status::Malformed),
        ("-1 2 +", "line 3: malformed number \"-1\"", Status::Malformed),
        ("1_0 2 *", "line 3: malformed number \"1_0\"", Status::Malformed),
        ("1: 2/ *", "line 3: malformed number \"1:\"", Status::Malformed),
        ("\u{1b}５ 2 +", "line 3: malformed number \"\\u{1b}５\"", Status::Malformed),
    ] {
        let outcome = calculate(format!("1 1 +\r\n\n{record}\n00000000000000000002 2 +\n"));
        assert_eq!((&*outcome.answers, outcome.status), ("2\nError\n4\n", status), "{record}");
        assert!(outcome.messages.starts_with(&format!("abak-calc: {cause}")), "{}", outcome.messages);
    }
    for tail in ["5", "5 6", "5 6\n"] {
        let outcome = calculate(format!("1 1 +\n{tail}"));
        assert_eq!((&*outcome.answers, outcome.status), ("2\nError\n", Status::Malformed));
        assert!(outcome.messages.contains("line 2: incomplete record"));
    }
    assert_eq!(calculate(" \n"), Outcome { answers: "".into(), messages: "".into(), status: Status::WellFormed });
}

#[test]
fn encodings_and_white_space_make_no_difference() {
    let clean = "38943432983521435346436 354353254328383 +\n972323 2173937 >\n2 3 -\n1 𝟙 +\n6 7 *\n";
    let outcome = calculate(clean);
    assert_eq!(outcome.answers, "38943433337874689674819\nfalse\nError\nError\n42\n");
    for text in [
        clean.into(),
        clean.trim_end().into(),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace(' ', "\t \u{b}\u{c}"),
        clean.replace(' ', "\u{a0}\u{3000}"),
        clean.replace('\n', "\n\u{feff}"),
    ] {
        for text in [format!("\u{feff}{text}"), text] {
            assert_eq!(calculate(&text), outcome);
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(calculate(text.encode_utf16().flat_map(order).collect::<Vec<u8>>()), outcome);
            }
        }
    }
    for cut_short in [&b"1 2 +\xe2\x80"[..], b"\xff\xfe1\0 \x002\0 \0+\0\n"] {
        assert_eq!(calculate(cut_short).status, Status::Malformed);
    }
}

#[test]
fn arbitrary_bytes_read_the_same_in_pieces() {
    let (mut rng, alphabet) = (Rng::with_seed(1), b"00123   \n\r+-*/<=\0\xff\xfe\xef\xbb\xbf\xc2\xa0\xd8\xdc");
    for _ in 0..1000 {
        calculate((0..rng.usize(..60)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect::<Vec<u8>>());
    }
}

/// The record is answered when the limit is the length of its result, and overflows at one less.
fn check_boundary(a: &BigUint, b: &BigUint, operator: char) {
    let (record, answer) = (format!("{a} {b} {operator}"), expected(a, b, operator));
    assert_eq!(run(limited(answer.len()), record.as_bytes()).answers.trim_end(), answer, "{record}");
    let refused = run(limited(answer.len() - 1), record.as_bytes());
    assert_eq!((&*refused.answers, refused.status), ("Error\n", Status::WellFormed), "{record}");
    assert!(refused.messages.contains("overflow"));
}

#[test]
fn overflow_is_exact_at_the_boundary() {
    let mut rng = Rng::with_seed(2);
    for digits in (6..130).chain([3000, 12_000]) {
        let limit = BigUint::from(10u8).pow(digits);
        let factor = random_number(&mut rng, digits as usize / 2).parse::<BigUint>().unwrap() + 1u8;
        for nudge in 0..3u8 {
            check_boundary(&(&limit - &factor + nudge - 1u8), &factor, '+');
            check_boundary(&(&limit / &factor + nudge - 1u8), &factor, '*');
            for degree in [1, 2, 3, 5] {
                check_boundary(&(limit.nth_root(degree) + nudge - 1u8), &degree.into(), '^');
            }
        }
        check_boundary(&rng.u32(2..12).into(), &rng.u32(4..3000).into(), '^');
    }
}

#[test]
fn hopeless_results_are_refused_without_the_work() {
    // Each is the first power of its base that is too long, and would take gigabytes.
    let outcome = run(limited(300_000_000), &b"2 996578429 ^ 10 300000000 ^ 999999 50000004 ^"[..]);
    assert_eq!(outcome.messages.matches("overflow: the result").count(), 3);
    let exponent = "9".repeat(1000);
    assert_eq!(calculate(format!("0 {exponent} ^ 1 {exponent} ^ {exponent} 0 ^")).answers, "0\n1\n1\n");
}

#[test]
fn the_limit_counts_significant_digits_of_operands() {
    let outcome = run(limited(3), &b"0000999 000998 > 1000 1 > 1000 0 * 999 0 *"[..]);
    assert_eq!((&*outcome.answers, outcome.status), ("true\nError\nError\n0\n", Status::WellFormed));
    assert_eq!(run(limited(3), Trickle(b"100000x 1 +", 1)).status, Status::Malformed);
    assert_eq!(run(limited(3), &b"100000 1 ?"[..]).status, Status::Malformed);
}
