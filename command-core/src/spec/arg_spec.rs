//! The public view of an argument.

use core::fmt;
use core::ops::Range;

use super::tables::{Arg, ArgKind, Relation, Takes};
use super::value_spec::ValueSpec;

/// A read-only view of an argument, as it was declared.
///
/// ```
/// use command_core::Parse;
///
/// #[derive(Parse)]
/// struct Login {
///     #[arg(long, requires = password)]
///     user: Option<String>,
///     #[arg(long, secret)]
///     password: Option<String>,
/// }
///
/// let args: Vec<_> = Login::spec().args().collect();
/// assert_eq!(args[0].requires().next(), Some(1..2));
/// assert!(args[1].is_secret());
/// ```
#[derive(Clone, Copy)]
pub struct ArgSpec(pub(super) &'static Arg, pub(super) usize);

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

    /// Returns the name that `property = "…"` gives the argument in a JSON call.
    #[must_use]
    pub fn property(&self) -> Option<&'static str> {
        self.0.notes.property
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
        ValueSpec(self.0.value(0)).choices()
    }

    /// What help calls its value. For a tuple or an array, that may be a word for each part.
    #[must_use]
    pub fn value_name(&self) -> &'static str {
        self.0.notes.placeholder.unwrap_or(self.0.name)
    }

    /// The values of one occurrence. A flag has none, and a count has its own number.
    pub fn values(&self) -> impl Iterator<Item = ValueSpec> + use<> {
        let arg = self.0;
        (0..if self.is_count() { 1 } else { arg.arity }).map(|part| ValueSpec(arg.value(part)))
    }

    /// Whether it counts how often it is given.
    #[must_use]
    pub fn is_count(&self) -> bool {
        self.0.arity == 0 && self.0.repeated
    }

    /// Whether it is a flag that also has `--no-x`.
    #[must_use]
    pub fn is_negatable(&self) -> bool {
        self.0.notes.negatable
    }

    /// Whether it takes a value, but may also be given with none.
    #[must_use]
    pub fn may_stand_alone(&self) -> bool {
        matches!(self.0.notes.takes, Takes::Optional | Takes::Attached)
    }

    /// The arguments that it can't be given with, by their places in [`Spec::args`](crate::Spec::args).
    pub fn conflicts(&self) -> impl Iterator<Item = usize> + use<> {
        self.places(self.0.notes.conflicts).flatten()
    }

    /// What it needs beside it: one argument from each of these ranges of places.
    pub fn requires(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        self.places(self.0.notes.requires)
    }

    /// If it is a variant of a `one_of` enum, the places of all that enum's variants.
    #[must_use]
    pub fn one_of(&self) -> Option<Range<usize>> {
        self.0.notes.one_of.map(|_| self.0.alternatives(self.1))
    }

    /// Whether one of the variants of its `one_of` enum must be given.
    #[must_use]
    pub fn is_one_of_required(&self) -> bool {
        self.0.notes.one_of.is_some_and(|one| one.is_required)
    }

    fn places(&self, relations: &'static [Relation]) -> impl Iterator<Item = Range<usize>> + use<> {
        let own = self.1;
        relations.iter().map(move |relation| relation.slots(own))
    }
}

impl fmt::Debug for ArgSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ArgSpec").field(&self.name()).finish()
    }
}
