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
    /// Returns the argument's name in help and errors.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.0.name
    }

    /// Returns the doc comment.
    #[must_use]
    pub fn docs(&self) -> &'static str {
        self.0.docs
    }

    /// Returns the name of the long option, without its dashes.
    #[must_use]
    pub fn long(&self) -> Option<&'static str> {
        self.0.is(ArgKind::Long).then_some(self.0.name)
    }

    /// Returns the letter of the short option.
    #[must_use]
    pub fn short(&self) -> Option<char> {
        self.0.short
    }

    /// Returns the keyword that introduces the argument, if it has one.
    #[must_use]
    pub fn keyword(&self) -> Option<&'static str> {
        self.0.is(ArgKind::Keyword).then_some(self.0.name)
    }

    /// Returns the name that `property = "…"` gives the argument in a JSON call.
    #[must_use]
    pub fn property(&self) -> Option<&'static str> {
        self.0.notes.property
    }

    /// Returns how many values one occurrence takes, which is 0 for a flag.
    #[must_use]
    pub fn arity(&self) -> usize {
        self.0.arity
    }

    /// Returns `true` if the argument is a positional.
    #[must_use]
    pub fn is_positional(&self) -> bool {
        self.0.is_positional()
    }

    /// Returns `true` if a line must give the argument.
    #[must_use]
    pub fn is_required(&self) -> bool {
        self.0.required
    }

    /// Returns `true` if a line may give the argument many times.
    #[must_use]
    pub fn is_repeated(&self) -> bool {
        self.0.repeated
    }

    /// Returns `true` if help and completion leave the argument out.
    #[must_use]
    pub fn is_hidden(&self) -> bool {
        self.0.hidden
    }

    /// Returns `true` if the argument's value is kept out of errors, logs and help.
    #[must_use]
    pub fn is_secret(&self) -> bool {
        self.0.secret
    }

    /// Returns the default as help shows it. Returns `None` for a secret argument.
    #[must_use]
    pub fn default(&self) -> Option<impl fmt::Display + use<>> {
        self.0.notes.default.filter(|_| !self.0.secret)
    }

    /// Returns the name of the environment variable that is read when the argument is absent.
    #[must_use]
    pub fn env(&self) -> Option<&'static str> {
        self.0.notes.env
    }

    /// Returns the names of the choices that are not hidden, if the argument's type has any.
    pub fn choices(&self) -> impl Iterator<Item = &'static str> + use<> {
        ValueSpec(self.0.value(0)).choices()
    }

    /// Returns the name of the value in help. For a tuple or an array, it may have a word for each
    /// part.
    #[must_use]
    pub fn value_name(&self) -> &'static str {
        self.0.notes.placeholder.unwrap_or(self.0.name)
    }

    /// Returns the values of one occurrence. A flag has none, and a count has one, which is its
    /// number.
    pub fn values(&self) -> impl Iterator<Item = ValueSpec> + use<> {
        let arg = self.0;
        (0..if self.is_count() { 1 } else { arg.arity }).map(|part| ValueSpec(arg.value(part)))
    }

    /// Returns `true` if the argument counts how often its flag is given.
    #[must_use]
    pub fn is_count(&self) -> bool {
        self.0.arity == 0 && self.0.repeated
    }

    /// Returns `true` if the argument is a flag that also has `--no-x`.
    #[must_use]
    pub fn is_negatable(&self) -> bool {
        self.0.notes.negatable
    }

    /// Returns `true` if the argument is an option whose value may be left out.
    #[must_use]
    pub fn may_stand_alone(&self) -> bool {
        matches!(self.0.notes.takes, Takes::Optional | Takes::Attached)
    }

    /// Returns the arguments that this one can't be given with, as indexes into
    /// [`Spec::args`](crate::Spec::args).
    pub fn conflicts(&self) -> impl Iterator<Item = usize> + use<> {
        self.places(self.0.notes.conflicts).flatten()
    }

    /// Returns the arguments that this one requires, as ranges of indexes into
    /// [`Spec::args`](crate::Spec::args). A line must give one argument from each range.
    pub fn requires(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        self.places(self.0.notes.requires)
    }

    /// If the argument is a variant of a `one_of` enum, returns the indexes of all that enum's
    /// variants.
    #[must_use]
    pub fn one_of(&self) -> Option<Range<usize>> {
        self.0.notes.one_of.map(|_| self.0.alternatives(self.1))
    }

    /// Returns `true` if the argument is a variant of a `one_of` enum, and a line must give one of
    /// that enum's variants.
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
