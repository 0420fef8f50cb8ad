//! Printing what a program's arguments came to, and ending the process.

use std::ffi::OsString;
use std::io::{self, Write};
use std::string::String;
use std::{format, process};

use crate::error::ParseError;
use crate::input::screen::Screen;
use crate::text::storage::Text;

#[inline]
pub(super) fn print_and_exit(text: &str) -> ! {
    let written = io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush());
    process::exit(i32::from(written.is_err_and(|error| error.kind() != io::ErrorKind::BrokenPipe)))
}

impl ParseError {
    /// Prints the error and ends the process, as [`Parse::from_env`](crate::Parse::from_env) does.
    ///
    /// Help and the version go to standard output, with status 0. An error goes to standard error,
    /// with status 2.
    #[inline]
    pub fn exit(mut self) -> ! {
        if let Some(help) = self.help() {
            let Screen { color, width } = Screen::stdout();
            print_and_exit(&format!("{}\n", help.clone().color(color).width(width)));
        }
        let Screen { color, width } = Screen::stderr();
        self.0.help = self.0.help.clone().width(width);
        let report = format!("{}\n", self.report(&self.0.line).color(color));
        // With standard error closed, the status is all that can be said.
        let _ = io::stderr().write_all(report.as_bytes());
        process::exit(2)
    }

    /// Keeps the arguments that the error is about, for its report.
    #[inline]
    pub(super) fn about(mut self, args: &[OsString]) -> Self {
        let mut line = String::new();
        for arg in args {
            for chunk in arg.as_encoded_bytes().utf8_chunks() {
                line.push_str(chunk.valid());
                // One mark for each byte that is not text keeps the error's offsets.
                line.extend(chunk.invalid().iter().map(|_| '?'));
            }
            line.push(' ');
        }
        self.0.line = Text::clipped(&line);
        self
    }
}
