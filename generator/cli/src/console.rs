//! Standard output and standard error: colour, progress, and a pipe that closes.

use clap::{ColorChoice, ValueEnum};
use std::borrow::Cow;
use std::ffi::OsString;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use tablature_generator::diagnostic::Style;

/// When to use colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Colour {
    /// On a terminal, unless NO_COLOR is set
    #[default]
    Auto,
    /// Even in a pipe
    Always,
    /// Not even on a terminal
    Never,
}

impl Colour {
    /// What `--color` asks for among `arguments`. Help and usage errors are printed before they are
    /// all parsed.
    pub fn among(mut arguments: impl Iterator<Item = OsString>) -> Self {
        let mut colour = Self::default();
        while let Some(argument) = arguments.next().filter(|argument| argument != "--") {
            let value = match argument.to_str().and_then(|it| it.strip_prefix("--color")) {
                Some("") => arguments.next(),
                rest => rest.and_then(|rest| rest.strip_prefix('=')).map(OsString::from),
            };
            colour =
                value.and_then(|it| Self::from_str(it.to_str()?, false).ok()).unwrap_or(colour);
        }
        colour
    }

    fn suits(self, stream: &impl IsTerminal) -> bool {
        let is_declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        self == Self::Always || self == Self::Auto && is_capable(stream) && !is_declined
    }
}

impl From<Colour> for ColorChoice {
    fn from(colour: Colour) -> Self {
        match colour {
            Colour::Auto => Self::Auto,
            Colour::Always => Self::Always,
            Colour::Never => Self::Never,
        }
    }
}

fn is_capable(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// What a piece of text is, which decides its colour.
#[derive(Clone, Copy, Debug)]
pub enum Tint {
    Strong,
    Faint,
    Token,
    Good,
    Bad,
}

/// Buffered standard output, which knows whether it has colours.
pub struct Console {
    out: BufWriter<Pipe>,
    is_coloured: bool,
    /// How to render what goes to standard error.
    pub error_style: Style,
    started: Instant,
}

impl Console {
    pub fn new(colour: Colour) -> Self {
        Self {
            out: BufWriter::with_capacity(1 << 16, Pipe { is_closed: false }),
            is_coloured: colour.suits(&io::stdout()),
            error_style: if colour.suits(&io::stderr()) { Style::Coloured } else { Style::Plain },
            started: Instant::now(),
        }
    }

    pub fn paint<'a>(&self, tint: Tint, text: &'a str) -> Cow<'a, str> {
        if !self.is_coloured || text.is_empty() {
            return text.into();
        }
        let code = match tint {
            Tint::Strong => "1",
            Tint::Faint => "2",
            Tint::Token => "36",
            Tint::Good => "1;32",
            Tint::Bad => "1;31",
        };
        format!("\x1b[{code}m{text}\x1b[0m").into()
    }

    pub fn heading(&mut self, text: &str) -> io::Result<()> {
        writeln!(self, "{}", self.paint(Tint::Strong, text))
    }

    /// Writes `text` to standard error, after what standard output has so far.
    ///
    /// A failure of standard output shows at its last flush; one of standard error has no place to.
    pub fn complain(&mut self, text: &str) {
        _ = self.out.flush();
        let text = match text.strip_prefix("error:") {
            Some(rest) if self.error_style == Style::Coloured => {
                &format!("\x1b[1;91merror\x1b[0m:{rest}")
            }
            _ => text,
        };
        _ = writeln!(io::stderr(), "{text}");
    }

    /// Does `work`. Once the command has run for a second, a terminal is told that it is `doing` it.
    pub fn during<T>(&self, doing: &str, work: impl FnOnce() -> T) -> T {
        if !is_capable(&io::stderr()) {
            return work();
        }
        let started = self.started;
        std::thread::scope(|scope| {
            let (_working, done) = mpsc::channel::<()>();
            scope.spawn(move || {
                let mut spinner = ['|', '/', '-', '\\'].into_iter().cycle();
                let mut is_shown = false;
                while done.recv_timeout(Duration::from_millis(100))
                    == Err(RecvTimeoutError::Timeout)
                {
                    let (seconds, mark) = (started.elapsed().as_secs(), spinner.next());
                    if let (1.., Some(mark)) = (seconds, mark) {
                        _ = write!(io::stderr(), "\r{mark} {doing} ({seconds} s)\x1b[K");
                        is_shown = true;
                    }
                }
                if is_shown {
                    _ = write!(io::stderr(), "\r\x1b[K");
                }
            });
            work()
        })
    }
}

/// Standard output. A reader that has seen enough is no error, and does not change the exit status.
struct Pipe {
    is_closed: bool,
}

impl Pipe {
    fn unless_closed(&mut self, send: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
        match if self.is_closed { Ok(()) } else { send() } {
            Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => self.is_closed = true,
            result => result?,
        }
        Ok(())
    }
}

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(|| io::stdout().write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed(|| io::stdout().flush())
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
