//! The public view of an argument.

use core::fmt;

use super::tables::{Arg, ArgKind, ValueKind};

/// A read-only view of an argument, as it was declared.
#[derive(Clone, Copy)]
pub struct ArgSpec(pub(super) &'static Arg);

impl ArgSpec {
    /// What help and errors call the argument.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.0.name
    }

    /// The doc comment.
    #[must_use]
    pub fn docs(&self) -> &'static str {
        self.0.docs
    }

    /// The long option, without its dashes.
    #[must_use]
    pub fn long(&self) -> Option<&'static str> {
        self.0.is(ArgKind::Long).then_some(self.0.name)
    }

    /// The short option's letter.
    #[must_use]
    pub fn short(&self) -> Option<char> {
        self.0.short
    }

    /// The keyword.
    #[must_use]
    pub fn keyword(&self) -> Option<&'static str> {
        self.0.is(ArgKind::Keyword).then_some(self.0.name)
    }

    /// How many values one occurrence takes: 0 for a flag.
    #[must_use]
    pub fn arity(&self) -> usize {
        self.0.arity
    }

    /// Whether the argument is told by its position.
    #[must_use]
    pub fn is_positional(&self) -> bool {
        self.0.is_positional()
    }

    /// Whether a line must give it.
    #[must_use]
    pub fn is_required(&self) -> bool {
        self.0.required
    }

    /// Whether a line may give it many times.
    #[must_use]
    pub fn is_repeated(&self) -> bool {
        self.0.repeated
    }

    /// Whether help and completion leave it out.
    #[must_use]
    pub fn is_hidden(&self) -> bool {
        self.0.hidden
    }

    /// Whether its value is kept out of errors, logs and help.
    #[must_use]
    pub fn is_secret(&self) -> bool {
        self.0.secret
    }

    /// The default, as help shows it. A secret's is never told.
    #[must_use]
    pub fn default(&self) -> Option<impl fmt::Display + use<>> {
        self.0.notes.default.filter(|_| !self.0.secret)
    }

    /// The environment variable that stands in for it.
    #[must_use]
    pub fn env(&self) -> Option<&'static str> {
        self.0.notes.env
    }

    /// The names of the choices that are not hidden, if its type has any.
    pub fn choices(&self) -> impl Iterator<Item = &'static str> + use<> {
        let list = match self.0.value(0).kind {
            ValueKind::Choice(choices) => choices.list,
            _ => &[],
        };
        list.iter().filter(|choice| !choice.hidden).map(|choice| choice.name)
    }
}

impl fmt::Debug for ArgSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ArgSpec").field(&self.name()).finish()
    }
}
