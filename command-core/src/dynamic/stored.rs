//! Stored commands, and putting their parameters in place.
//!
//! A line is bound by the real parser first, with `$1` as an ordinary word. Only then does each
//! value that holds a parameter become one `$'…'` word, which is never split, and never read as an
//! option, a keyword or a name.

use std::string::String;
use std::vec::Vec;

use super::{DynamicCommand, Id, Kind, Scene, Tree};
use crate::error::{ErrorKind, ParseError, SecretMask};
use crate::parse::Matches;
use crate::parse::parser::too_long;
use crate::render::{Label, Message};
use crate::spec::tables::{Arg, Cmd, ValueInfo};
use crate::words::{Cursor, Quoting, Scratch, Source, Word, quote};

const MOST: usize = 9;

const fn parameters(flags: u16) -> [Arg; MOST] {
    let names = ["$1", "$2", "$3", "$4", "$5", "$6", "$7", "$8", "$9"];
    let flags = flags | Arg::POSITIONAL | Arg::REQUIRED;
    let (mut args, mut index) =
        ([Arg { flags, arity: 1, values: &[ValueInfo::TEXT], ..Arg::EMPTY }; MOST], 0);
    while index < MOST {
        args[index].name = names[index];
        index += 1;
    }
    args
}

const fn tables(args: &'static [Arg; MOST]) -> [Cmd; MOST + 1] {
    let (mut tables, mut count) = ([Cmd { flags: Cmd::LITERAL, ..Cmd::EMPTY }; MOST + 1], 1);
    while count <= MOST {
        (tables[count].args, tables[count].uses) = (args.split_at(count).0, args[0].flags);
        count += 1;
    }
    tables
}

/// By whether the parameters are secret, and then by their number.
static TABLES: [[Cmd; MOST + 1]; 2] = [tables(&parameters(0)), tables(&parameters(Arg::SECRET))];

pub(crate) struct Stored {
    pub(crate) name: String,
    pub(crate) lines: Vec<String>,
}

enum Piece<'t> {
    Text(&'t [u8]),
    /// Counted from 0.
    Parameter(usize),
}

fn pieces(mut text: &[u8]) -> impl Iterator<Item = Piece<'_>> {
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

/// Whether `text` holds a parameter or `$$`.
pub(crate) fn has_parameter(text: &[u8]) -> bool {
    text.windows(2).any(|pair| matches!(pair, [b'$', b'$' | b'1'..=b'9']))
}

impl Stored {
    /// The command as a guest. Help shows its lines, unless they may hold a secret.
    pub(crate) fn guest<Ctx: ?Sized>(
        self: std::sync::Arc<Self>,
        id: Id,
        secret: bool,
    ) -> DynamicCommand<Ctx> {
        let all = self.lines.iter().flat_map(|line| pieces(line.as_bytes()));
        let count =
            all.map(|piece| if let Piece::Parameter(index) = piece { index + 1 } else { 0 }).max();
        let tree = Tree::bare(&TABLES[usize::from(secret)][count.unwrap_or(0)]);
        let label =
            Label::new(&self.name, &if secret { String::new() } else { self.lines.join("; ") });
        DynamicCommand::labelled(id, tree, label, Kind::Stored(self))
    }
}

impl<Ctx: ?Sized> Scene<'_, Ctx> {
    /// `line` with `arguments` for its parameters. One that has no argument is empty.
    pub(crate) fn expand(&self, line: &str, arguments: &[Vec<u8>]) -> Result<String, ParseError> {
        if !has_parameter(line.as_bytes()) {
            return Ok(line.into());
        }
        let limit = self.settings.limits.line_bytes;
        let expanded = self.read(Source::Line(line), &Scratch::new(), &mut |_, m| {
            m.fit()?;
            let mut out = Expansion { text: String::new(), arguments, limit };
            Ok(out.line(m, line).map(|()| out.text))
        });
        match expanded? {
            Some(Ok(text)) if text.len() > limit => {
                Err(too_long(&self.settings, self.own.table, 0))
            }
            Some(Ok(text)) => Ok(text),
            Some(Err(span)) => {
                let locale = &self.settings.presentation.locale;
                Err(ParseError::bare(
                    ErrorKind::UnexpectedArgument,
                    locale,
                    Message::MisplacedParameter,
                    &[],
                )
                .at(span, SecretMask::NONE))
            }
            None => Ok(String::new()),
        }
    }
}

struct Expansion<'e> {
    text: String,
    arguments: &'e [Vec<u8>],
    limit: usize,
}

impl Expansion<'_> {
    /// Fails with the span of a parameter that stands for something other than a value.
    fn line(&mut self, m: &Matches<'_, '_>, line: &str) -> Result<(), std::ops::Range<usize>> {
        let mut replay = m.replay(0);
        let bound = std::iter::from_fn(|| replay.next(m)).map(|(slot, word)| (m.arg(slot).0, word));
        let mut values = bound.filter(|(arg, _)| arg.arity > 0 && !arg.is(Arg::UNKNOWN)).peekable();
        let mut cursor = Cursor::new(m.input.start);
        loop {
            let start = m.input.dialect.next_start(line, cursor.at);
            if let Some((_, rest)) =
                values.next_if(|(arg, word)| arg.is(Arg::REST) && word.start <= start)
            {
                self.value(rest.bytes());
                return Ok(());
            }
            let Some(word) = m.input.next_sound(&mut cursor) else { return Ok(()) };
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
                self.text.extend([" ", option.strip_suffix('=').unwrap_or(&option)]);
            }
            self.delimited(arg, value);
        }
    }

    /// The delimiters of the definition still separate values, so each of those becomes a word.
    fn delimited(&mut self, arg: &Arg, value: Word<'_>) {
        let (records, parts) =
            if value.quoting == Quoting::Exact { (None, None) } else { arg.separators() };
        let split = |word, by: Option<char>| {
            let mut rest = Some(word);
            std::iter::from_fn(move || {
                let word: Word<'_> = rest?;
                let first;
                (first, rest) = by.map_or((word, None), |by| word.split(by));
                Some(first)
            })
        };
        for (index, record) in split(value, records).enumerate() {
            match arg.short {
                _ if index == 0 || arg.is(Arg::POSITIONAL) => {}
                _ if arg.is(Arg::LONG) => self.text.extend([" --", arg.name]),
                Some(short) => self.text.extend([' ', '-', short]),
                None => self.text.extend([" ", arg.name]),
            }
            split(record, parts).for_each(|part| self.value(part.bytes()));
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
