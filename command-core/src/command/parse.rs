//! The trait of a type that is read from a line, and a parser with settings.

use core::fmt;
use core::fmt::Write;
use core::marker::PhantomData;

#[cfg(feature = "std")]
use crate::catalog::Catalog;
use crate::error::ParseError;
use crate::help::Help;
use crate::parse::{Build, Settings, Tables, grammar, parse, settings};
#[cfg(feature = "std")]
use crate::program::Program;
use crate::spec::Spec;
#[cfg(feature = "json")]
use crate::words::LabelledWords;
use crate::words::{AsWord, Scratch, Source};

/// A set of commands (an enum) or one command (a struct) that can be read from a line.
///
/// ```
/// use command_core::Parse;
///
/// #[derive(Parse, Debug, PartialEq)]
/// enum Kv {
///     /// Store a value under a key.
///     Set {
///         key: String,
///         value: String,
///         #[arg(long)]
///         ttl: Option<u64>,
///     },
/// }
///
/// let set = Kv::parse("set greeting 'hello world' --ttl 60")?;
/// assert_eq!(set, Kv::Set { key: "greeting".into(), value: "hello world".into(), ttl: Some(60) });
/// # Ok::<(), command_core::ParseError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a command or a set of commands",
    note = "derive `Parse` for it; if it is a variant's only value, mark the field `#[arg]`"
)]
pub trait Parse: Tables {
    /// This type, borrowing from a line that lives for `'a`.
    type Borrowing<'a>: Build<'a> + 'a;

    /// Writes the line of `command`, and returns `true`, if this type derives `Format`.
    #[doc(hidden)]
    fn write_line_if_format(_command: &Self::Borrowing<'_>, _out: &mut dyn Write) -> bool {
        false
    }

    /// Parses a line with the default settings. A type that borrows needs a
    /// [`Parser`](crate::Parser).
    ///
    /// # Errors
    ///
    /// Returns an error if the line is not a command. That includes a blank line and a request for
    /// help.
    #[inline]
    fn parse(line: &str) -> Result<Self, ParseError>
    where
        Self: Owned,
    {
        let settings = const { &Settings::of::<Self>() };
        parse(&settings.scope(grammar::<Self>()), Source::Line(line), &Scratch::new())
    }

    /// Parses a program's arguments, which don't include its name. [`Cli`](crate::Cli) has more
    /// settings.
    ///
    /// # Errors
    ///
    /// Returns an error if the arguments are not a command, or if they ask for help or the version.
    #[cfg(feature = "std")]
    fn parse_args(
        args: impl IntoIterator<Item: Into<std::ffi::OsString>>,
    ) -> Result<Self, ParseError>
    where
        Self: Owned,
    {
        Program::of::<Self>().parse_args(args)
    }

    /// Parses this program's arguments. After help, an error or a shell's request for completions,
    /// it prints the result and exits, as [`Cli::parse_env`](crate::Cli::parse_env) describes.
    #[cfg(feature = "std")]
    #[must_use]
    fn from_env() -> Self
    where
        Self: Build<'static>,
    {
        Program::of::<Self>().parse_env().unwrap_or_else(|error| error.exit())
    }

    /// Returns the help page of the whole type.
    fn help() -> Help {
        const { &Settings::of::<Self>() }.help(Self::TABLE)
    }

    /// Returns the declaration from which parsing and help are made.
    #[must_use]
    fn spec() -> Spec {
        Spec::of(Self::TABLE)
    }
}

