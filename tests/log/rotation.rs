//! Rotation by size.

use std::fs;

use abak::log::{ErrorKind, FileOptions, Severity};

use crate::folder::Folder;

#[test]
fn files_fill_up_to_the_size_and_the_newest_are_kept() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..60 {
        let (size, keep, buffer) = (random.usize(1..60), random.usize(1..5), random.usize(..2) * random.usize(..200));
        let folder = Folder::new();
        let options = FileOptions::new().buffer(buffer).rotate(size as u64, keep as u32);
        let mut model = vec![String::new()];
        for _ in 0..3 {
            let logger = folder.logger("app", options);
            for _ in 0..random.usize(..30) {
                let message: String = (0..random.usize(..20)).map(|_| random.alphanumeric()).collect();
                logger.log(Severity::Debug, &message).unwrap();
                if !model[0].is_empty() && model[0].len() + message.len() + 1 > size {
                    model.insert(0, String::new());
                }
                model[0] += &(message + "\n");
            }
        }
        model.truncate(keep + 1);
        assert_eq!(folder.names().iter().map(|name| folder.read(name)).collect::<Vec<_>>(), model);
    }
}

#[test]
fn a_rename_that_keeps_failing_loses_nothing() {
    for obstacle in ["app.expired", "app.2"] {
        let folder = Folder::new();
        let logger = folder.logger("app", FileOptions::new().rotate(2, 2));
        let log = |message| logger.log(Severity::Debug, message).unwrap();
        ["1", "2", "3"].into_iter().for_each(log);
        let _ = fs::remove_file(folder.path(obstacle));
        fs::create_dir_all(folder.path(obstacle).join("inside")).unwrap();

        ["4", "5"].into_iter().for_each(log);
        assert_eq!([folder.read("app"), folder.read("app.1")], ["3\n4\n5\n", "2\n"]);
        assert!(obstacle == "app.2" || folder.read("app.2") == "1\n");
        assert_eq!(logger.flush().unwrap_err().kind(), ErrorKind::Io);

        fs::remove_dir_all(folder.path(obstacle)).unwrap();
        log("6");
        logger.flush().unwrap();
        assert_eq!(
            folder.names().iter().map(|name| folder.read(name)).collect::<Vec<_>>(),
            ["6\n", "3\n4\n5\n", "2\n"]
        );
    }
}

#[test]
fn a_live_file_that_cannot_be_renamed_just_grows() {
    let folder = Folder::new();
    // No room is left in a file name for the suffix.
    let name = "n".repeat(255);
    let logger = folder.logger(&name, FileOptions::new().rotate(1, 3));
    (0..9).for_each(|_| logger.log(Severity::Debug, "x").unwrap());
    assert_eq!(folder.read(&name), "x\n".repeat(9));
}

#[test]
fn rotation_holds_for_every_user_of_the_file() {
    let folder = Folder::new();
    let plain = folder.logger("app", FileOptions::new());
    let _rotating = folder.logger("app", FileOptions::new().rotate(2, 1));
    ["1", "2"].into_iter().for_each(|message| plain.log(Severity::Debug, message).unwrap());
    assert_eq!([folder.read("app.1"), folder.read("app")], ["1\n", "2\n"]);
}

#[test]
fn an_idle_writer_follows_a_rotation_by_another_process() {
    let folder = Folder::new();
    let logger = folder.logger("app", FileOptions::new().rotate(100, 1));
    fs::remove_file(folder.path("app")).unwrap();
    fs::write(folder.path("app"), "theirs\n").unwrap();
    logger.log(Severity::Debug, "ours").unwrap();
    assert_eq!(folder.read("app"), "theirs\nours\n");
}
