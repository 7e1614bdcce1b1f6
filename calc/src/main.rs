//! `abak-calc`: a streaming calculator for very large non-negative integers.

mod arguments;

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use abak_calc::{Options, Session, Stop};
use arguments::Request;

fn main() -> ExitCode {
    let request = arguments::parse();
    let options = if let Ok(Request::Calculate(options, _)) = request { options } else { Options::default() };
    let mut session = Session::new(options, io::stdout().lock(), io::stderr().lock(), outputs_are_shared());
    let written = match request {
        Ok(Request::Calculate(_, files)) => calculate(&mut session, &files),
        Ok(Request::Print(text)) => io::stdout().write_all(text.as_bytes()),
        Err(error) => {
            session.fail(format_args!("{error}\nTry 'abak-calc --help'."));
            Ok(())
        }
    };
    // A closed pipe means that the reader has all it wants.
    if let Err(error) = written
        && error.kind() != ErrorKind::BrokenPipe
    {
        session.fail(format_args!("standard output: {error}"));
    }
    ExitCode::from(session.status() as u8)
}

/// Goes on after a file that cannot be read, and stops when the answers cannot be written.
fn calculate(session: &mut Session<impl Write, impl Write>, files: &[PathBuf]) -> io::Result<()> {
    for path in files {
        let name = (path.as_os_str() != "-").then(|| path.to_string_lossy());
        let outcome = match &name {
            None => session.run(io::stdin().lock(), None),
            Some(name) => File::open(path).map_err(Stop::Input).and_then(|file| session.run(file, Some(name))),
        };
        match outcome {
            Ok(()) => {}
            Err(Stop::Input(error)) => {
                session.fail(format_args!("{}: {error}", name.as_deref().unwrap_or("standard input")));
            }
            Err(Stop::Output(error)) => return Err(error),
        }
    }
    Ok(())
}

/// Whether answers and messages go to one terminal, pipe or file, where their order shows.
fn outputs_are_shared() -> bool {
    #[cfg(unix)]
    {
        use std::os::fd::{AsFd, BorrowedFd};
        use std::os::unix::fs::MetadataExt;

        let identity = |descriptor: BorrowedFd| {
            let metadata = File::from(descriptor.try_clone_to_owned().ok()?).metadata().ok()?;
            Some((metadata.dev(), metadata.ino()))
        };
        if identity(io::stdout().as_fd()) == identity(io::stderr().as_fd()) {
            return true;
        }
    }
    io::stdout().is_terminal() && io::stderr().is_terminal()
}
