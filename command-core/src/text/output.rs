//! Where text is written, the escape codes that style it, and the outputs that a console can print.

use core::fmt::{self, Display, Write};

/// A destination for text. Unlike [`fmt::Write`] it can't fail, which halves the code that writes
/// to it.
pub(crate) trait Output {
    fn put(&mut self, text: &str);
}

impl dyn Output + '_ {
    #[inline(never)]
    pub(crate) fn put_char(&mut self, c: char) {
        self.put(c.encode_utf8(&mut [0; 4]));
    }

    #[inline(never)]
    pub(crate) fn repeat(&mut self, text: &str, count: usize) {
        (0..count).for_each(|_| self.put(text));
    }

    /// Writes `value`. If its `Display` fails, what it has written so far is kept.
    #[inline(never)]
    pub(crate) fn display(&mut self, value: &dyn Display) {
        let _ = write!(AsWriter(self), "{value}");
    }
}

struct AsWriter<'o>(&'o mut dyn Output);

impl Write for AsWriter<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.put(text);
        Ok(())
    }
}

/// A formatter as an [`Output`]. It stops at the formatter's first failure, and keeps that.
pub(crate) struct Formatted<'o, 'f> {
    formatter: &'o mut fmt::Formatter<'f>,
    pub(crate) result: fmt::Result,
}

impl<'o, 'f> Formatted<'o, 'f> {
    pub(crate) fn new(formatter: &'o mut fmt::Formatter<'f>) -> Self {
        Self { formatter, result: Ok(()) }
    }
}

impl Output for Formatted<'_, '_> {
    fn put(&mut self, text: &str) {
        self.result = self.result.and_then(|()| self.formatter.write_str(text));
    }
}

/// Returns a value whose `Display` calls `format`, as `fmt::from_fn` does from Rust 1.93 on.
pub(crate) fn display_with(
    format: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result,
) -> impl Display {
    struct DisplayWith<F>(F);

    impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> Display for DisplayWith<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            (self.0)(f)
        }
    }

    DisplayWith(format)
}

/// Returns a value that displays whatever `write` writes.
pub(crate) fn displayed(write: impl Fn(&mut dyn Output)) -> impl Display {
    display_with(move |formatter| {
        let mut out = Formatted::new(formatter);
        write(&mut out);
        out.result
    })
}

pub(crate) const BOLD: &str = "\x1b[1m";
#[cfg(feature = "repl")]
pub(crate) const DIM: &str = "\x1b[2m";
/// The style of a heading: bold and underlined.
pub(crate) const HEADING: &str = "\x1b[1m\x1b[4m";
/// The style of an error: bold and red.
pub(crate) const ERROR: &str = "\x1b[1m\x1b[31m";
pub(crate) const RESET: &str = "\x1b[0m";

/// A handler's output that a console or a script can print: any `Display` type, an `Option` of one,
/// or `()`.
///
/// A line break is added if the text doesn't end with one. Nothing is printed for empty text,
/// `None` or `()`. The parameter `How` only keeps the three implementations apart, and is always
/// inferred.
///
/// ```
/// use command_core::{Command, Dispatcher, Parse, Script};
///
/// #[derive(Parse, Command)]
/// #[command(output = Option<u8>)]
/// enum Math {
///     #[command(run = half)]
///     Half { number: u8 },
/// }
///
/// fn half(_: &mut (), number: u8) -> Option<u8> {
///     number.is_multiple_of(2).then_some(number / 2)
/// }
///
/// let (dispatcher, mut printed) = (Dispatcher::<Math>::new(), Vec::new());
/// let lines = "half 8\nhalf 7\nhalf 6".as_bytes();
/// Script::reader(&dispatcher, "sums", lines).output(&mut printed).run(&mut ()).unwrap();
/// assert_eq!(printed, b"4\n3\n");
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
