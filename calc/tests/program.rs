//! The program as a process: its arguments, files, pipes and exit status.

use std::fs;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Output, Stdio};

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_abak-calc"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(mut child: Child, input: &str) -> (String, String, i32) {
    // A wrong call ends before it reads.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let Output { status, stdout, stderr } = child.wait_with_output().unwrap();
    (String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap(), status.code().unwrap())
}

fn run(arguments: &[&str], input: &str) -> (String, String, i32) {
    finish(command(arguments).spawn().unwrap(), input)
}

#[test]
fn exit_status() {
    let message = "abak-calc: line 2: the difference is negative\n";
    assert_eq!(run(&[], "2 3 +\n2 3 -\n"), ("5\nError\n".into(), message.into(), 0));
    assert_eq!(run(&[], "2 x +\n2 3 -\n").2, 1);
}

#[test]
fn options() {
    assert!(run(&["--help"], "").0.starts_with("Usage: abak-calc"));
    assert_eq!(run(&["--version"], ""), (format!("abak-calc {}\n", env!("CARGO_PKG_VERSION")), "".into(), 0));
    let arguments = ["--max-digits=2", "--mul", "fft", "--div", "newton"];
    assert_eq!(run(&arguments, "9 11 * 10 10 * 99 9 /").0, "99\nError\n11\n");
    for wrong in ["--max-digits=0", "--max-digits=1e3", "--max-digits=99999999999", "--mul=long", "--div", "--fast"] {
        let (answers, messages, status) = run(&[wrong], "1 1 +");
        assert_eq!((&*answers, status), ("", 2));
        assert!(messages.contains(wrong.split('=').next().unwrap()), "{messages}");
    }
}

#[test]
fn each_file_stands_alone() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("cut"), "1 2 +\n3 4").unwrap();
    fs::write(folder.path().join("wide"), b"\xff\xfe5\0 \x006\0 \0*\0").unwrap();
    let child = command(&["cut", "missing", "-", ".", "wide"]).current_dir(&folder).spawn().unwrap();
    let (answers, messages, status) = finish(child, "7 7 =");
    assert_eq!((&*answers, status), ("3\nError\ntrue\n30\n", 2));
    let subjects: Vec<&str> = messages.lines().map(|line| line.split(": ").nth(1).unwrap()).collect();
    assert_eq!(subjects, ["cut", "missing", "."]);
}

#[test]
fn an_answer_does_not_wait_for_more_input() {
    let mut child = command(&[]).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (record, answer) in [("2 10 ^\n", "1024"), ("1\n2\n<\r", "true")] {
        child.stdin.as_ref().unwrap().write_all(record.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert_eq!(finish(child, "").2, 0);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = command(&[]).spawn().unwrap();
    drop(child.stdout.take());
    while child.stdin.as_ref().unwrap().write_all(b"1 1 +\n").is_ok() {}
    assert_eq!(finish(child, ""), ("".into(), "".into(), 0));
}

#[cfg(unix)]
#[test]
fn a_cause_follows_its_error_in_a_shared_stream() {
    let (reader, writer) = io::pipe().unwrap();
    let child = command(&[]).stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
    finish(child, "1 0 /\n1 1 /\n");
    assert_eq!(io::read_to_string(reader).unwrap(), "Error\nabak-calc: line 1: division by zero\n1\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_failure() {
    let full = fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
    let (_, messages, status) = finish(command(&[]).stdout(full).spawn().unwrap(), "1 1 +");
    assert!(status == 2 && messages.starts_with("abak-calc: standard output: "), "{messages}");
}

#[cfg(target_os = "linux")]
#[test]
fn endless_tokens_do_not_fill_memory() {
    let child = command(&[]).spawn().unwrap();
    let mut input = child.stdin.as_ref().unwrap();
    for (byte, rest) in [(b'7', " 1 +\n"), (b'0', "5 1 +\n1 "), (b'x', " +\n1 1 "), (b'+', "\n")] {
        io::copy(&mut io::repeat(byte).take(50 << 20), &mut input).unwrap();
        input.write_all(rest.as_bytes()).unwrap();
    }
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let peak_kib: u32 = status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap().parse().unwrap();
    assert!(peak_kib < 40 << 10, "{peak_kib} KiB");
    assert_eq!(finish(child, "").0, "Error\n6\nError\nError\n");
}
