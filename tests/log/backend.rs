//! The backend of the `log` crate.

use abak::log::{Builder, Output, Severities, Severity};

use crate::Capture;

#[test]
fn the_log_macros_reach_an_installed_logger() {
    let mut builder = Builder::new();
    let (logger, capture) =
        Capture::build(builder.set_clock(|| 0).unwrap(), Output::json(Severities::at_least(Severity::Information)));
    logger.clone().install().unwrap();
    assert!(logger.install().is_err());
    assert_eq!(log::max_level(), log::LevelFilter::Info);

    log::debug!("hidden");
    log::warn!(target: "net", port = 80, up = false, host = "a\n", path:? = [1]; "{} retries", 3);
    let expected = r#"{"time":"1970-01-01T00:00:00.000Z","severity":"WARNING","category":"net","message":"3 retries","#;
    let fields = r#""fields":{"port":80,"up":false,"host":"a\n","path":"[1]"}}"#;
    assert_eq!(capture.take(), format!("{expected}{fields}\n"));
}
