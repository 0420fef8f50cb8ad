//! A stored command: lines with parameters in them.

use std::collections::HashSet;
use std::string::String;
use std::sync::{Mutex, PoisonError};
use std::vec::Vec;

use super::parameters::{Piece, pieces};
use crate::parse::Grammar;
use crate::spec::tables::{Arg, Cmd, Uses, ValueInfo};
use crate::text::case::{Case, Folded};
use crate::words::{Cursor, Dialect, Input, Scratch, Source};

const NAMES: [&str; 9] = ["$1", "$2", "$3", "$4", "$5", "$6", "$7", "$8", "$9"];

/// The grammars of stored commands, by their number of parameters.
struct Signatures<const SECRET: bool>;

impl<const SECRET: bool> Signatures<SECRET> {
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
                Uses::POSITIONALS.union(if SECRET { Uses::SECRETS } else { Uses::NONE });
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

/// The depth and size of one call of a stored command, including the stored commands that it calls.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Extent {
    /// How many stored commands run inside each other at most, this one included.
    pub(super) depth: usize,
    pub(super) lines: usize,
    /// Whether any of the lines may hold a secret.
    pub(super) has_secret: bool,
}

/// The definition of a stored command.
pub(crate) struct Stored {
    pub(crate) name: String,
    pub(crate) lines: Vec<String>,
    /// The lines whose values have been checked, by index, each with the key of the dynamic command
    /// that it named then.
    checked: Mutex<HashSet<(usize, Option<usize>)>>,
}

impl Stored {
    pub(super) fn new(name: &str, lines: Vec<String>) -> Self {
        Self { name: name.into(), lines, checked: Mutex::default() }
    }

    /// Calls `check`, unless it has passed before for the line at `index` and the same `callee`.
    ///
    /// A check runs the program's own `FromStr`, which may change the registry. That change could
    /// otherwise check the same line again, without end.
    pub(super) fn check_once<E>(
        &self,
        index: usize,
        callee: Option<usize>,
        check: impl FnOnce() -> Result<(), E>,
    ) -> Result<(), E> {
        let checked = || self.checked.lock().unwrap_or_else(PoisonError::into_inner);
        if !checked().contains(&(index, callee)) {
            check()?;
            checked().insert((index, callee));
        }
        Ok(())
    }

    /// Returns the words of the lines, folded as names are. A word that is too long to be part of a
    /// name is left out.
    #[inline]
    pub(super) fn folded_words(&self) -> Vec<String> {
        let mut words = Vec::new();
        for line in &self.lines {
            let scratch = Scratch::new();
            let input = Input::new(Source::Line(line), Dialect::Console.lexer(), &scratch);
            let mut cursor = Cursor::default();
            while let Some(word) = input.next_valid(&mut cursor) {
                let folded = word.raw.str().and_then(|text| Folded::new(Case::UNICODE, text));
                // A quoted word may spell several words of a name.
                words.extend(
                    folded.iter().flat_map(|all| all.as_str().split(' ')).map(String::from),
                );
            }
        }
        words
    }

    /// Returns the grammar of a call: one required argument for each parameter up to the highest.
    #[inline]
    pub(super) fn grammar(&self, is_secret: bool) -> &'static Grammar {
        let all = self.lines.iter().flat_map(|line| pieces(line.as_bytes()));
        let count =
            all.map(|piece| if let Piece::Parameter(index) = piece { index + 1 } else { 0 }).max();
        let grammars =
            if is_secret { Signatures::<true>::GRAMMARS } else { Signatures::<false>::GRAMMARS };
        &grammars[count.unwrap_or(0)]
    }
}
