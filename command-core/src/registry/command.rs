//! One dynamic command.

use std::string::String;
use std::sync::Arc;

use super::stored::Stored;
use crate::command::Parse;
use crate::parse::{Grammar, ParseState, build, fit, grammar};
use crate::render::{Label, Locale, Topic};
use crate::spec::{BUILTINS, Spec};
use crate::value::Failed;

/// Tells apart all that was ever added to one registry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Id(pub(crate) u64);

/// What is needed of a type that derives `Parse`, without the type.
#[derive(Clone, Copy)]
pub(crate) struct CommandType {
    pub(crate) grammar: &'static Grammar,
    /// Parses, and drops the command.
    pub(crate) check: fn(&mut ParseState<'_, '_>) -> Result<(), Failed>,
}

impl CommandType {
    pub(crate) fn of<T: Parse>() -> Self {
        fn check<'a, T: Parse>(m: &mut ParseState<'_, 'a>) -> Result<(), Failed> {
            build::<T::Borrowing<'a>>(m).map(drop)
        }
        Self { grammar: grammar::<T>(), check: check::<T> }
    }

    /// A grammar that no type is behind.
    fn untyped(grammar: &'static Grammar) -> Self {
        Self { grammar, check: fit }
    }
}

pub(crate) struct DynamicCommand {
    pub(crate) id: Id,
    pub(crate) ty: CommandType,
    /// The root of the type, which then has a label, or one of the commands right below it.
    pub(crate) spec: Spec,
    pub(crate) label: Option<Label>,
    pub(crate) kind: Kind,
    /// Whether it is a stored command whose lines may hold a secret.
    pub(crate) is_secret: bool,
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
    /// A whole type as one command.
    pub(crate) fn labelled(id: Id, ty: CommandType, label: Label, kind: Kind) -> Self {
        Self { id, ty, spec: Spec::of(ty.grammar.root), label: Some(label), kind, is_secret: false }
    }

    /// The command at `index` of [`BUILTINS`].
    pub(super) fn builtin(index: usize) -> Self {
        let (kind, grammar) = match index {
            0 => (Kind::Undo, const { &Grammar::of(&BUILTINS[0]) }),
            1 => (Kind::Redo, const { &Grammar::of(&BUILTINS[1]) }),
            _ => (Kind::Source, const { &Grammar::of(&BUILTINS[2]) }),
        };
        Self::labelled(Id::default(), CommandType::untyped(grammar), Label::Declared, kind)
    }

    /// Help shows the lines of `stored`, unless they may hold a secret.
    pub(crate) fn stored(id: Id, stored: &Arc<Stored>, is_secret: bool) -> Self {
        let docs = if is_secret { String::new() } else { stored.lines.join("; ") };
        let ty = CommandType::untyped(stored.grammar(is_secret));
        let label = Label::new(&stored.name, &docs);
        Self { is_secret, ..Self::labelled(id, ty, label, Kind::Stored(stored.clone())) }
    }

    pub(crate) fn as_stored(&self) -> Option<&Arc<Stored>> {
        if let Kind::Stored(stored) = &self.kind { Some(stored) } else { None }
    }

    pub(crate) fn topic(&self) -> Topic<'_> {
        Topic { spec: self.spec, label: self.label.as_ref(), locale: Locale::declared() }
    }
}
