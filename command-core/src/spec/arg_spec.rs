//! The public views of an argument and of its values.

use core::fmt;
use core::ops::{Bound, Range};

use super::tables::{Arg, ArgKind, Relation, Shown, Takes, ValueInfo, ValueKind};
use crate::text::storage::Text;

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
pub struct ArgSpec(pub(crate) &'static Arg, pub(super) usize);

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

    /// Returns the number of values that one occurrence takes, which is 0 for a flag.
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

    /// Returns `true` if a line may give the argument more than once.
    #[must_use]
    pub fn is_repeated(&self) -> bool {
        self.0.repeated
    }

    /// Returns `true` if the field is a `Vec<Vec<T>>`, with a list for each occurrence.
    #[must_use]
    pub fn has_lists(&self) -> bool {
        self.0.notes.has_lists
    }

    /// Returns `true` if the argument is hidden from help and completion.
    #[must_use]
    pub fn is_hidden(&self) -> bool {
        self.0.hidden
    }

    /// Returns `true` if the argument's value is kept out of errors, logs and help.
    #[must_use]
    pub fn is_secret(&self) -> bool {
        self.0.secret
    }

    /// Returns the default value as help shows it, or `None` if the argument has no default or is
    /// secret.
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

    /// Returns the name that help shows for the value. For a tuple or an array, the name may have a
    /// word for each part.
    #[must_use]
    pub fn value_name(&self) -> &'static str {
        self.0.notes.placeholder.unwrap_or(self.0.name)
    }

    /// Returns a description of each value that one occurrence takes. A flag has no values, except
    /// that a `count` flag has one, which describes the count.
    pub fn values(&self) -> impl Iterator<Item = ValueSpec> + use<> {
        let arg = self.0;
        (0..if self.is_count() { 1 } else { arg.arity }).map(|part| ValueSpec(arg.value(part)))
    }

    /// Returns the types of the keys and of the values, if the field is a map.
    ///
    /// The other methods describe a map as a list of strings in the form `key=value`.
    #[must_use]
    pub fn entry(&self) -> Option<(ValueSpec, ValueSpec)> {
        let spec = |part| ValueSpec(self.0.value(part));
        self.0.notes.map.map(|_| (spec(Arg::ENTRY_KEY), spec(Arg::ENTRY_VALUE)))
    }

    /// Returns `true` if the argument counts how often its flag is given.
    #[must_use]
    pub fn is_count(&self) -> bool {
        self.0.arity == 0 && self.0.repeated
    }

    /// Returns `true` if the argument is a flag that can be switched off, by `--no-x` or by its
    /// [`opposite`](Self::opposite).
    #[must_use]
    pub fn is_negatable(&self) -> bool {
        self.0.notes.negatable
    }

    /// Returns the long name that `negatable = "…"` declares for switching the flag off. Returns
    /// `None` for a flag that uses the usual `--no-x`.
    #[must_use]
    pub fn opposite(&self) -> Option<&'static str> {
        self.0.opposite()
    }

    /// Returns `true` if the argument is an option whose value may be left out.
    #[must_use]
    pub fn may_stand_alone(&self) -> bool {
        matches!(self.0.notes.takes, Takes::Optional | Takes::Attached)
    }

    /// Returns the arguments that conflict with this argument, as indexes into
    /// [`Spec::args`](crate::Spec::args).
    pub fn conflicts(&self) -> impl Iterator<Item = usize> + use<> {
        self.places(self.0.notes.conflicts).flatten()
    }

    /// Returns the arguments that this argument's `overrides_with` names, as indexes into
    /// [`Spec::args`](crate::Spec::args).
    pub fn overrides(&self) -> impl Iterator<Item = usize> + use<> {
        self.places(self.0.notes.overrides).flatten()
    }

    /// Returns the arguments that this argument requires, as ranges of indexes into
    /// [`Spec::args`](crate::Spec::args). A line must give one argument from each range.
    pub fn requires(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        self.places(self.0.notes.requires)
    }

    /// Returns the indexes of all the variants of the `one_of` enum that the argument belongs to,
    /// or `None` if it belongs to no such enum.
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

    /// Converts `relations` to ranges of indexes into the command's arguments.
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

