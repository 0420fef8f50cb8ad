//! The description of a refused line that `on_rejected` gets.

use std::fmt::{self, Display};
use std::string::{String, ToString};
use std::vec::Vec;

use super::call::Call;
use crate::error::{Denied, ErrorKind, MASK, ParseError};
use crate::text::escape::{bounded, escaped};
use crate::text::unicode::floor_char_boundary;
use crate::words::{Raw, Source, quote};

/// A line that the parser, a guard, a condition or middleware refused, as
/// [`Dispatcher::on_rejected`](crate::Dispatcher::on_rejected) sees it.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{ErrorKind, Rejection};
///
/// // Give this function to `Dispatcher::on_rejected`.
/// fn audit(rejection: &Rejection, log: &mut Vec<String>) {
///     if rejection.kind() == ErrorKind::Denied {
///         log.push(format!("refused `{}`: {}", rejection.line(), rejection.reason()));
///     }
/// }
/// ```
pub struct Rejection<'r>(pub(super) Cause<'r>);

pub(super) enum Cause<'r> {
    /// The input did not parse. That includes a refusal by a guard, which the parser asks.
    Unparsed(Source<'r>, &'r ParseError),
    Denied(&'r Call, &'r Denied),
}

impl Rejection<'_> {
    /// Returns the line in a form that is safe to log: whatever may be a secret is `***`, and control
    /// characters are escaped.
    // `inline` leaves the code to be compiled by the programs that use it.
    #[inline]
    #[must_use]
    pub fn line(&self) -> String {
        let (source, error) = match self.0 {
            Cause::Denied(call, _) => return call.line().into(),
            Cause::Unparsed(source, error) => (source, error),
        };
        let line = match source {
            Source::Line(line) => masked_line(line, error.0.mask.from),
            _ => masked_words(source, error.0.mask.from),
        };
        match error.kind() {
            ErrorKind::Limit => bounded(&line.trim()).to_string(),
            _ => escaped(&line.trim()).to_string(),
        }
    }

    /// Returns [`ErrorKind::Denied`] if a guard, a condition or middleware refused the command, and
    /// otherwise the kind of the parser's error.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        match self.0 {
            Cause::Unparsed(_, error) => error.kind(),
            Cause::Denied(..) => ErrorKind::Denied,
        }
    }

    /// Returns the error message that the user sees.
    #[must_use]
    pub fn reason(&self) -> &dyn Display {
        match self.0 {
            Cause::Unparsed(_, error) => error,
            Cause::Denied(_, denied) => denied,
        }
    }
}

impl fmt::Debug for Rejection<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rejection").field("line", &self.line()).field("kind", &self.kind()).finish()
    }
}

/// Returns `line` with `***` in place of everything from the offset `secret` on.
#[inline]
fn masked_line(line: &str, secret: usize) -> String {
    let (shown, hidden) = line.split_at(floor_char_boundary(line, secret));
    match hidden.chars().next() {
        _ if hidden.trim().is_empty() => shown.into(),
        Some(first) if first.is_whitespace() => [shown, " ", MASK].concat(),
        _ => [shown, MASK].concat(),
    }
}

/// Returns split words as a line, up to the word that holds the offset `secret`.
#[inline]
fn masked_words(source: Source<'_>, secret: usize) -> String {
    let mut words = Vec::new();
    let mut start = 0;
    for (index, word) in (0..).map_while(|index| source.word(index)).enumerate() {
        let end = start + word.bytes().len();
        let holds_secret = end > secret;
        words.push(if holds_secret || source.is_secret_value(index) {
            MASK.into()
        } else {
            quoted(word, source.is_value(index))
        });
        if holds_secret {
            break;
        }
        start = end + " ".len();
    }
    words.join(" ")
}

#[inline]
fn quoted(word: Raw<'_>, is_value: bool) -> String {
    let mut text = String::new();
    // Writing to a string can't fail.
    let _ = quote::split_word(&mut text, word, is_value);
    text
}
