//! The error of a change that a registry refused.

use std::fmt::Display;
use std::string::{String, ToString};

use crate::render::{Locale, Message, Phrase};

/// The error of a change that a registry refused. The registry is left as it was.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Dispatch, Registry};
///
/// fn define_or_explain<T: Dispatch<()>>(registry: &Registry<T>, name: &str, body: &str) -> String {
///     match registry.define(name, body) {
///         Ok(_) => format!("defined {name}"),
///         Err(error) => format!("can't define {name}: {error}"),
///     }
/// }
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
    /// The name can't be typed on a line.
    InvalidName,
    /// There is no such command, or it is not of the kind that the method changes.
    NotFound,
    /// A stored command, new or old, would have a line that is not a command.
    InvalidDefinition,
    /// Stored commands would call each other in a cycle.
    Cycle,
    /// A stored command would exceed one of the [`Limits`](crate::Limits).
    Limit,
    /// The author of a stored command may not run one of its lines.
    Denied,
    /// The output or error type of a type with `#[command(register)]` differs from the registry's.
    Mismatch,
}

impl RegistryError {
    pub(super) fn new(kind: RegistryErrorKind, message: &dyn Display) -> Self {
        Self { kind, message: message.to_string() }
    }

    /// Creates an error whose message has `name` as its only value.
    pub(super) fn about(
        kind: RegistryErrorKind,
        locale: &Locale,
        message: Message,
        name: &str,
    ) -> Self {
        Self::new(kind, &locale.show(Phrase::Message(message, &[Phrase::Typed(name.as_bytes())])))
    }

    pub(super) fn at_line(self, locale: &Locale, line: usize) -> Self {
        Self::new(self.kind, &locale.say(Message::AtLine, [&line, &self.message]))
    }

    /// Returns the kind of this error.
    #[must_use]
    pub fn kind(&self) -> RegistryErrorKind {
        self.kind
    }
}
