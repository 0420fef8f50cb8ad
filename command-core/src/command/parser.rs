//! A parser with settings.

use core::fmt;
use core::marker::PhantomData;

use super::parse::Parse;
#[cfg(feature = "std")]
use crate::catalog::Catalog;
use crate::error::ParseError;
use crate::parse::{Settings, grammar, parse, settings};
#[cfg(feature = "json")]
use crate::words::labelled::LabelledWords;
use crate::words::{AsWord, Scratch, Source};

/// Parses lines into `T`, which may borrow from them.
///
/// It owns the space that words with escapes are decoded into, so those can be borrowed too.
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
    /// A parser with the default settings.
    #[inline(always)]
    pub const fn new() -> Self {
        Self::with(Settings::of::<T>())
    }

    settings!(lines: settings);

    /// Parses a line. For a struct the line is its arguments, with no name in front.
    ///
    /// # Errors
    ///
    /// If the line is not a command, which includes one that asks for help or is blank.
    #[inline]
    pub fn parse<'a>(&'a mut self, line: &'a str) -> Result<T::Borrowing<'a>, ParseError> {
        self.scratch.clear();
        parse(&self.settings.scope(grammar::<T>()), Source::Line(line), &self.scratch)
    }

    /// Parses words that are already split. No quote, comment or prefix is read in them.
    ///
    /// # Errors
    ///
    /// If the words are not a command, which includes a request for help.
    #[inline]
    pub fn parse_words<'a>(
        &'a mut self,
        words: &'a [impl AsWord],
    ) -> Result<T::Borrowing<'a>, ParseError> {
        self.scratch.clear();
        parse(&self.settings.scope(grammar::<T>()), AsWord::source(words), &self.scratch)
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
