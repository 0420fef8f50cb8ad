//! Completing the name of a file.

use std::path::{MAIN_SEPARATOR, Path, is_separator};
use std::string::String;
use std::vec::Vec;
use std::{env, format, fs};

use crate::spec::tables::ValueHint;
use crate::text::unicode::is_combining;

impl ValueHint {
    pub const PATHS: Self = Self(Some(paths));
    pub const DIRECTORIES: Self = Self(Some(directories));
    pub const PROGRAMS: Self = Self(Some(programs));
    pub const NOTHING: Self = Self(Some(|_, _| Vec::new()));
}

#[inline]
fn directories(base: &Path, typed: &str) -> Vec<(String, bool)> {
    let mut paths = paths(base, typed);
    paths.retain(|&(_, is_directory)| is_directory);
    paths
}

/// Returns the programs on the `PATH` that start with `typed`. If `typed` is a path, it returns the
/// programs and directories at that path, as a shell does.
#[inline]
fn programs(base: &Path, typed: &str) -> Vec<(String, bool)> {
    let is_path = typed.contains(is_separator) || base != Path::new(".");
    // WebAssembly with no operating system has no `PATH`, and `split_paths` panics there.
    let search = env::var_os("PATH");
    let folders: Vec<_> = if is_path {
        Vec::from([base.into()])
    } else {
        search.iter().flat_map(env::split_paths).collect()
    };
    let mut found = Vec::new();
    for folder in folders {
        found.extend(paths(&folder, typed).into_iter().filter(|(name, is_directory)| {
            if *is_directory { is_path } else { is_executable(&folder.join(name)) }
        }));
    }
    found.sort();
    found.dedup();
    found
}

#[cfg(unix)]
#[inline]
fn is_executable(path: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;

    path.metadata().is_ok_and(|metadata| metadata.permissions().mode() & 0o111 != 0)
}

#[cfg(not(unix))]
#[inline]
fn is_executable(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["bat", "cmd", "com", "exe", "ps1"].iter().any(|known| extension.eq_ignore_ascii_case(known))
}

/// Returns the paths below `base` that start with `typed`, sorted, each with whether it is a
/// directory. A directory that can't be read has none. Hidden files are offered only once a dot is
/// typed.
#[inline]
pub(super) fn paths(base: &Path, typed: &str) -> Vec<(String, bool)> {
    let (directory, start) = typed.split_at(typed.rfind(is_separator).map_or(0, |at| at + 1));
    let separator = directory.chars().next_back().unwrap_or(MAIN_SEPARATOR);
    let entries = fs::read_dir(base.join(directory)).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries
        .filter_map(|entry| {
            let name = entry.file_name().into_string().ok()?;
            let fits = starts_with(&name, start) && (!name.starts_with('.') || !start.is_empty());
            fits.then(|| match entry.path().is_dir() {
                true => (format!("{directory}{name}{separator}"), true),
                false => (format!("{directory}{name}"), false),
            })
        })
        .collect();
    paths.sort();
    paths
}

/// Returns `true` if `name` starts with `start`.
///
/// File systems and keyboards differ on whether an accent is a character of its own. There are no
/// Unicode tables here, so a letter with a separate accent matches any single letter that is not
/// ASCII.
#[inline]
fn starts_with(name: &str, start: &str) -> bool {
    let is_single = |letter: &str| letter.chars().count() == 1;
    let is_same = |a: &str, b: &str| {
        a == b || (is_single(a) != is_single(b) && !a.is_ascii() && !b.is_ascii())
    };
    let mut own = letters(name);
    name.starts_with(start)
        || letters(start).all(|typed| own.next().is_some_and(|letter| is_same(letter, typed)))
}

/// Splits `text` into characters, each with the accents that follow it.
fn letters(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = text.chars().next()?.len_utf8();
        let after = text[first..].trim_start_matches(is_combining);
        let letter = &text[..text.len() - after.len()];
        text = after;
        Some(letter)
    })
}
