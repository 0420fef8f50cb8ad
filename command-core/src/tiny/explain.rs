//! Writes the message of an error, as one line.

use super::fault::{Fault, Subject};
use super::help::{write_name, write_range};
use super::host::{Host, NameKind, Names};
use super::place::Place;
use super::rules::Declared;
use super::words::misspelling_distance;
use crate::error::{Denied, ErrorKind};
use crate::render::Message;
use crate::spec::tables::{Arg, Range};
use crate::value::Expected;

/// The text that stands for a word that may be a secret.
const MASK: &[u8] = b"***";

/// Writes the message of `fault`, which is about `word` or `arg`.
pub(super) fn write_fault<T: Declared>(
    host: &mut impl Host,
    place: &Place<T>,
    fault: Fault,
    word: &[u8],
    arg: &Arg,
) {
    let (kind, text, subject) = fault.describe();
    host.start_error(kind);
    host.put(text);
    if subject != Subject::Nothing {
        host.put_char('`');
        match subject {
            Subject::Word => host.put_typed(if place.is_near_secret() { MASK } else { word }),
            _ => write_name(host, arg),
        }
        if fault == Fault::InvalidValue {
            host.put("` for `");
            write_name(host, arg);
        }
        host.put_char('`');
    }
}

/// Writes the hint that follows the message of `fault`, if it has one.
#[inline(never)]
pub(super) fn write_hint<T: Declared>(
    host: &mut impl Host,
    place: &Place<T>,
    fault: Fault,
    word: &[u8],
) {
    match (fault, word) {
        (Fault::UnknownCommand, _) => suggest(host, place, NameKind::Subcommand, word),
        (Fault::UnknownOption, [_, b'-', name @ ..] | [_, name @ ..]) if T::RULES.options => {
            suggest(host, place, NameKind::LongOption, name);
        }
        (Fault::MissingCommand, _) => {
            Names::new(place, NameKind::Subcommand).write(host, "; expected one of: ");
        }
        _ => {}
    }
}

/// Writes a hint with the name that is nearest to `typed`, if any is near.
fn suggest<T: Declared>(host: &mut impl Host, place: &Place<T>, kind: NameKind, typed: &[u8]) {
    let mut nearest = None;
    let mut least = usize::MAX;
    let mut names = Names::new(place, kind);
    while let Some(name) = names.next(host) {
        if let Some(distance) = misspelling_distance(typed, name)
            && distance < least
        {
            nearest = Some(name);
            least = distance;
        }
    }
    if let Some(name) = nearest {
        host.put("; did you mean `");
        host.put(kind.prefix());
        host.put(name);
        host.put("`?");
    }
}

/// Writes that `word` is not a value of `arg`, and what was expected.
pub(super) fn write_invalid_value<T: Declared>(
    host: &mut impl Host,
    place: &Place<T>,
    word: &[u8],
    arg: &Arg,
    expected: Expected,
) {
    write_fault(host, place, Fault::InvalidValue, word, arg);
    match expected {
        Expected::Integer => host.put("; expected a whole number"),
        Expected::Range(of_type) => {
            host.put("; expected ");
            let declared = arg.value(0).range.unwrap_or(of_type);
            if T::RULES.open_ranges {
                write_range::<T>(host, &closed(declared, of_type));
            } else {
                write_range::<T>(host, declared);
            }
        }
        Expected::Choice(choices) if T::RULES.choices => {
            Names::new(place, NameKind::Choice(choices)).write(host, "; expected one of: ");
        }
        _ if T::RULES.uncommon_values => host.put(match expected {
            Expected::Number => "; expected a number",
            Expected::Message(Message::ExpectedFinite) => "; the number is too large",
            Expected::Message(Message::ExpectedNonZero) => "; expected a number other than 0",
            Expected::Message(Message::ExpectedCharacter) => "; expected one character",
            _ => "",
        }),
        _ => {}
    }
}

/// Returns the `declared` range, with the type's own bounds for any that it leaves open.
fn closed(declared: &Range, of_type: &Range) -> Range {
    let upper = if declared.high.is_some() { declared } else { of_type };
    Range { low: declared.low.or(of_type.low), ..*upper }
}

/// Writes a guard's reason, or else that the command at `place` is not allowed.
pub(super) fn write_refusal<T>(host: &mut impl Host, place: &Place<T>, reason: Option<&Denied>) {
    host.start_error(ErrorKind::Denied);
    match reason {
        Some(denied) => host.put(denied.reason()),
        None => {
            host.put_char('`');
            host.put(place.cmd.name);
            host.put("` is not allowed");
        }
    }
}
