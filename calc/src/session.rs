//! One run: from inputs to answers, messages and an exit status.

use std::fmt::Display;
use std::io::{self, BufWriter, Read, Write};

use crate::Options;
use crate::decode::Decoder;
use crate::evaluate::Evaluator;
use crate::reader::{Reader, Record};

/// The exit status. The worst that happened counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Every record was well formed, though its arithmetic may have failed.
    WellFormed = 0,
    /// A record was malformed or incomplete.
    Malformed = 1,
    /// The call was wrong, or input, output or memory failed.
    Failed = 2,
}

/// Why an input was not answered to its end.
#[derive(Debug)]
pub enum Stop {
    /// Reading failed.
    Input(io::Error),
    /// Writing the answers failed.
    Output(io::Error),
}

/// Answers any number of inputs in turn.
pub struct Session<A: Write, M: Write> {
    max_digits: usize,
    evaluator: Evaluator,
    answers: BufWriter<A>,
    messages: BufWriter<M>,
    interleaved: bool,
    status: Status,
}

impl<A: Write, M: Write> Session<A, M> {
    /// With `interleaved`, each message is written right after its answer, for when the two go to one place.
    pub fn new(options: Options, answers: A, messages: M, interleaved: bool) -> Self {
        Self {
            max_digits: options.max_digits,
            evaluator: Evaluator::new(options),
            answers: BufWriter::with_capacity(1 << 16, answers),
            messages: BufWriter::new(messages),
            interleaved,
            status: Status::WellFormed,
        }
    }

    /// The exit status so far.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Answers every record of `input`. Messages call it by `name`, if it has one.
    pub fn run(&mut self, input: impl Read, name: Option<&str>) -> Result<(), Stop> {
        let prefix = name.map_or(String::new(), |name| format!("{name}: "));
        let (mut decoder, mut reader) = (Decoder::new(input), Reader::new(self.max_digits));
        while let Some(mut text) = decoder.read().map_err(Stop::Input)? {
            while let Some(record) = reader.next_record(&mut text) {
                self.answer(record, &prefix).map_err(Stop::Output)?;
            }
            // The next read may wait for someone who is waiting for these answers.
            self.flush().map_err(Stop::Output)?;
        }
        reader.finish().map_or(Ok(()), |record| self.answer(record, &prefix)).map_err(Stop::Output)?;
        self.flush().map_err(Stop::Output)
    }

    /// Reports a failure that belongs to no record.
    pub fn fail(&mut self, message: impl Display) {
        self.report(Status::Failed, message);
        _ = self.messages.flush();
    }

    fn answer(&mut self, record: Record, prefix: &str) -> io::Result<()> {
        match record.content.and_then(|(a, b, operator)| self.evaluator.evaluate(a, b, operator)) {
            Ok(text) => {
                self.answers.write_all(text)?;
                self.answers.write_all(b"\n")
            }
            Err(fault) => {
                self.answers.write_all(b"Error\n")?;
                self.report(fault.status(), format_args!("{prefix}line {}: {fault}", record.line));
                if self.interleaved { self.flush() } else { Ok(()) }
            }
        }
    }

    /// A message that cannot be written is no reason to withhold answers, and there is nowhere to say so.
    fn report(&mut self, status: Status, message: impl Display) {
        self.status = self.status.max(status);
        _ = writeln!(self.messages, "abak-calc: {message}");
    }

    fn flush(&mut self) -> io::Result<()> {
        self.answers.flush()?;
        _ = self.messages.flush();
        Ok(())
    }
}
