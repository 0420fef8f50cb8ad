//! The tables that describe a value's type.

use core::fmt;

use crate::text::case::Case;

/// An expression from an attribute, as help shows it.
#[derive(Clone, Copy)]
pub enum Shown {
    Literal(&'static str),
    Computed(fn(&mut dyn fmt::Write) -> fmt::Result),
}

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(text) => f.write_str(text),
            Self::Computed(write) => write(f),
        }
    }
}

/// The description of a value's type, for help and completion.
#[derive(Clone, Copy)]
pub struct ValueInfo {
    pub kind: ValueKind,
    pub range: Option<&'static Range>,
}

#[derive(Clone, Copy)]
pub enum ValueKind {
    Text,
    Character,
    Bytes,
    Integer { bits: u8, is_signed: bool, is_non_zero: bool },
    Float,
    Path,
    Choice(&'static Choices),
}

impl ValueInfo {
    pub const TEXT: Self = Self::of(ValueKind::Text);

    #[must_use]
    pub const fn of(kind: ValueKind) -> Self {
        Self { kind, range: None }
    }

    #[must_use]
    pub const fn within(mut self, range: &'static Range) -> Self {
        self.range = Some(range);
        self
    }
}

#[derive(Clone, Copy)]
pub struct Range {
    pub low: Option<Shown>,
    pub high: Option<Shown>,
    pub inclusive: bool,
}

/// The variants of an enum that derives `Value`.
pub struct Choices {
    pub name: &'static str,
    pub exact_case: bool,
    /// The way to fold the names' letter case, if they are not all ASCII.
    pub case: Option<Case>,
    pub list: &'static [Choice],
}

impl Choices {
    /// Returns the choices that help, errors and completion may reveal.
    pub(crate) fn listed(&self) -> impl Iterator<Item = &'static Choice> + use<> {
        self.list.iter().filter(|choice| !choice.hidden)
    }

    /// Returns the way to compare the choices' names, in a parser that compares other names by
    /// `case`.
    pub(crate) fn case(&self, case: Case) -> Case {
        self.case.unwrap_or(case).exact_if(self.exact_case || case.is_exact())
    }
}

pub struct Choice {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub docs: &'static str,
    pub hidden: bool,
}
