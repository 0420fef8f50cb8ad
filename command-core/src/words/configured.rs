//! Storage for the words that come from configuration files.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;

use super::word::{OFF_LINE, Quoting, Raw, Word};
use crate::text::arena::Arena;

/// One value in a configuration file.
pub(crate) struct FileWord {
    pub(crate) text: OsString,
    /// The number of its line, from 1.
    pub(crate) line: usize,
    pub(crate) quoting: Quoting,
    /// Whether it is the first value of an inner array.
    pub(crate) starts_list: bool,
}

/// The words of one key.
struct Entry {
    file: String,
    /// The offset of the first word.
    first: usize,
    words: Vec<FileWord>,
}

/// The configuration files that a parse has read, and the words that it has taken from them.
///
/// The words have consecutive offsets from [`OFF_LINE`] on, by which their file and line are found.
#[derive(Default)]
pub(crate) struct Configured {
    texts: Arena<(PathBuf, String)>,
    entries: Arena<Entry>,
}

impl Configured {
    /// Returns the text of the file at `path`. Only the first call runs `read`, because each
    /// overload asks again, and a pipe can be read only once.
    pub(crate) fn text<E>(
        &self,
        path: &Path,
        read: impl FnOnce() -> Result<String, E>,
    ) -> Result<&str, E> {
        match self.texts.iter().find(|(known, _)| known == path) {
            Some((_, text)) => Ok(text),
            None => Ok(&self.texts.push((path.into(), read()?)).1),
        }
    }

    /// Stores `first` and the `others` that follow it in `file`, and returns `first` as a word.
    pub(crate) fn keep(
        &self,
        file: &str,
        first: FileWord,
        others: impl IntoIterator<Item = FileWord>,
    ) -> Word<'_> {
        let end = self.entries.iter().last().map_or(OFF_LINE, |last| last.first + last.words.len());
        let words = [first].into_iter().chain(others).collect();
        self.entries.push(Entry { file: file.into(), first: end, words }).words[0].at(end)
    }

    /// Returns the word at `offset`, and the name of its file.
    pub(crate) fn find(&self, offset: usize) -> Option<(&FileWord, &str)> {
        self.entries.iter().find_map(|entry| {
            Some((entry.words.get(offset.checked_sub(entry.first)?)?, &*entry.file))
        })
    }
}

impl FileWord {
    /// Returns the value as the word at `offset`.
    pub(crate) fn at(&self, offset: usize) -> Word<'_> {
        Word { raw: Raw::Os(&self.text), start: offset, end: offset, quoting: self.quoting }
    }
}
