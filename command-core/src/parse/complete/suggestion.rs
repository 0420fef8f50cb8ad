//! The argument and the result of a program's own `suggest` function.

use core::fmt::{self, Display};

use super::collector::LONGEST;
use crate::text::storage::Text;

/// A candidate that a `suggest` function offers, with a description.
///
/// Any `Display` value converts into a suggestion with no description.
///
/// ```
/// use command_core::{Dispatcher, Parse, Partial, Suggestion};
///
/// #[derive(Parse)]
/// #[command(context = Vec<(u32, &'static str)>)]
/// enum Jobs {
///     Cancel {
///         #[arg(suggest = running)]
///         id: u32,
///     },
/// }
///
/// fn running(jobs: &[(u32, &str)], _: &Partial) -> Vec<Suggestion> {
///     jobs.iter().map(|(id, name)| Suggestion::new(id).help(name)).collect()
/// }
///
/// let completions = Dispatcher::<Jobs, _>::new().complete("cancel ", 7, &vec![(7, "backup")]);
/// let candidate = &completions.candidates()[0];
/// assert_eq!((candidate.text(), candidate.help()), ("7", "backup"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Suggestion {
    /// The text, or `None` if there is no allocator and it is too long.
    pub(super) text: Option<Text<LONGEST>>,
    pub(super) help: Text<48>,
    pub(super) is_unfinished: bool,
}

impl Suggestion {
    /// Creates a suggestion of `text`, which completion quotes as needed.
    pub fn new(text: impl Display) -> Self {
        Self { text: Text::whole(&text), help: Text::new(), is_unfinished: false }
    }

    /// Sets the description that is shown beside the text. Only its first line is used.
    pub fn help(self, help: impl Display) -> Self {
        Self { help: Text::clipped(&help), ..self }
    }

    /// Marks the text as the start of a longer word, so that no space is inserted after it.
    pub fn unfinished(self) -> Self {
        Self { is_unfinished: true, ..self }
    }
}

impl<T: Display> From<T> for Suggestion {
    fn from(text: T) -> Self {
        Self::new(text)
    }
}

/// The unfinished line for which a `suggest` function offers candidates.
///
/// ```
/// use command_core::{Dispatcher, Parse, Partial};
///
/// #[derive(Parse)]
/// enum Travel {
///     Visit {
///         country: String,
///         #[arg(suggest = cities)]
///         city: String,
///     },
/// }
///
/// fn cities((): &(), partial: &Partial) -> &'static [&'static str] {
///     if partial.get("country") == Some("peru") { &["lima", "cusco"] } else { &[] }
/// }
///
/// let completions = Dispatcher::<Travel>::new().complete("visit peru l", 12, &());
/// assert_eq!(completions.candidates()[0].text(), "lima");
/// ```
#[derive(Clone, Copy)]
pub struct Partial<'p> {
    pub(super) word: &'p str,
    pub(super) earlier: &'p dyn EarlierArguments,
}

/// The arguments that stand before the word under the cursor.
pub(super) trait EarlierArguments {
    /// See [`Partial::get`].
    fn get(&self, name: &str) -> Option<&str>;
}

impl<'p> Partial<'p> {
    /// Returns the value that is being typed, up to the cursor and without its quotes.
    ///
    /// Completion keeps only the suggestions that start with this text.
    #[must_use]
    pub fn word(&self) -> &'p str {
        self.word
    }

    /// Returns the text of an argument that was typed before the cursor, for this command or for
    /// one of its parents.
    ///
    /// `name` is the field's name, or the name that an attribute gives it. The result is the
    /// first word for a list, `"true"` for a flag that is set, and `None` for a `secret` argument.
    #[must_use]
    pub fn get(&self, name: &str) -> Option<&'p str> {
        self.earlier.get(name)
    }
}

impl fmt::Debug for Partial<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Partial").field("word", &self.word).finish_non_exhaustive()
    }
}

/// The receiver of the live candidates for one value.
pub struct Suggestions<'s> {
    pub(super) partial: Partial<'s>,
    pub(super) part: usize,
    pub(super) add: &'s dyn Fn(&Suggestion),
}

/// A reference to the receiver, which generated code is given.
pub type Suggest<'s> = &'s Suggestions<'s>;

impl<'s> Suggestions<'s> {
    #[must_use]
    pub fn partial(&self) -> &Partial<'s> {
        &self.partial
    }

    /// Returns the index of the value within its tuple.
    #[must_use]
    pub fn part(&self) -> usize {
        self.part
    }

    /// Offers each of `values` that starts with the typed text.
    pub fn add(&self, values: impl IntoIterator<Item: Into<Suggestion>>) {
        values.into_iter().for_each(|value| (self.add)(&value.into()));
    }
}
