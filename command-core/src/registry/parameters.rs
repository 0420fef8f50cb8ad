//! The parameters of a stored command, and the arguments that take their places.
//!
//! A stored line is bound once, as it is written, with `$1` as ordinary text. An argument is put in
//! only when a value is read. So no argument can be split, or be read as an option, a keyword or a
//! name.

use std::ops::Range;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use crate::parse::ParseState;
use crate::spec::tables::{Arg, ArgKind};
use crate::text::arena::Arena;
use crate::words::{Cursor, Parameters, Quoting, Raw, Scratch, Word, quote};

pub(super) enum Piece<'t> {
    Text(&'t [u8]),
    /// The index of a parameter, from 0.
    Parameter(usize),
}

/// Splits `text` into its parameters and the text between them.
pub(super) fn pieces(mut text: &[u8]) -> impl Iterator<Item = Piece<'_>> {
    std::iter::from_fn(move || {
        let (piece, length) = match text {
            [] => return None,
            [b'$', digit @ b'1'..=b'9', ..] => (Piece::Parameter(usize::from(digit - b'1')), 2),
            [b'$', b'$', ..] => (Piece::Text(b"$"), 2),
            [_, rest @ ..] => {
                let length = 1 + rest.iter().take_while(|&&byte| byte != b'$').count();
                (Piece::Text(&text[..length]), length)
            }
        };
        text = &text[length..];
        Some(piece)
    })
}

/// Returns `true` if `text` holds a parameter or `$$`.
pub(super) fn has_parameter(text: &[u8]) -> bool {
    text.windows(2).any(|pair| matches!(pair, [b'$', b'$' | b'1'..=b'9']))
}

/// The arguments of one call of a stored command.
#[derive(Clone)]
pub(crate) struct CallArguments(pub(crate) Arc<[Vec<u8>]>);

impl CallArguments {
    /// Returns the scratch space for parsing `line` with these arguments.
    #[inline]
    pub(crate) fn scratch(&self, line: &str) -> Scratch {
        if !has_parameter(line.as_bytes()) {
            return Scratch::new();
        }
        Scratch::with_parameters(Substitution { arguments: self.clone(), values: Arena::default() })
    }

    /// Returns how many bytes `line` has with the arguments in place.
    #[inline]
    pub(crate) fn length_of(&self, line: &str) -> usize {
        self.parts(line.as_bytes()).map(<[u8]>::len).fold(0, usize::saturating_add)
    }

    fn parts<'t>(&'t self, template: &'t [u8]) -> impl Iterator<Item = &'t [u8]> {
        pieces(template).map(|piece| match piece {
            Piece::Text(text) => text,
            Piece::Parameter(index) => self.0.get(index).map_or(&[][..], Vec::as_slice),
        })
    }
}

/// The arguments for one line, and the values that have been made from them.
struct Substitution {
    arguments: CallArguments,
    values: Arena<Vec<u8>>,
}

impl Parameters for Substitution {
    #[inline]
    fn substitute<'a>(&'a self, word: &Word<'a>) -> Option<Word<'a>> {
        if !word.is_on_line() || !has_parameter(word.bytes()) {
            return Some(*word);
        }
        let value = self.arguments.parts(word.bytes()).flatten().copied().collect();
        Some(Word { raw: Raw::Bytes(self.values.push(value)), quoting: Quoting::Exact, ..*word })
    }
}

/// The parameters of a line that is being defined, whose arguments could be anything.
pub(super) struct UnknownArguments;

impl Parameters for UnknownArguments {
    fn substitute<'a>(&'a self, word: &Word<'a>) -> Option<Word<'a>> {
        (!has_parameter(word.bytes())).then_some(*word)
    }
}

/// A word of a stored line that holds a parameter.
pub(crate) struct ParameterWord<'a> {
    /// The whole word on the line.
    pub(crate) word: Word<'a>,
    /// The argument that the word is for, and its value. The value is the whole word, or the part
    /// after the option in `--name=value`. This is `None` if the word is not a value.
    pub(crate) value: Option<(&'static Arg, Word<'a>)>,
}

/// Returns the words that hold a parameter, in the order of the line that `state` has bound.
#[inline]
pub(crate) fn parameter_words<'a>(state: &ParseState<'_, 'a>) -> Vec<ParameterWord<'a>> {
    let input = &state.walk.input;
    let mut values = state.words(|arg| arg.arity > 0).into_iter().peekable();
    let mut cursor = Cursor::new(input.start);
    let mut words = Vec::new();
    loop {
        let start = input.next_start(cursor);
        let rest = values.next_if(|(arg, value)| arg.is(ArgKind::Rest) && value.start <= start);
        if let Some((_, word)) = rest {
            words.push(ParameterWord { word, value: rest });
            break;
        }
        let Some(word) = input.next_valid(&mut cursor) else { break };
        let value = values.next_if(|(_, value)| value.start <= word.end);
        words.push(ParameterWord { word, value });
    }
    words.retain(|found| has_parameter(found.word.bytes()));
    words
}

impl<'a> ParameterWord<'a> {
    /// Returns the place of the word if its parameter is not in the value of a declared argument.
    pub(super) fn misplaced(&self) -> Option<Range<usize>> {
        let is_value = self.value.is_some_and(|(arg, _)| !arg.is(ArgKind::Unknown));
        (!is_value).then(|| self.word.span())
    }

    /// Returns the word as it could be typed, with each value that holds an argument in `$'…'`.
    #[inline]
    pub(crate) fn show(&self, parameters: &'a dyn Parameters) -> String {
        let (arg, value) = self.value.unwrap_or((&Arg::EMPTY, self.word));
        let whole = self.word.bytes();
        let option = &whole[..whole.len() - value.bytes().len()];
        let mut shown = String::from_utf8_lossy(option).into_owned();
        let (between_records, between_parts) =
            if value.quoting == Quoting::Exact { (None, None) } else { arg.separators() };
        for (index, record) in value.pieces(between_records).enumerate() {
            shown.extend(between_records.filter(|_| index > 0));
            for (index, part) in record.pieces(between_parts).enumerate() {
                shown.extend(between_parts.filter(|_| index > 0));
                let part = parameters.substitute(&part).unwrap_or(part);
                // Writing to a string can't fail.
                let _ = quote::exact(&mut shown, part.bytes());
            }
        }
        shown
    }
}
