//! Putting a stored command's arguments in place.
//!
//! A line is bound by the real parser first, with `$1` as an ordinary word. Only then does each
//! value that holds a parameter become one `$'…'` word, which is never split, and never read as an
//! option, a keyword or a name.

use std::ops::Range;
use std::string::String;
use std::vec::Vec;

use super::namespace::{Resolver, read_line};
use super::stored::{Piece, has_parameter, pieces};
use crate::error::{ErrorKind, Mark, ParseError, SecretMask};
use crate::parse::{ParseState, Scope, fit, too_long};
use crate::render::Message;
use crate::spec::tables::{Arg, ArgKind, Takes};
use crate::words::{Cursor, Quoting, Scratch, Word, quote};

/// `line` with `arguments` for its parameters. One that has no argument is empty.
pub(crate) fn expand(
    scope: &Scope<'_>,
    resolver: Option<&dyn Resolver>,
    line: &str,
    arguments: &[Vec<u8>],
) -> Result<String, ParseError> {
    if !has_parameter(line.as_bytes()) {
        return Ok(line.into());
    }
    let limit = scope.syntax.limits.line_bytes;
    let mut out = Expansion { text: String::new(), arguments, limit };
    let scratch = Scratch::new();
    let expanded =
        read_line(scope, resolver, line, &scratch, |_, m| fit(m).map(|()| out.line(m, line)));
    if let Some(Err(span)) = expanded? {
        let error = ParseError::other(
            ErrorKind::UnexpectedArgument,
            scope.locale,
            Message::MisplacedParameter,
            [],
        );
        return Err(error.at(Mark { span, mask: SecretMask::NONE }));
    }
    if out.text.len() > limit { Err(too_long(scope, 0)) } else { Ok(out.text) }
}

struct Expansion<'e> {
    text: String,
    arguments: &'e [Vec<u8>],
    limit: usize,
}

impl Expansion<'_> {
    /// Fails with the span of a parameter that stands for something other than a value.
    fn line(&mut self, m: &ParseState<'_, '_>, line: &str) -> Result<(), Range<usize>> {
        let mut values =
            m.words(|arg| arg.arity > 0 && !arg.is(ArgKind::Unknown)).into_iter().peekable();
        let mut cursor = Cursor::new(m.walk.input.start);
        loop {
            let start = m.walk.input.lexer.next_start(line, cursor.at);
            if let Some((_, rest)) =
                values.next_if(|(arg, word)| arg.is(ArgKind::Rest) && word.start <= start)
            {
                self.value(rest.bytes());
                return Ok(());
            }
            let Some(word) = m.walk.input.next_valid(&mut cursor) else { return Ok(()) };
            let value = values.next_if(|(_, value)| value.start <= word.end);
            if !has_parameter(word.bytes()) {
                self.text.extend([" ", &line[word.span()]]);
                continue;
            }
            let (arg, value) = value.ok_or(word.span())?;
            // An attached value becomes a word of its own, after its option.
            let option =
                String::from_utf8_lossy(&word.bytes()[..word.bytes().len() - value.bytes().len()]);
            if !option.is_empty() {
                let mark = if matches!(arg.notes.takes, Takes::Attached) { "=" } else { "" };
                self.text.extend([" ", option.strip_suffix('=').unwrap_or(&option), mark]);
            }
            self.delimited(arg, value);
        }
    }

    /// The delimiters of the definition still separate values, so each of those becomes a word.
    fn delimited(&mut self, arg: &Arg, value: Word<'_>) {
        let (records, parts) =
            if value.quoting == Quoting::Exact { (None, None) } else { arg.separators() };
        for (index, record) in value.pieces(records).enumerate() {
            match arg.short {
                _ if index == 0 || arg.is_positional() => {}
                _ if arg.is(ArgKind::Long) => self.text.extend([" --", arg.name]),
                Some(short) => self.text.extend([' ', '-', short]),
                None => self.text.extend([" ", arg.name]),
            }
            record.pieces(parts).for_each(|part| self.value(part.bytes()));
        }
    }

    fn value(&mut self, template: &[u8]) {
        let mut bytes = Vec::new();
        for piece in pieces(template) {
            if self.text.len() + bytes.len() > self.limit {
                break;
            }
            bytes.extend_from_slice(match piece {
                Piece::Text(text) => text,
                Piece::Parameter(index) => self.arguments.get(index).map_or(&[][..], Vec::as_slice),
            });
        }
        self.text.push(' ');
        // Writing to a string can't fail.
        let _ = quote::exact(&mut self.text, &bytes);
    }
}