/// A read-only view of one value of an argument.
///
/// ```
/// use command_core::{Parse, ValueType};
///
/// #[derive(Parse)]
/// struct Dim(#[arg(range = ..=100)] u8);
///
/// let value = Dim::spec().args().next().unwrap().values().next().unwrap();
/// assert_eq!(value.value_type(), ValueType::Integer { min: 0, max: 100 });
/// ```
#[derive(Clone, Copy)]
pub struct ValueSpec(pub(crate) &'static ValueInfo);

/// The type of a value, with its bounds.
///
/// ```
/// use command_core::{Parse, ValueType};
///
/// #[derive(Parse)]
/// struct Mark(#[arg] (char, bool));
///
/// let types = Mark::spec().args().flat_map(|arg| arg.values()).map(|value| value.value_type());
/// assert!(types.eq([ValueType::Character, ValueType::Bool]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ValueType {
    /// A string, or a type that is read by `FromStr` or `with`.
    Text,
    /// One character.
    Character,
    /// A path in the file system.
    Path,
    /// Bytes that need not be UTF-8.
    Bytes,
    /// `true` or `false`.
    Bool,
    /// One of the names that [`ValueSpec::choices`] returns.
    Choice,
    /// An integer. The bounds combine the limits of its type with its declared `range`.
    Integer {
        /// The smallest value.
        min: i128,
        /// The largest value. For a `u128` with no `range`, it is `i128::MAX`.
        max: i128,
    },
    /// A floating-point number, with the bounds of its declared `range`.
    Float {
        /// The lower bound.
        min: Bound<f64>,
        /// The upper bound.
        max: Bound<f64>,
    },
}

impl ValueSpec {
    /// Returns the value's type, with its bounds.
    #[must_use]
    #[inline]
    pub fn value_type(&self) -> ValueType {
        match self.0.kind {
            ValueKind::Text => ValueType::Text,
            ValueKind::Character => ValueType::Character,
            ValueKind::Path => ValueType::Path,
            ValueKind::Bytes => ValueType::Bytes,
            ValueKind::Choice(_) if self.choices().eq(["true", "false"]) => ValueType::Bool,
            ValueKind::Choice(_) => ValueType::Choice,
            ValueKind::Float => {
                let (min, max) = self.bounds(|text| text.parse().ok());
                ValueType::Float { min, max }
            }
            ValueKind::Integer { bits, is_signed, is_non_zero } => {
                let magnitude = u32::from(bits - u8::from(is_signed));
                let greatest = i128::MAX >> (i128::BITS - 1).saturating_sub(magnitude);
                let least = if is_signed { !greatest } else { is_non_zero.into() };
                let (low, high) = self.bounds(integer);
                ValueType::Integer {
                    min: if let Bound::Included(low) = low { low.max(least) } else { least },
                    max: match high {
                        Bound::Included(high) => high.min(greatest),
                        Bound::Excluded(high) => high.saturating_sub(1).min(greatest),
                        Bound::Unbounded => greatest,
                    },
                }
            }
        }
    }

    /// Returns the names of the choices that are not hidden. The iterator is empty unless the
    /// value's type has choices.
    pub fn choices(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.choice_docs().map(|(name, _)| name)
    }

    /// Returns the name and the doc comment of each choice that is not hidden.
    pub fn choice_docs(&self) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
        let choices =
            if let ValueKind::Choice(choices) = self.0.kind { Some(choices) } else { None };
        choices
            .into_iter()
            .flat_map(|choices| choices.listed())
            .map(|choice| (choice.name, choice.docs))
    }

    /// Returns the declared range. A bound that doesn't display as a number is left out.
    fn bounds<N>(&self, read: fn(&str) -> Option<N>) -> (Bound<N>, Bound<N>) {
        let Some(range) = self.0.range else { return (Bound::Unbounded, Bound::Unbounded) };
        let number = |bound: Option<Shown>| read(&Text::<64>::whole(&bound?)?);
        let high = if range.inclusive { Bound::Included } else { Bound::Excluded };
        (
            number(range.low).map_or(Bound::Unbounded, Bound::Included),
            number(range.high).map_or(Bound::Unbounded, high),
        )
    }
}

/// Parses an integer as Rust's source or `Display` writes it.
#[inline]
pub(crate) fn integer(text: &str) -> Option<i128> {
    let (sign, unsigned) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let (radix, digits) = match unsigned.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, unsigned),
    };
    let mut digits = digits.chars().filter(|&c| c != '_').peekable();
    digits.peek()?;
    digits.try_fold(0_i128, |number, digit| {
        number.checked_mul(radix.into())?.checked_add(sign * i128::from(digit.to_digit(radix)?))
    })
}

impl fmt::Debug for ValueSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ValueSpec").field(&self.value_type()).finish()
    }
}
