//! The command line.

use std::path::PathBuf;

use abak::{DivAlgorithm, MulAlgorithm};
use abak_calc::Options;
use lexopt::prelude::*;

const HELP: &str = "\
Usage: abak-calc [OPTION]... [FILE]...

Reads records from each FILE, or from standard input when there is none or it
is -, and prints one line for each. A record is two non-negative decimal
numbers and an operator, separated by white space:

  + - * / ^   print the result; / gives the integer quotient
  > < =       print true or false

A record without an answer prints Error, and its cause goes to standard error.

Options:
      --max-digits N   the longest operand or result (default 10000000)
      --mul ALGORITHM  for * and ^: auto (default), schoolbook, columns,
                       karatsuba, toom or fft
      --div ALGORITHM  for /: auto (default), long, recursive or newton
  -h, --help           print this help
  -V, --version        print the version

Exit status: 0 if every record was well formed, 1 if one was malformed or
incomplete, 2 for a wrong call or a failure of input, output or memory.

Example: echo '2 100 ^' | abak-calc
";
const VERSION: &str = concat!("abak-calc ", env!("CARGO_PKG_VERSION"), "\n");

const MUL_ALGORITHMS: &[(&str, MulAlgorithm)] = &[
    ("auto", MulAlgorithm::Auto),
    ("schoolbook", MulAlgorithm::Schoolbook),
    ("columns", MulAlgorithm::Columns),
    ("karatsuba", MulAlgorithm::Karatsuba),
    ("toom", MulAlgorithm::Toom),
    ("fft", MulAlgorithm::Fft),
];
const DIV_ALGORITHMS: &[(&str, DivAlgorithm)] = &[
    ("auto", DivAlgorithm::Auto),
    ("long", DivAlgorithm::Long),
    ("recursive", DivAlgorithm::Recursive),
    ("newton", DivAlgorithm::Newton),
];

pub enum Request {
    Print(&'static str),
    Calculate(Options, Vec<PathBuf>),
}

pub fn parse() -> Result<Request, lexopt::Error> {
    let (mut parser, mut options, mut files) = (lexopt::Parser::from_env(), Options::default(), Vec::new());
    while let Some(argument) = parser.next()? {
        match argument {
            Long("max-digits") => options.max_digits = max_digits(&parser.value()?.string()?)?,
            Long("mul") => options.mul = choose("--mul", &parser.value()?.string()?, MUL_ALGORITHMS)?,
            Long("div") => options.div = choose("--div", &parser.value()?.string()?, DIV_ALGORITHMS)?,
            Short('h') | Long("help") => return Ok(Request::Print(HELP)),
            Short('V') | Long("version") => return Ok(Request::Print(VERSION)),
            Value(file) => files.push(file.into()),
            _ => return Err(argument.unexpected()),
        }
    }
    if files.is_empty() {
        files.push("-".into());
    }
    Ok(Request::Calculate(options, files))
}

fn max_digits(value: &str) -> Result<usize, String> {
    let largest = Options::LARGEST_MAX_DIGITS;
    let limit = value.parse().ok().filter(|limit| (1..=largest).contains(limit));
    limit.ok_or_else(|| format!("--max-digits takes a number from 1 to {largest}, not {value:?}"))
}

fn choose<T: Copy>(option: &str, value: &str, choices: &[(&str, T)]) -> Result<T, String> {
    choices.iter().find(|(name, _)| *name == value).map(|&(_, choice)| choice).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
        format!("{option} takes one of {}, not {value:?}", names.join(", "))
    })
}
