//! Manuals: the help pages of a whole tree, in Markdown or roff.

mod man;
mod markdown;

use std::fmt::Display;
use std::format;
use std::string::String;
use std::vec::Vec;

use self::man::Man;
use self::markdown::Markdown;
use crate::help::{Help, Layout, Usage};
use crate::render::{Locale, Phrase, Presentation};
use crate::spec::tables::Cmd;
use crate::text::escape::sanitized;

impl Help {
    /// Returns this page and the pages of all subcommands as a Markdown reference. Hidden commands
    /// are left out.
    #[must_use]
    #[inline]
    pub fn markdown(&self) -> String {
        let mut manual = Markdown::new(&self.title(), self.topic().locale);
        self.pages(&mut manual);
        manual.finish()
    }

    /// Returns this page and the pages of all subcommands as a man page in section 1. The `date`
    /// has the form `2026-01-31`. Hidden commands are left out.
    #[must_use]
    #[inline]
    pub fn man_page(&self, date: &str) -> String {
        let mut manual = Man::new(&self.title(), self.topic(), date);
        self.pages(&mut manual);
        manual.finish()
    }

    #[inline]
    fn title(&self) -> String {
        let (presentation, topic) = (&self.0.presentation, self.topic());
        match (topic.is_top(), presentation.program) {
            (true, true) => presentation.prefix.trim_end().into(),
            (true, false) => topic.name().into(),
            (false, _) => {
                format!("{}{}", presentation.prefix, topic.locale.show(Phrase::FullName(&topic)))
            }
        }
    }

    /// Writes this page, and then the pages below it.
    #[inline]
    fn pages(&self, manual: &mut dyn Manual) {
        self.outline(manual);
        for topic in self.commands() {
            // Overloads share a page.
            let first = topic.spec.overloads().find(|form| !form.is_hidden());
            if first.is_some_and(|first| first.route != topic.spec.route) {
                continue;
            }
            let presentation =
                Presentation { label: topic.label.cloned(), ..self.0.presentation.clone() };
            let mut page = Self::new(topic.spec, presentation, None);
            // The guards of deeper commands were not asked, so all guarded commands are left out.
            if self.0.restricted {
                page.restrict(&|spec| spec.route == topic.spec.route || !spec.is(Cmd::GUARDED));
            }
            manual.page(&page.title());
            page.pages(manual);
        }
    }
}

/// A layout that holds several pages.
pub(super) trait Manual: Layout {
    /// Starts the page of a subcommand.
    fn page(&mut self, title: &str);
}

/// Returns `text` in the language of `locale`, with its control characters escaped.
#[inline]
pub(super) fn rendered(locale: &Locale, text: &Phrase<'_>) -> String {
    sanitized(&locale.show(*text))
}

#[inline]
pub(super) fn usage_line(locale: &Locale, usage: &Usage<'_>) -> String {
    let mut units = Vec::new();
    usage.units(&mut |unit| units.push(rendered(locale, unit)));
    units.join(" ").replace(" \n", "\n")
}

/// Returns a heading on one line, without the colon that it has in a terminal.
#[inline]
pub(super) fn heading(text: &dyn Display) -> String {
    sanitized(text).replace('\n', " ").trim_end_matches([':', '：', ' ', '\u{a0}']).into()
}

/// Replaces the spaces of an indented line with no-break spaces, so that code keeps its layout.
#[inline]
pub(super) fn keep_indentation(line: &str) -> String {
    let line = line.trim_end();
    if line.starts_with(' ') { line.replace(' ', "\u{a0}") } else { line.into() }
}
