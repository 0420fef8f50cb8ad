//! What is wrong with a call, in the names of its tool and properties.

use std::fmt::Display;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use serde_json::Value;

use super::names::{Level, Property};
use crate::error::{ErrorKind, MASK, Nearest, ParseError, Problem};
use crate::render::{Locale, Message, Phrase};
use crate::text::case::Case;

/// The most names that a hint lists.
const LISTED: usize = 24;

fn say<const N: usize>(kind: ErrorKind, message: Message, values: [&dyn Display; N]) -> ParseError {
    ParseError::other(kind, Locale::declared(), message, values)
}

/// A caller's text: escaped, and cut short.
fn shown(text: &[u8]) -> String {
    Locale::declared().show(Phrase::Typed(text)).to_string()
}

pub(super) fn plain(kind: ErrorKind, message: &dyn Display) -> ParseError {
    ParseError::saying(kind, Locale::declared(), message)
}

/// The error for a `given` name that is not among the `known` ones of its `sort`.
pub(super) fn unknown<'k>(
    kind: ErrorKind,
    sort: &str,
    given: &str,
    known: impl Iterator<Item = &'k str>,
) -> ParseError {
    let mut known: Vec<_> = known.collect();
    let mut nearest = Nearest::new(Case::ASCII);
    known.iter().for_each(|name| nearest.offer(given, name));
    if known.len() > LISTED {
        known.splice(LISTED.., ["…"]);
    }
    let error = plain(kind, &format_args!("unknown {sort} `{}`", shown(given.as_bytes())));
    match nearest.name {
        Some(name) => error.with_hint(&Locale::declared().say(Message::DidYouMean, [&name])),
        None if known.is_empty() => error.with_hint(&"there are none"),
        None => {
            error.with_hint(&Locale::declared().say(Message::ExpectedOneOf, [&known.join(", ")]))
        }
    }
}

/// The error for a value of the wrong shape.
pub(super) fn invalid(property: &Property, value: &Value, expected: &dyn Display) -> ParseError {
    let value = match value {
        _ if property.arg.is_secret() => MASK.into(),
        Value::Array(_) => "[…]".into(),
        Value::Object(_) => "{…}".into(),
        Value::String(text) => shown(text.as_bytes()),
        scalar => scalar.to_string(),
    };
    say(ErrorKind::InvalidValue, Message::InvalidValue, [&value, &property.name])
        .with_hint(&format_args!("expected {expected}"))
}

pub(super) fn conflict(name: &str, other: &str) -> ParseError {
    say(ErrorKind::Conflict, Message::Conflict, [&name, &other])
}

/// The parser's `error`, with properties where it would name options and positionals.
pub(super) fn reword(error: ParseError, levels: &[Level]) -> ParseError {
    let properties: Vec<_> = levels.iter().flat_map(|level| &level.properties).collect();
    let name = |slot: usize| properties.get(slot).map_or("", |property| &property.name);
    let kind = error.kind();
    let diagnostic = &*error.0;
    match diagnostic.problem {
        Problem::MissingArgument { slot, .. } => {
            say(kind, Message::MissingArgument, [&name(slot)]).with_hint(&error.hint())
        }
        Problem::MissingAlternative(first) => {
            let count = properties
                .get(first)
                .and_then(|first| first.arg.one_of())
                .map_or(0, |all| all.len());
            let names: Vec<_> =
                (first..first + count).map(|slot| format!("`{}`", name(slot))).collect();
            say(kind, Message::MissingOneOf, [&names.join(", ")])
        }
        Problem::TooMany { slot, limit } => say(kind, Message::TooMany, [&name(slot), &limit]),
        Problem::Conflict(slot, other) => conflict(name(slot), name(other)),
        Problem::Requires(slot, other) => say(kind, Message::Requires, [&name(slot), &name(other)]),
        Problem::InvalidValue { slot, is_variable: false, .. } => {
            let value =
                if diagnostic.is_secret { MASK.into() } else { shown(diagnostic.typed.word()) };
            say(kind, Message::InvalidValue, [&value, &name(slot)]).with_hint(&error.hint())
        }
        _ => error,
    }
}
