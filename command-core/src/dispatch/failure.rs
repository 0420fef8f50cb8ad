//! Why a command that middleware let through came to nothing.

use std::fmt::Display;
use std::format;
use std::string::String;

/// What failed, as [`Call::failure`](crate::Call::failure) gives it to `after` middleware.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Call, Failure};
///
/// fn log(call: &Call, _: &mut ()) {
///     if let Some(Failure::Error(error)) = call.failure() {
///         eprintln!("{}: {error}", call.name());
///     }
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// The command gave an error, which displays as this. It is empty if the error's type has no
    /// `Display`, or if `Command` is implemented by hand.
    Error(String),
    /// A line of a stored command or of a `source`d file failed.
    Line {
        /// The line's number, from 1.
        number: usize,
        /// Its error, as for [`Error`](Self::Error).
        error: String,
    },
    /// The handler panicked.
    Panic,
    /// The command's future was dropped before its end.
    Cancelled,
}

/// How a command ends, before any text is made of it.
#[derive(Clone, Copy)]
pub(super) enum Ending<'e> {
    Succeeded,
    Error(Option<&'e dyn Display>),
    Failed(&'e Failure),
    Dropped,
}

impl Ending<'_> {
    #[inline]
    pub(super) fn failure(self) -> Option<Failure> {
        Some(match self {
            Self::Succeeded => return None,
            Self::Error(error) => Failure::Error(text(error)),
            Self::Failed(failure) => failure.clone(),
            Self::Dropped if std::thread::panicking() => Failure::Panic,
            Self::Dropped => Failure::Cancelled,
        })
    }
}

#[inline]
pub(super) fn text(error: Option<&dyn Display>) -> String {
    error.map(|error| format!("{error:#}")).unwrap_or_default()
}
