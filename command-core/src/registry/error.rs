//! Why a registry refused a change.

use std::fmt::Display;
use std::string::{String, ToString};

use crate::render::{Locale, Message, Phrase};

/// A registry refused a change, and is as it was.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Command, Parse, Registry};
///
/// #[derive(Parse, Command)]
/// #[command(context = Vec<u8>)]
/// enum Tape {
///     Push(#[arg] u8),
/// }
///
/// let error = Registry::<Tape, Vec<u8>>::new().define("push", "push 1").unwrap_err();
/// assert_eq!(error.to_string(), "the name `push` is taken");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct RegistryError {
    kind: RegistryErrorKind,
    message: String,
}

/// The kinds of [`RegistryError`].
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{RegistryError, RegistryErrorKind};
///
/// fn should_rename(error: &RegistryError) -> bool {
///     matches!(error.kind(), RegistryErrorKind::NameTaken | RegistryErrorKind::InvalidName)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RegistryErrorKind {
    /// Another command has the name.
    NameTaken,
    /// No line could spell the name.
    InvalidName,
    /// No command that the call may change has the name.
    NotFound,
    /// A stored command, new or old, would have a line that is not a command.
    InvalidDefinition,
    /// Stored commands would call each other in a cycle.
    Cycle,
    /// A stored command would be past one of the [`Limits`](crate::Limits).
    Limit,
    /// A guard refuses the author of a stored command one of its lines.
    Denied,
    /// A type that registers itself has other output or error types than the registry.
    Mismatch,
}

impl RegistryError {
    #[inline]
    pub(super) fn new(kind: RegistryErrorKind, message: &dyn Display) -> Self {
        Self { kind, message: message.to_string() }
    }

    /// An error whose message holds just a name.
    #[inline]
    pub(super) fn about(
        kind: RegistryErrorKind,
        locale: &Locale,
        message: Message,
        name: &str,
    ) -> Self {
        Self::new(kind, &locale.show(Phrase::Message(message, &[Phrase::Typed(name.as_bytes())])))
    }

    #[inline]
    pub(super) fn at_line(self, locale: &Locale, line: usize) -> Self {
        Self::new(self.kind, &locale.say(Message::AtLine, [&line, &self.message]))
    }

    /// What kind of error this is.
    #[must_use]
    #[inline]
    pub fn kind(&self) -> RegistryErrorKind {
        self.kind
    }
}
