//! Syslog, always against a socket that the test creates.

use std::fs;
use std::os::unix::net::UnixDatagram;

use abak::log::{Builder, ErrorKind, Facility, Severities, Severity, SyslogOptions};
use serde_json::json;

use crate::folder::Folder;

fn assert_receives(daemon: &UnixDatagram, priority: u8, message: &str) {
    let mut datagram = [0; 6000];
    daemon.set_nonblocking(true).unwrap();
    let length = daemon.recv(&mut datagram).unwrap();
    assert_eq!(
        str::from_utf8(&datagram[..length]).unwrap(),
        format!("<{priority}>app[{}]: {message}", std::process::id())
    );
    assert!(daemon.recv(&mut datagram).is_err());
}

#[test]
fn each_record_is_one_datagram_even_after_the_daemon_restarts() {
    let folder = Folder::new();
    let path = folder.path("socket");
    let options = SyslogOptions::new("app").path(&path).facility(Facility::DAEMON);
    let mut builder = Builder::new();
    assert_eq!(builder.add_syslog(Severities::ALL, options).unwrap_err().kind(), ErrorKind::Io);

    let daemon = UnixDatagram::bind(&path).unwrap();
    builder.add_syslog(Severities::ALL, options).unwrap().add_syslog(Severity::Error, options).unwrap();
    let logger = builder.build().unwrap();
    for (severity, priority) in Severity::ALL.into_iter().zip([31, 31, 30, 28, 27, 26]) {
        logger.log(severity, "two\nlines").unwrap();
        assert_receives(&daemon, priority, "two\\nlines");
    }

    drop(daemon);
    assert_eq!(logger.log(Severity::Error, "lost").unwrap_err().kind(), ErrorKind::Io);
    fs::remove_file(&path).unwrap();
    let daemon = UnixDatagram::bind(&path).unwrap();
    logger.log(Severity::Error, "x".repeat(5000)).unwrap();
    assert_receives(&daemon, 27, &"x".repeat(5000));
}

#[test]
fn a_configuration_can_add_it() {
    let folder = Folder::new();
    let daemon = UnixDatagram::bind(folder.path("socket")).unwrap();
    let stream = json!({"type": "syslog", "path": folder.path("socket"), "identity": "app", "facility": "Local7"});
    fs::write(folder.path("config"), json!({"streams": [stream]}).to_string()).unwrap();
    let logger = Builder::new().load_config(folder.path("config"), "").unwrap().build().unwrap();
    logger.log(Severity::Warning, "hot").unwrap();
    assert_receives(&daemon, 188, "hot");
}
