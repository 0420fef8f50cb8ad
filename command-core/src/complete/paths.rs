//! Completing the name of a file.

use std::path::{MAIN_SEPARATOR, is_separator};
use std::string::String;
use std::vec::Vec;
use std::{format, fs};

/// The paths that start with `typed`, sorted, and whether each is a directory.
/// A directory that can't be read has none, and dot files wait for a dot.
pub(super) fn starting_with(typed: &str) -> Vec<(String, bool)> {
    let (directory, start) = typed.split_at(typed.rfind(is_separator).map_or(0, |at| at + 1));
    let separator = directory.chars().next_back().unwrap_or(MAIN_SEPARATOR);
    let entries = fs::read_dir(if directory.is_empty() { "." } else { directory });
    let mut paths: Vec<_> = (entries.into_iter().flatten().flatten())
        .filter_map(|entry| {
            let name = entry.file_name().into_string().ok()?;
            let fits = name.starts_with(start) && (!name.starts_with('.') || !start.is_empty());
            fits.then(|| match entry.path().is_dir() {
                true => (format!("{directory}{name}{separator}"), true),
                false => (format!("{directory}{name}"), false),
            })
        })
        .collect();
    paths.sort();
    paths
}
