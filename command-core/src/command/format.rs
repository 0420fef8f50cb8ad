//! The trait of a type that is written as a line.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt::{self, Write};

use super::parse::Parse;
use crate::encode::line::{Fields, FormatError, write_line};
use crate::spec::{Route, Spec};

/// A command that can be written as one line, which parses back to an equal value in every dialect.
///
/// A field's text is quoted as needed, so it is never read as syntax. The line uses the declared
/// names, and has no prefix.
///
/// ```
/// use command_core::{Format, Parse};
///
/// #[derive(Parse, Format, Debug, PartialEq)]
/// enum Store {
///     Set { key: String, value: String },
/// }
///
/// let set = Store::Set { key: "--force".into(), value: "two\nlines".into() };
/// assert_eq!(set.to_line(), r#"set "--force" $'two\nlines'"#);
/// assert_eq!(Store::parse(&set.to_line())?, set);
/// # Ok::<(), command_core::ParseError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be written as a line",
    note = "derive `Format` for it"
)]
pub trait Format: Parse {
    /// Writes the line to `out`, with no allocation and no line end.
    ///
    /// # Errors
    ///
    /// Returns an error if the value can't be written as a line, or if `out` fails. Part of a line
    /// may have been written by then.
    fn write_line(&self, out: &mut impl Write) -> Result<(), FormatError> {
        let mut route = Route::default();
        self.route(&mut route);
        write_line(Spec::at(Self::TABLE, route.steps()), &|fields| self.fields(0, fields), out)
    }

    /// Returns the line as a `String`.
    ///
    /// If the value can't be written, the result is a line that fails to parse, so that it is never
    /// replayed as another command. [`write_line`](Self::write_line) reports which field is the
    /// cause.
    #[cfg(feature = "alloc")]
    fn to_line(&self) -> String {
        let mut line = String::new();
        if self.write_line(&mut line).is_err() {
            line.insert_str(0, r"$'\?' ");
        }
        line
    }

    /// Passes every field's values to `out`, which writes the values of one slot at a time.
    #[doc(hidden)]
    fn fields(&self, slot: usize, out: &mut Fields<'_, '_>) -> fmt::Result;
}
