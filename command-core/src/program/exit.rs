//! Printing what a program's arguments came to, and ending the process.

use std::ffi::OsString;
use std::io::{self, Write};
use std::string::String;
use std::{format, process};

use crate::error::ParseError;
use crate::stream::screen::Screen;

pub(super) fn print_and_exit(text: &str) -> ! {
    let written = io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush());
    process::exit(i32::from(written.is_err_and(|error| error.kind() != io::ErrorKind::BrokenPipe)))
}

pub(super) fn exit(mut error: ParseError, args: &[OsString]) -> ! {
    if let Some(help) = error.help() {
        let Screen { color, width } = Screen::stdout();
        print_and_exit(&format!("{}\n", help.clone().color(color).width(width)));
    }
    // One mark for each byte that is not text keeps the error's offsets.
    let mut line = String::new();
    for arg in args {
        for chunk in arg.as_encoded_bytes().utf8_chunks() {
            line.push_str(chunk.valid());
            line.extend(chunk.invalid().iter().map(|_| '?'));
        }
        line.push(' ');
    }
    let Screen { color, width } = Screen::stderr();
    error.0.help = error.0.help.clone().width(width);
    // With standard error closed, the status is all that can be said.
    let _ = io::stderr().write_all(format!("{}\n", error.report(&line).color(color)).as_bytes());
    process::exit(2)
}
