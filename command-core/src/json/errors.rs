//! The errors of a call, which name tools and properties instead of commands and options.

use std::fmt::Display;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use serde_json::Value;

use super::properties::{Level, Property};
use crate::error::{ErrorKind, MASK, Nearest, ParseError, Problem};
use crate::render::{Locale, Message};
use crate::text::case::Case;
use crate::text::escape::{self, InCodeSpan};
use crate::text::output::displayed;

/// The maximum number of names in a hint.
const MAX_LISTED: usize = 24;

/// Returns a caller's text for a code span: escaped, and cut short.
fn excerpt(text: &[u8]) -> String {
    displayed(|out| escape::excerpt(&mut InCodeSpan(out), text)).to_string()
}

pub(crate) fn with_message(kind: ErrorKind, message: &dyn Display) -> ParseError {
    ParseError::with_message(kind, Locale::declared(), message)
}

/// Returns the error for a `given` name that is not among the `known` names. `noun` says what the
/// names are, such as "tool" or "property".
pub(crate) fn unknown<'k>(
    kind: ErrorKind,
    noun: &str,
    given: &str,
    known: impl Iterator<Item = &'k str>,
) -> ParseError {
    let mut known: Vec<_> = known.collect();
    let mut nearest = Nearest::new(Case::ASCII);
    known.iter().for_each(|name| nearest.offer(given, name));
    if known.len() > MAX_LISTED {
        known.splice(MAX_LISTED.., ["…"]);
    }
    let error = with_message(kind, &format_args!("unknown {noun} `{}`", excerpt(given.as_bytes())));
    match nearest.name {
        Some(name) => error.with_hint(&Locale::declared().say(Message::DidYouMean, [&name])),
        None if known.is_empty() => error.with_hint(&"there are none"),
        None => {
            error.with_hint(&Locale::declared().say(Message::ExpectedOneOf, [&known.join(", ")]))
        }
    }
}

/// Returns the error for a JSON value of the wrong type or shape.
pub(crate) fn invalid(property: &Property, value: &Value, expected: &dyn Display) -> ParseError {
    let value = match value {
        _ if property.arg.is_secret() => MASK.into(),
        Value::Array(_) => "[…]".into(),
        Value::Object(_) => "{…}".into(),
        Value::String(text) => excerpt(text.as_bytes()),
        scalar => scalar.to_string(),
    };
    let values: [&dyn Display; 2] = [&value, &property.name];
    ParseError::other(ErrorKind::InvalidValue, Locale::declared(), Message::InvalidValue, values)
        .with_hint(&format_args!("expected {expected}"))
}

pub(super) fn conflict(name: &str, other: &str) -> ParseError {
    ParseError::other(ErrorKind::Conflict, Locale::declared(), Message::Conflict, [&name, &other])
}

/// Rewrites the parser's `error` to name properties instead of options and positionals.
pub(super) fn reword(error: ParseError, levels: &[Level], locale: &Locale) -> ParseError {
    let properties: Vec<_> = levels.iter().flat_map(|level| &level.properties).collect();
    let name = |slot: usize| properties.get(slot).map_or("", |property| &property.name);
    let kind = error.kind();
    let diagnostic = &*error.0;
    match diagnostic.problem {
        Problem::MissingArgument { slot, .. } => {
            ParseError::other(kind, locale, Message::MissingArgument, [&name(slot)])
                .with_hint(&error.hint())
        }
        Problem::MissingAlternative(first) => {
            let count = properties
                .get(first)
                .and_then(|first| first.arg.one_of())
                .map_or(0, |all| all.len());
            let names: Vec<_> =
                (first..first + count).map(|slot| format!("`{}`", name(slot))).collect();
            ParseError::other(kind, locale, Message::MissingOneOf, [&names.join(", ")])
        }
        Problem::TooMany { slot, limit } => {
            ParseError::other(kind, locale, Message::TooMany, [&name(slot), &limit])
        }
        Problem::Conflict(slot, other) => {
            ParseError::other(kind, locale, Message::Conflict, [&name(slot), &name(other)])
        }
        Problem::Requires(slot, other) => {
            ParseError::other(kind, locale, Message::Requires, [&name(slot), &name(other)])
        }
        Problem::InvalidValue { slot, is_variable: false, .. } => {
            let value =
                if diagnostic.is_secret { MASK.into() } else { excerpt(diagnostic.typed.word()) };
            ParseError::other(kind, locale, Message::InvalidValue, [&value, &name(slot)])
                .with_hint(&error.hint())
        }
        _ => error,
    }
}
