//! The text form of stored commands. Programs keep it in files, so it never changes.
//!
//! ```text
//! # A comment.
//! greet = echo hi $1
//! morning =
//!     lights on
//!     greet world
//! ```

use std::string::String;
use std::vec::Vec;

use super::Stored;
use super::error::{RegistryError, RegistryErrorKind};
use crate::input::document::undecoded;
use crate::input::lines::Lines;
use crate::render::{Locale, Message};

/// Returns the definitions in `text`, each with the number of its first line.
#[inline]
pub(super) fn read(
    text: &[u8],
    limit: usize,
    locale: &Locale,
) -> Result<Vec<(usize, Stored)>, RegistryError> {
    let (mut lines, mut all) = (Lines::new(text, limit), Vec::<(usize, Stored)>::new());
    // Reading a slice can't fail.
    while let Ok(Some(read)) = lines.advance() {
        let (number, line) = (lines.number(), lines.text());
        let refuse = |cause: &dyn std::fmt::Display| {
            RegistryError::new(RegistryErrorKind::InvalidDefinition, cause).at_line(locale, number)
        };
        read.map_err(|bad| refuse(&undecoded(locale, bad.error).message()))?;
        match (all.last_mut(), line.split_once('=')) {
            _ if commands(line).next().is_none() => {}
            (Some((_, stored)), _) if line.starts_with(char::is_whitespace) => {
                stored.lines.extend(commands(line))
            }
            (_, Some((name, first))) => {
                all.push((number, Stored::new(name.trim(), commands(first).collect())));
            }
            _ => return Err(refuse(&locale.message(Message::ExpectedDefinition))),
        }
    }
    Ok(all)
}

/// Returns the lines of `body` that are neither blank nor comments.
#[inline]
pub(super) fn commands(body: &str) -> impl Iterator<Item = String> {
    let lines = body
        .split(['\n', '\r'])
        .map(|line| line.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}'));
    lines.filter(|line| !line.is_empty() && !line.starts_with('#')).map(String::from)
}

#[inline]
pub(super) fn write(stored: &Stored, text: &mut String) {
    let before = if stored.lines.len() == 1 { " " } else { "\n    " };
    text.extend([&stored.name, " ="]);
    stored.lines.iter().for_each(|line| text.extend([before, line]));
    text.push('\n');
}
