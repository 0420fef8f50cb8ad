//! A stored command: lines with parameters in them.

use std::string::String;
use std::vec::Vec;

use crate::parse::Grammar;
use crate::spec::tables::{Arg, Cmd, Uses, ValueInfo};

const NAMES: [&str; 9] = ["$1", "$2", "$3", "$4", "$5", "$6", "$7", "$8", "$9"];

/// The grammars of stored commands, by their number of parameters.
struct Parameters<const SECRET: bool>;

impl<const SECRET: bool> Parameters<SECRET> {
    const ARGS: &[Arg] = &{
        let arg = Arg {
            required: true,
            secret: SECRET,
            arity: 1,
            values: &[ValueInfo::TEXT],
            ..Arg::EMPTY
        };
        let mut args = [arg; NAMES.len()];
        let mut index = 0;
        while index < args.len() {
            args[index].name = NAMES[index];
            index += 1;
        }
        args
    };

    const TABLES: &[Cmd] = &{
        let mut tables = [Cmd { flags: Cmd::LITERAL, ..Cmd::EMPTY }; NAMES.len() + 1];
        let mut count = 1;
        while count < tables.len() {
            tables[count].args = Self::ARGS.split_at(count).0;
            tables[count].uses =
                Uses::POSITIONALS.and(if SECRET { Uses::SECRETS } else { Uses::NONE });
            count += 1;
        }
        tables
    };

    const GRAMMARS: &[Grammar] = &{
        let mut grammars = [Grammar::of(&Self::TABLES[0]); NAMES.len() + 1];
        let mut count = 1;
        while count < grammars.len() {
            grammars[count] = Grammar::of(&Self::TABLES[count]);
            count += 1;
        }
        grammars
    };
}

pub(crate) struct Stored {
    pub(crate) name: String,
    pub(crate) lines: Vec<String>,
}

impl Stored {
    pub(super) fn grammar(&self, is_secret: bool) -> &'static Grammar {
        let all = self.lines.iter().flat_map(|line| pieces(line.as_bytes()));
        let count =
            all.map(|piece| if let Piece::Parameter(index) = piece { index + 1 } else { 0 }).max();
        let grammars =
            if is_secret { Parameters::<true>::GRAMMARS } else { Parameters::<false>::GRAMMARS };
        &grammars[count.unwrap_or(0)]
    }
}

pub(super) enum Piece<'t> {
    Text(&'t [u8]),
    /// Counted from 0.
    Parameter(usize),
}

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

/// Whether `text` holds a parameter or `$$`.
pub(crate) fn has_parameter(text: &[u8]) -> bool {
    text.windows(2).any(|pair| matches!(pair, [b'$', b'$' | b'1'..=b'9']))
}
