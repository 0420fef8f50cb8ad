//! `~`, the home directory.

use std::ffi::{OsStr, OsString};
use std::path::is_separator;
use std::vec::Vec;

use super::input::{Cursor, Input};
use super::word::Word;

/// `path` with the home directory for the `~` that it starts with, if it has one.
pub(crate) fn in_home(path: &str) -> Option<OsString> {
    let below = path
        .strip_prefix('~')
        .filter(|below| below.is_empty() || below.starts_with(is_separator))?;
    let mut home = std::env::home_dir()?.into_os_string();
    home.push(below);
    Some(home)
}

impl<'a> Input<'a> {
    /// The path that `value` stands for, if it starts with a `~` that is not quoted. It is a whole
    /// word, or what follows an option's `=`.
    pub(crate) fn home_path(&self, value: &Word<'a>) -> Option<&'a OsStr> {
        let typed = value.raw.str().filter(|text| text.starts_with('~') && value.is_bare())?;
        let all = self.scratch.parts().home_paths.get_or_init(|| self.home_paths());
        let (_, length, path) =
            &all[all.binary_search_by_key(&value.end, |(end, ..)| *end).ok()?];
        (*length == typed.len()).then_some(path)
    }

    fn home_paths(&self) -> Vec<(usize, usize, OsString)> {
        let mut cursor = Cursor::new(self.start);
        let words = std::iter::from_fn(|| self.next_sound(&mut cursor));
        let expand = |word: Word<'_>| {
            let text = word.raw.str()?;
            let typed = if text.starts_with('-') { text.split_once('=')?.1 } else { text };
            Some((word.end, typed.len(), in_home(typed)?))
        };
        words.filter_map(expand).collect()
    }
}
