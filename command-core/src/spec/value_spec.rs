//! The public view of a value's type.

use core::fmt;
use core::ops::Bound;

use super::tables::{Shown, ValueInfo, ValueKind};
use crate::text::storage::Text;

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
pub struct ValueSpec(pub(super) &'static ValueInfo);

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
    /// A file's path.
    Path,
    /// Bytes that need not be UTF-8.
    Bytes,
    /// `true` or `false`.
    Bool,
    /// One of [`ValueSpec::choices`].
    Choice,
    /// A whole number, within both its type and its `range`.
    Integer {
        /// The smallest value.
        min: i128,
        /// The largest value. For a `u128` with no `range`, it is `i128::MAX`.
        max: i128,
    },
    /// A number, within its `range`.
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

    /// Returns the names of the choices that are not hidden. Other types have none.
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
