//! Expanding `~` to the home directory.

use std::ffi::{OsStr, OsString};
use std::path::is_separator;
use std::vec::Vec;

use super::input::{Cursor, Input};
use super::scratch::{HomePath, Scratch};
use super::source::Source;
use super::word::Word;

/// Replaces a leading `~` in `path` with the home directory. Returns `None` if there is no `~` to
/// replace.
pub(crate) fn in_home(path: &str) -> Option<OsString> {
    let below = path
        .strip_prefix('~')
        .filter(|below| below.is_empty() || below.starts_with(is_separator))?;
    let mut home = std::env::home_dir()?.into_os_string();
    home.push(below);
    Some(home)
}

impl HomePath {
    /// Expands the word `text`, which ends at `word_end`, if it or its option's value starts with
    /// `~`.
    pub(crate) fn of_word(text: &str, word_end: usize) -> Option<Self> {
        let typed = if text.starts_with('-') { text.split_once('=')?.1 } else { text };
        Some(Self { word_end, typed_length: typed.len(), expanded: in_home(typed)? })
    }
}

impl Scratch {
    /// Creates the scratch space for split words. `paths` lists the words whose `~` is expanded.
    pub(crate) fn with_home_paths(paths: Vec<HomePath>) -> Self {
        let scratch = Self::new();
        if !paths.is_empty() {
            scratch.parts().home_paths.get_or_init(|| paths);
        }
        scratch
    }
}

impl<'a> Input<'a> {
    /// Returns the expanded path, if `value` starts with an unquoted `~`. The value must be a whole
    /// word, or all that follows an option's `=`.
    pub(crate) fn home_path(&self, value: &Word<'a>) -> Option<&'a OsStr> {
        let typed = value.raw.str().filter(|text| text.starts_with('~') && value.is_bare())?;
        let paths = self.scratch.parts().home_paths.get_or_init(|| self.home_paths());
        let path = &paths[paths.binary_search_by_key(&value.end, |path| path.word_end).ok()?];
        (path.typed_length == typed.len()).then_some(&path.expanded)
    }

    /// Expands every `~` of the input at once, so that fields can borrow the results.
    fn home_paths(&self) -> Vec<HomePath> {
        let mut cursor = Cursor::new(self.start);
        let words = std::iter::from_fn(|| self.next_valid(&mut cursor));
        let unquoted = words.filter(|word| !self.has_quoted_tilde(word));
        unquoted.filter_map(|word| HomePath::of_word(word.raw.str()?, word.end)).collect()
    }

    /// Returns `true` if an option's value starts with a `~` that is in quotes, as in
    /// `--out="~/a"`.
    fn has_quoted_tilde(&self, word: &Word<'_>) -> bool {
        let Source::Line(line) = self.source else { return false };
        let typed = line.get(word.span()).unwrap_or_default();
        typed.starts_with('-') && !typed.contains("=~")
    }
}
