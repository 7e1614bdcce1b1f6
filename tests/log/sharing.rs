//! Files that several loggers or processes write, by means that Windows has too.

use std::process::Command;
use std::{env, fs};

use abak::log::{Builder, FileOptions, Severities, Severity};

use crate::folder::Folder;

const PLAIN: FileOptions = FileOptions::new();

/// A buffered record comes before a later, unbuffered one only if both loggers have one buffer.
#[test]
fn every_name_of_a_file_leads_to_one_buffer() {
    let folder = Folder::new();
    let buffered = folder.logger("żółw/日誌 🐢.log", PLAIN.buffer(100));
    fs::hard_link(folder.path("żółw/日誌 🐢.log"), folder.path("link")).unwrap();
    let mut names = vec!["link", "żółw/../żółw/日誌 🐢.log"];
    if cfg!(windows) {
        names.push(r"ŻÓŁW\日誌 🐢.LOG");
    }
    for name in &names {
        buffered.log(Severity::Debug, "held").unwrap();
        folder.logger(name, PLAIN).log(Severity::Debug, "direct").unwrap();
    }
    assert_eq!(folder.read("link"), "held\ndirect\n".repeat(names.len()));
}

#[test]
fn rotation_keeps_a_name_that_is_not_ascii() {
    let folder = Folder::new();
    let logger = folder.logger("дневник", PLAIN.rotate(2, 1));
    ["1", "2", "3"].into_iter().for_each(|message| logger.log(Severity::Debug, message).unwrap());
    logger.flush().unwrap();
    assert_eq!(folder.names(), ["дневник", "дневник.1"]);
    assert_eq!([folder.read("дневник.1"), folder.read("дневник")], ["2\n", "3\n"]);
}

/// Readers on Windows often forbid a rename for as long as they have the file open.
#[test]
#[cfg(windows)]
fn a_reader_delays_rotation_and_nothing_is_lost() {
    use std::os::windows::fs::OpenOptionsExt;
    const READERS_AND_WRITERS: u32 = 3;

    let folder = Folder::new();
    let logger = folder.logger("app", PLAIN.rotate(2, 3));
    let reader = fs::File::options().read(true).share_mode(READERS_AND_WRITERS).open(folder.path("app")).unwrap();
    ["1", "2", "3"].into_iter().for_each(|message| logger.log(Severity::Debug, message).unwrap());
    assert_eq!(logger.flush().unwrap_err().kind(), abak::log::ErrorKind::Io);
    drop(reader);
    logger.log(Severity::Debug, "4").unwrap();
    assert_eq!([folder.read("app.1"), folder.read("app")], ["1\n2\n3\n", "4\n"]);
}

const WRITERS: usize = 3;
const RECORDS: usize = 300;

/// The test starts itself again for each writer.
#[test]
fn processes_rotate_one_file_and_lose_no_record() {
    if let (Ok(writer), Some(path)) = (env::var("WRITER"), env::var_os("WRITER_PATH")) {
        let logger =
            Builder::new().add_file_with(Severities::ALL, path, PLAIN.rotate(400, 99)).unwrap().build().unwrap();
        for record in 0..RECORDS {
            let turn = env::var_os("WRITER_LOCK").map(|path| fs::File::create(path).unwrap());
            turn.iter().for_each(|file| file.lock().unwrap());
            logger.log(Severity::Debug, format!("{writer} {record}")).unwrap();
        }
        return;
    }
    let (folder, aside) = (Folder::new(), Folder::new());
    let start = |writer: usize| {
        let mut words = env::var_os("ABAK_EMULATOR").into_iter().chain([env::current_exe().unwrap().into()]);
        let mut command = Command::new(words.next().unwrap());
        command.args(words).args(["--exact", "sharing::processes_rotate_one_file_and_lose_no_record"]);
        command.env("WRITER", writer.to_string()).env("WRITER_PATH", folder.path("app"));
        // Wine 8 appends by measuring the file and then writing, so any two programs can overwrite each other's lines there.
        if cfg!(windows) && env::var_os("WINEPREFIX").is_some() {
            command.env("WRITER_LOCK", aside.path("lock"));
        }
        command.stdout(std::process::Stdio::null()).spawn().unwrap()
    };
    let children: Vec<_> = (0..WRITERS).map(start).collect();
    children.into_iter().for_each(|mut child| assert!(child.wait().unwrap().success()));

    let texts: Vec<_> = folder.names().iter().map(|name| folder.read(name)).collect();
    let mut found: Vec<_> = texts.iter().flat_map(|text| text.lines()).collect();
    let mut expected: Vec<_> = (0..WRITERS * RECORDS).map(|n| format!("{} {}", n % WRITERS, n / WRITERS)).collect();
    found.sort();
    expected.sort();
    assert!(found == expected && texts.len() > 1, "{} records in {} files", found.len(), texts.len());
    // How far a file overfills is up to the scheduler, but none is rotated before it is full.
    for name in folder.names().iter().filter(|&name| name != "app") {
        assert!(folder.read(name).len() + "0 299\n".len() > 400, "{name}");
    }
}
