//! The colours of help and errors.

#[cfg(feature = "anstyle")]
use std::string::{String, ToString};

use super::output::{BOLD, ERROR, HEADING};

/// A part of a help page or an error that has a style of its own.
#[derive(Clone, Copy)]
pub(crate) enum Styled {
    Header,
    Usage,
    Literal,
    #[cfg(feature = "anstyle")]
    Placeholder,
    Error,
    Invalid,
}

impl Styled {
    /// Returns the escape code that starts this part, unless the program has chosen another.
    pub(crate) fn default_code(self) -> &'static str {
        match self {
            Self::Header | Self::Usage => HEADING,
            Self::Literal => BOLD,
            #[cfg(feature = "anstyle")]
            Self::Placeholder => BOLD,
            Self::Error | Self::Invalid => ERROR,
        }
    }
}

/// The colours of a program's help and errors, for [`Cli::styles`](crate::Cli::styles).
///
/// It needs the `anstyle` feature.
///
/// ```
/// use anstyle::AnsiColor;
/// use command_core::{Cli, Parse, Styles};
///
/// #[derive(Parse)]
/// struct Greet {
///     name: String,
/// }
///
/// let styles = Styles::styled().usage(AnsiColor::Green.on_default());
/// let page = Cli::<Greet>::new().styles(styles).help().color(true);
/// assert!(page.to_string().starts_with("\x1b[32mUsage:"));
/// ```
#[cfg(feature = "anstyle")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Styles {
    /// The escape code for each variant of [`Styled`], or `None` for its default.
    codes: [Option<String>; 6],
}

#[cfg(feature = "anstyle")]
impl Styles {
    /// Returns the default styles: bold names, underlined headings and red errors.
    pub fn styled() -> Self {
        Self { codes: Default::default() }
    }

    /// Returns styles with no colours or other effects.
    pub fn plain() -> Self {
        Self { codes: core::array::from_fn(|_| Some(String::new())) }
    }

    /// Sets the style of headings such as `Options:`.
    pub fn header(self, style: anstyle::Style) -> Self {
        self.with(Styled::Header, style)
    }

    /// Sets the style of the heading `Usage:`.
    pub fn usage(self, style: anstyle::Style) -> Self {
        self.with(Styled::Usage, style)
    }

    /// Sets the style of the names of commands and options in a help page's tables.
    pub fn literal(self, style: anstyle::Style) -> Self {
        self.with(Styled::Literal, style)
    }

    /// Sets the style of placeholders such as `<file>` in a help page's tables.
    pub fn placeholder(self, style: anstyle::Style) -> Self {
        self.with(Styled::Placeholder, style)
    }

    /// Sets the style of the label `error:`.
    pub fn error(self, style: anstyle::Style) -> Self {
        self.with(Styled::Error, style)
    }

    /// Sets the style of the carets that point at the invalid part of a line.
    pub fn invalid(self, style: anstyle::Style) -> Self {
        self.with(Styled::Invalid, style)
    }

    fn with(mut self, part: Styled, style: anstyle::Style) -> Self {
        self.codes[part as usize] = Some(style.render().to_string());
        self
    }

    pub(crate) fn code(&self, part: Styled) -> &str {
        self.codes[part as usize].as_deref().unwrap_or(part.default_code())
    }
}

#[cfg(feature = "anstyle")]
impl Default for Styles {
    fn default() -> Self {
        Self::styled()
    }
}
