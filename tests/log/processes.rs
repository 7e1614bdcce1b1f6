//! What takes a process of its own. The test binary runs itself, and `child` does the work.

use std::env;
use std::process::{Command, Stdio};

use abak::log::{Builder, FileOptions, Severities, Severity};

use crate::folder::Folder;

const ROLE: &str = "ABAK_LOG_TEST_ROLE";
const RECORDS: usize = 400;

/// Runs `child` in `folder`, after the shell commands in `setup`. A binary for another processor needs `ABAK_EMULATOR`.
fn child_command(folder: &Folder, role: &str, setup: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", &format!("{setup}\nexec $ABAK_EMULATOR \"$0\" --exact processes::child --ignored")]);
    command.arg(env::current_exe().unwrap()).env(ROLE, role).current_dir(folder.path("")).stdout(Stdio::piped());
    command
}

fn record(writer: &str, number: usize) -> String {
    format!("{writer} {number} {}", "x".repeat(number * number % 5000))
}

#[test]
#[ignore = "the other tests of this module run it"]
fn child() {
    let Ok(role) = env::var(ROLE) else { return };
    let open = |options| Builder::new().add_file_with(Severities::ALL, "app", options).unwrap().build().unwrap();
    match role.split_once(' ').unwrap_or((&role, "")) {
        ("console", _) => {
            let mut builder = Builder::new();
            builder.add_console(Severity::Debug).unwrap().add_console(Severity::Debug).unwrap();
            let logger = builder.add_stderr(Severity::Error).unwrap().set_format("<%s>").unwrap().build().unwrap();
            Severity::ALL.into_iter().for_each(|severity| logger.log(severity, "").unwrap());
        }
        ("killed", _) => {
            let logger = open(FileOptions::new());
            logger.log(Severity::Trace, "last words").unwrap();
            Command::new("sh").args(["-c", "kill -9 $PPID"]).status().unwrap();
        }
        ("limited", buffer) => {
            let logger = open(FileOptions::new().buffer(buffer.parse().unwrap()));
            assert!(logger.log(Severity::Error, "x".repeat(600)).is_err());
            std::fs::File::options().write(true).open("app").unwrap().set_len(2).unwrap();
            logger.log(Severity::Error, "next").unwrap();
        }
        (mode, process) => {
            let options = FileOptions::new().buffer(if process == "0" { 9000 } else { 0 });
            let logger = open(if mode == "rotating" { options.rotate(100_000, 999) } else { options });
            std::thread::scope(|scope| {
                for writer in [format!("{process}a"), format!("{process}b")] {
                    let logger = logger.clone();
                    scope.spawn(move || {
                        (0..RECORDS).for_each(|n| logger.log(Severity::Debug, record(&writer, n)).unwrap())
                    });
                }
            });
        }
    }
}

#[test]
fn the_console_streams_get_each_record_once() {
    let output = child_command(&Folder::new(), "console", "").output().unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    assert!(stdout.contains("<DEBUG>\n") && stdout.matches('<').count() == 1, "{stdout}");
    assert_eq!(output.stderr, b"<ERROR>\n");
}

#[test]
fn killing_the_process_loses_nothing() {
    let folder = Folder::new();
    assert_eq!(child_command(&folder, "killed", "").output().unwrap().status.code(), None);
    assert_eq!(folder.read("app"), "last words\n");
}

/// A limit of 512 bytes on the file's size cuts a write short, as a disk that fills up does.
#[test]
fn a_record_that_was_cut_short_does_not_swallow_the_next() {
    for (buffer, kept) in [(0, 0), (1000, 600 - 512)] {
        let folder = Folder::new();
        let output =
            child_command(&folder, &format!("limited {buffer}"), "trap '' XFSZ; ulimit -f 1").output().unwrap();
        assert!(output.status.success(), "{output:?}");
        assert_eq!(folder.read("app"), "x".repeat(2 + kept) + "\nnext\n");
    }
}

#[test]
fn lines_from_several_processes_and_threads_never_mix() {
    for mode in ["plain", "rotating"] {
        let folder = Folder::new();
        let children =
            [0, 1, 2].map(|process| child_command(&folder, &format!("{mode} {process}"), "").spawn().unwrap());
        assert!(children.map(|child| child.wait_with_output().unwrap().status.success()) == [true; 3]);

        let text: String = folder.names().iter().map(|name| folder.read(name)).collect();
        let mut lines: Vec<_> = text.lines().collect();
        let writers = ["0a", "0b", "1a", "1b", "2a", "2b"];
        let mut expected: Vec<_> = writers.iter().flat_map(|writer| (0..RECORDS).map(|n| record(writer, n))).collect();
        lines.sort_unstable();
        expected.sort_unstable();
        assert!(lines == expected, "{mode}: {} lines of {}", lines.len(), expected.len());
        assert_eq!(folder.names().len() > 1, mode == "rotating");
    }
}
