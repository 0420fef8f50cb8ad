//! The refusal of a guard or of middleware.

use core::fmt::Display;

use crate::render::{Locale, Message, Phrase};
use crate::text::storage::Text;

/// A refusal by a guard or by middleware. It displays the reason.
///
/// `execute` checks the guards too, so the error type of a set with guards must implement
/// `From<Denied>`, or be [`fmt::Error`](core::fmt::Error).
///
/// ```
/// use command_core::Denied;
///
/// fn is_adult(age: &u8) -> Result<(), Denied> {
///     if *age >= 18 { Ok(()) } else { Err(Denied::new("come back later")) }
/// }
///
/// assert_eq!(is_adult(&9).unwrap_err().to_string(), "come back later");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
pub struct Denied {
    reason: Text<64>,
}

impl Denied {
    /// Creates a refusal that displays `reason`.
    pub fn new(reason: impl Display) -> Self {
        Self { reason: Text::clipped(&reason) }
    }

    #[cfg(feature = "tiny")]
    pub(crate) fn reason(&self) -> &str {
        &self.reason
    }

    /// Creates the default refusal, which says that the command `name` is not allowed.
    pub(crate) fn command(locale: &Locale, name: Phrase<'_>) -> Self {
        Self::new(locale.show(Phrase::Message(Message::Denied, &[name])))
    }
}

#[cfg(feature = "alloc")]
impl From<Denied> for alloc::string::String {
    fn from(denied: Denied) -> Self {
        Self::from(&*denied.reason)
    }
}

#[cfg(feature = "std")]
impl From<Denied> for std::io::Error {
    fn from(denied: Denied) -> Self {
        Self::new(std::io::ErrorKind::PermissionDenied, denied)
    }
}

/// The result of asking guards. The error holds the guard's reason for refusing, if it gave one.
pub type Verdict = Result<(), Option<Denied>>;
