//! A dynamic command: a built-in command, a command of a plugin, or a stored command.

use std::string::String;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::vec::Vec;

use super::stored::{Extent, Stored};
use crate::command::Parse;
use crate::parse::{Grammar, ParseState, build, fit, grammar};
use crate::render::{Label, Locale, Topic};
use crate::spec::{BUILTINS, Spec};
use crate::text::case::{Case, Folded};
use crate::value::Failed;

/// The identity of a plugin or a stored command. Its number is also the key of its first command.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Id(usize);

impl Id {
    /// Returns a new identity, and reserves consecutive keys for `commands` commands.
    pub(super) fn new(commands: usize) -> Self {
        // The built-in commands have the first keys.
        static NEXT_KEY: AtomicUsize = AtomicUsize::new(BUILTINS.len());
        Self(NEXT_KEY.fetch_add(commands.max(1), Ordering::Relaxed))
    }

    pub(super) fn first_key(self) -> usize {
        self.0
    }
}

/// A type that derives `Parse`, with the type erased.
#[derive(Clone, Copy)]
pub(crate) struct CommandType {
    pub(crate) grammar: &'static Grammar,
    /// Builds the command from a line that has been walked, and drops it.
    pub(crate) check: fn(&mut ParseState<'_, '_>) -> Result<(), Failed>,
}

impl CommandType {
    pub(crate) fn of<T: Parse>() -> Self {
        fn check<'a, T: Parse>(state: &mut ParseState<'_, 'a>) -> Result<(), Failed> {
            build::<T::Borrowing<'a>>(state).map(drop)
        }
        Self { grammar: grammar::<T>(), check: check::<T> }
    }

    /// Returns the type of a command that has only a grammar, and whose arguments are all text.
    fn untyped(grammar: &'static Grammar) -> Self {
        Self { grammar, check: fit }
    }
}

pub(crate) struct DynamicCommand {
    pub(crate) id: Id,
    /// The number that the parser and the table know the command by.
    pub(crate) key: usize,
    pub(crate) ty: CommandType,
    /// The root of the type if there is a label, and otherwise a variant of a plugin's enum.
    pub(crate) spec: Spec,
    pub(crate) label: Option<Label>,
    pub(crate) kind: Kind,
    /// The depth and size of a call of a stored command. The extent is empty for the other kinds.
    pub(super) extent: Extent,
}

#[derive(Clone)]
pub(crate) enum Kind {
    Undo,
    Redo,
    Source,
    Plugin,
    Stored(Arc<Stored>),
}

impl DynamicCommand {
    /// Creates one command from a whole type.
    pub(super) fn labelled(id: Id, ty: CommandType, label: Label, kind: Kind) -> Self {
        let spec = Spec::of(ty.grammar.root);
        Self { id, key: id.0, ty, spec, label: Some(label), kind, extent: Extent::default() }
    }

    /// Creates the command of the variant at `index` of a plugin's enum.
    pub(super) fn variant(id: Id, index: usize, ty: CommandType, spec: Spec) -> Self {
        let key = id.0 + index;
        Self { id, key, ty, spec, label: None, kind: Kind::Plugin, extent: Extent::default() }
    }

    /// Returns the command at `index` of [`BUILTINS`].
    pub(super) fn builtin(index: usize) -> Self {
        let (kind, grammar) = match index {
            0 => (Kind::Undo, const { &Grammar::of(&BUILTINS[0]) }),
            1 => (Kind::Redo, const { &Grammar::of(&BUILTINS[1]) }),
            _ => (Kind::Source, const { &Grammar::of(&BUILTINS[2]) }),
        };
        Self::labelled(Id(index), CommandType::untyped(grammar), Label::Declared, kind)
    }

    /// Creates a stored command. Its help shows its lines, unless they may hold a secret.
    #[inline]
    pub(super) fn stored(id: Id, stored: &Arc<Stored>, extent: Extent) -> Self {
        let docs = if extent.has_secret { String::new() } else { stored.lines.join("; ") };
        let ty = CommandType::untyped(stored.grammar(extent.has_secret));
        let label = Label::new(&stored.name, &docs, Some(id.0));
        Self { extent, ..Self::labelled(id, ty, label, Kind::Stored(stored.clone())) }
    }

    pub(super) fn as_stored(&self) -> Option<&Arc<Stored>> {
        if let Kind::Stored(stored) = &self.kind { Some(stored) } else { None }
    }

    pub(super) fn topic(&self) -> Topic<'_> {
        Topic { spec: self.spec, label: self.label.as_ref(), locale: Locale::declared() }
    }

    /// Returns the command's name and its aliases, folded for comparison.
    #[inline]
    pub(super) fn folded_names(&self) -> Vec<String> {
        let mut names = Vec::new();
        self.topic().spellings(&mut |name| {
            names.extend(Folded::new(Case::UNICODE, name).map(|name| name.as_str().into()));
        });
        names.sort_unstable();
        names.dedup();
        names
    }
}
