//! What both kinds of manual need.

use std::fmt::Display;
use std::string::{String, ToString};
use std::vec::Vec;

use crate::help::{Layout, Usage};
use crate::render::{Locale, Phrase};
use crate::text::escape::Escaper;
use crate::text::output::{Output, displayed};

pub(super) trait Manual: Layout {
    /// Starts the page of a command below the first.
    fn page(&mut self, title: &str);
}

/// `text` with every control character but the line feed escaped.
#[inline]
pub(super) fn plain(text: &dyn Display) -> String {
    displayed(|out| <dyn Output>::display(&mut Escaper::lines(out), text)).to_string()
}

#[inline]
pub(super) fn said(locale: &Locale, text: &Phrase<'_>) -> String {
    plain(&locale.show(*text))
}

#[inline]
pub(super) fn usage_line(locale: &Locale, usage: &Usage<'_>) -> String {
    let mut units = Vec::new();
    usage.units(&mut |unit| units.push(said(locale, unit)));
    units.join(" ")
}

/// A heading without the colon that it has in a terminal.
#[inline]
pub(super) fn heading(text: &dyn Display) -> String {
    plain(text).replace('\n', " ").trim_end_matches([':', '：', ' ', '\u{a0}']).into()
}

/// `line` with spaces that no layout drops, if it is indented as code is.
#[inline]
pub(super) fn keep_indentation(line: &str) -> String {
    let line = line.trim_end();
    if line.starts_with(' ') { line.replace(' ', "\u{a0}") } else { line.into() }
}
