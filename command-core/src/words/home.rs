//! Expanding `~` to the home directory.

use std::ffi::{OsStr, OsString};
use std::path::is_separator;
use std::vec::Vec;

use super::input::{Cursor, Input};
use super::scratch::HomePath;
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
        let words = std::iter::from_fn(|| self.next_sound(&mut cursor));
        let expand = |word: Word<'_>| {
            let text = word.raw.str()?;
            let typed = if text.starts_with('-') { text.split_once('=')?.1 } else { text };
            Some(HomePath {
                word_end: word.end,
                typed_length: typed.len(),
                expanded: in_home(typed)?,
            })
        };
        words.filter_map(expand).collect()
    }
}
