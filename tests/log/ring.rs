//! The ring, against a queue of strings.

use std::cell::Cell;
use std::collections::VecDeque;
use std::fmt;

use abak::log::{Builder, ErrorKind, Logger, PopError, Ring, Severities, Severity};

fn ring_logger(capacity: usize) -> (Ring, Logger) {
    let ring = Ring::try_new(capacity).unwrap();
    let mut builder = Builder::new();
    builder.add_ring(Severities::ALL, &ring).unwrap().add_ring(Severity::Error, &ring).unwrap();
    (ring, builder.build().unwrap())
}

fn pop(ring: &Ring) -> Option<String> {
    let mut line = vec![0; ring.oldest_len().ok()?];
    assert_eq!(ring.pop(&mut line), Ok(line.len()));
    Some(String::from_utf8(line).unwrap())
}

#[test]
fn keeps_the_newest_records_and_counts_the_rest() {
    let mut random = fastrand::Rng::with_seed(3);
    for capacity in [1, 2, 7, 64, 300, 10_000] {
        let (ring, logger) = ring_logger(capacity);
        let (mut model, mut overwritten, mut dropped) = (VecDeque::<String>::new(), 0, 0);
        for _ in 0..1500 {
            if random.u8(..4) == 0 {
                assert_eq!(pop(&ring), model.pop_front());
                continue;
            }
            let longest = if random.bool() { capacity + 1 } else { capacity / 4 };
            let message: String = (0..random.usize(..=longest)).map(|_| random.alphanumeric()).collect();
            let result = logger.log(Severity::Error, &message).map_err(|error| error.kind());
            assert_eq!(result, if message.len() < capacity { Ok(()) } else { Err(ErrorKind::TooLarge) });
            dropped += usize::from(result.is_err());
            model.extend(result.map(|()| message));
            while model.iter().map(|line| line.len() + 1).sum::<usize>() > capacity {
                model.pop_front();
                overwritten += 1;
            }
            assert_eq!((ring.overwritten(), ring.dropped()), (overwritten, dropped));
        }
    }
}

/// A long line is formatted a second time while the ring is locked, which lets a test act as an interrupt would.
#[test]
fn a_call_that_interrupts_a_write_fails_at_once_and_harms_nothing() {
    let (ring, logger) = ring_logger(6000);
    for width in [5000, 7000] {
        let passes = Cell::new(0);
        let interrupted = fmt::from_fn(|f| {
            if passes.replace(passes.get() + 1) == 0 {
                return write!(f, "{:5000}", "");
            }
            assert_eq!(logger.log(Severity::Error, "inner").unwrap_err().kind(), ErrorKind::Busy);
            assert_eq!(ring.pop(&mut []), Err(PopError::Busy));
            write!(f, "{:width$}", "")
        });
        assert_eq!(logger.log_fmt(Severity::Error, format_args!("{interrupted}")).is_ok(), width < 6000);
        assert_eq!(pop(&ring), (width < 6000).then(|| " ".repeat(width)));
    }
    logger.log(Severity::Error, "after").unwrap();
    assert_eq!(ring.pop(&mut [0; 4]), Err(PopError::BufferTooSmall(5)));
    assert_eq!((pop(&ring).unwrap().as_str(), pop(&ring), ring.dropped()), ("after", None, 3));
}

#[cfg(feature = "std")]
#[test]
fn threads_lose_no_record_uncounted() {
    let (ring, logger) = ring_logger(100);
    let drain = || std::iter::from_fn(|| pop_any(&ring)).inspect(|line| assert_eq!(line, b"a record")).count();
    fn pop_any(ring: &Ring) -> Option<[u8; 8]> {
        let mut line = [0; 8];
        ring.pop(&mut line).ok().map(|_| line)
    }
    let read: usize = std::thread::scope(|scope| {
        for logger in [logger.clone(), logger] {
            scope.spawn(move || (0..5000).for_each(|_| logger.log(Severity::Error, "a record").unwrap()));
        }
        (0..1000).map(|_| drain()).sum()
    });
    assert_eq!(read + drain() + ring.overwritten(), 10_000);
}
