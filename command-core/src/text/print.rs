//! The outputs that a console can print.

use core::fmt::Display;

/// An output that a console can print: any `Display` type, an `Option` of one, or `()`. Text gets a
/// line end if it has none, and empty text is not printed.
///
/// `How` only keeps those three apart, and is always inferred.
///
/// ```
/// fn printable<How>(_: impl command_core::Print<How>) {}
///
/// printable(42);
/// printable(Some("text"));
/// printable(());
/// ```
#[diagnostic::on_unimplemented(
    message = "the output `{Self}` can't be printed",
    note = "implement `Display` for it"
)]
pub trait Print<How> {
    #[doc(hidden)]
    fn text(&self) -> Option<&dyn Display>;
}

pub struct Displayed;
pub struct Optional;
pub struct Silent;

impl<T: Display> Print<Displayed> for T {
    fn text(&self) -> Option<&dyn Display> {
        Some(self)
    }
}

impl<T: Display> Print<Optional> for Option<T> {
    fn text(&self) -> Option<&dyn Display> {
        self.as_ref().map(|text| text as _)
    }
}

impl Print<Silent> for () {
    fn text(&self) -> Option<&dyn Display> {
        None
    }
}