/// A type that derives [`Parse`] and borrows nothing. It is the bound for generic code that calls
/// `T::parse`, `T::parse_args` or `T::from_env`.
///
/// ```
/// use command_core::{Owned, ParseError};
///
/// fn parse_all<T: Owned>(text: &str) -> Result<Vec<T>, ParseError> {
///     text.lines().map(T::parse).collect()
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` borrows from its input, so something must own the decoded words",
    note = "use `Parser::<{Self}>::new()` and call `.parse(line)` or `.parse_words(words)` on it"
)]
pub trait Owned: Parse + for<'a> Build<'a> {}

/// A parser of lines, with settings. The parsed `T` may borrow from the line.
///
/// The parser owns the buffer that words with escapes are decoded into, so those words can be
/// borrowed too.
///
/// ```
/// use command_core::{Parse, Parser};
///
/// #[derive(Parse, Debug, PartialEq)]
/// enum Chat<'a> {
///     Say { text: &'a str },
/// }
///
/// let mut parser = Parser::<Chat>::new().prefix("!");
/// assert_eq!(parser.parse(r#"!say "a \"b\"""#)?, Chat::Say { text: r#"a "b""# });
/// # Ok::<(), command_core::ParseError>(())
/// ```
#[must_use]
pub struct Parser<T> {
    pub(crate) settings: Settings,
    pub(crate) scratch: Scratch,
    /// The words of the latest JSON call.
    #[cfg(feature = "json")]
    pub(crate) call: LabelledWords,
    parses: PhantomData<fn() -> T>,
}

// The constructors are inlined, so that a program does not link the defaults that it replaces.
impl<T> Parser<T> {
    #[inline(always)]
    const fn with(settings: Settings) -> Self {
        Self {
            settings,
            scratch: Scratch::new(),
            #[cfg(feature = "json")]
            call: LabelledWords::NONE,
            parses: PhantomData,
        }
    }
}

impl<T: Parse> Parser<T> {
    /// Creates a parser with the default settings.
    #[inline(always)]
    pub const fn new() -> Self {
        Self::with(Settings::of::<T>())
    }

    settings!(lines: settings);

    /// Parses a line. For a struct the line is its arguments, with no name in front.
    ///
    /// # Errors
    ///
    /// Returns an error if the line is not a command. That includes a blank line and a request for
    /// help.
    #[inline]
    pub fn parse<'a>(&'a mut self, line: &'a str) -> Result<T::Borrowing<'a>, ParseError> {
        self.scratch.clear();
        parse(&self.settings.scope(grammar::<T>()), Source::Line(line), &self.scratch)
    }

    /// Parses words that are already split. Quotes, comments and prefixes have no special meaning
    /// in them.
    ///
    /// # Errors
    ///
    /// Returns an error if the words are not a command, or if they ask for help.
    #[inline]
    pub fn parse_words<'a>(
        &'a mut self,
        words: &'a [impl AsWord],
    ) -> Result<T::Borrowing<'a>, ParseError> {
        self.scratch.clear();
        parse(&self.settings.scope(grammar::<T>()), AsWord::source(words), &self.scratch)
    }

    /// Rewrites a line that was written for the first release, so that the current rules read the
    /// same words in it. The result also keeps its meaning in a script and after a prefix.
    ///
    /// Unlike [`upgrade_line`](crate::upgrade_line), this method knows the commands. It therefore
    /// keeps the text of a `rest` argument unchanged, and also works for lines that people typed.
    /// It needs the `std` feature.
    ///
    /// ```
    /// use command_core::{Parse, Parser};
    ///
    /// #[derive(Parse)]
    /// struct Note {
    ///     file: std::path::PathBuf,
    ///     #[arg(rest)]
    ///     text: String,
    /// }
    ///
    /// let upgraded = Parser::<Note>::new().upgrade_line("~/todo see ~/done first");
    /// assert_eq!(upgraded, r#""~/todo" see ~/done first"#);
    /// ```
    #[cfg(feature = "std")]
    #[must_use]
    pub fn upgrade_line(&self, line: &str) -> std::string::String {
        use crate::parse::upgrade::{layout, upgrade};

        upgrade(&self.settings.scope(grammar::<T>()), line, &|scope, line| {
            layout::<T::Borrowing<'_>>(scope, line, &Scratch::new())
        })
    }
}

impl<T: Parse> Default for Parser<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for Parser<T> {
    fn clone(&self) -> Self {
        Self::with(self.settings.clone())
    }
}

impl<T: Parse> fmt::Debug for Parser<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Parser").field(&T::spec()).finish()
    }
}
