//! Manuals: the help pages of a whole tree, in Markdown or roff.

mod man;
mod markdown;

use std::fmt::Display;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use self::man::Man;
use self::markdown::Markdown;
use crate::help::{Help, Layout, Usage};
use crate::render::{Locale, Phrase, Presentation};
use crate::spec::tables::Cmd;
use crate::text::escape::Escaper;
use crate::text::output::{Output, displayed};

impl Help {
    /// This page and all below it as a Markdown reference. Hidden commands are left out.
    #[must_use]
    pub fn markdown(&self) -> String {
        let mut manual = Markdown::new(&self.title(), self.topic().locale);
        self.pages(&mut manual);
        manual.finish()
    }

    /// This page and all below it as a man page in section 1, dated `date` (`2026-01-31`). Hidden
    /// commands are left out.
    #[must_use]
    pub fn man_page(&self, date: &str) -> String {
        let mut manual = Man::new(&self.title(), self.topic(), date);
        self.pages(&mut manual);
        manual.finish()
    }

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

    fn pages(&self, manual: &mut dyn Manual) {
        self.outline(manual);
        for topic in self.commands() {
            // Overloads share a page.
            let first = topic.spec.forms().find(|form| !form.is_hidden());
            if first.is_some_and(|first| first.route != topic.spec.route) {
                continue;
            }
            let presentation =
                Presentation { label: topic.label.cloned(), ..self.0.presentation.clone() };
            let mut page = Self::new(topic.spec, presentation, None);
            // What guards would refuse further down is not known, so nothing guarded is told.
            if self.0.restricted {
                page.restrict(&|spec| spec.route == topic.spec.route || !spec.is(Cmd::GUARDED));
            }
            manual.page(&page.title());
            page.pages(manual);
        }
    }
}

pub(super) trait Manual: Layout {
    /// Starts the page of a command below the first.
    fn page(&mut self, title: &str);
}

/// `text` with every control character but the line feed escaped.
pub(super) fn plain(text: &dyn Display) -> String {
    displayed(|out| <dyn Output>::display(&mut Escaper::lines(out), text)).to_string()
}

pub(super) fn said(locale: &Locale, text: &Phrase<'_>) -> String {
    plain(&locale.show(*text))
}

pub(super) fn usage_line(locale: &Locale, usage: &Usage<'_>) -> String {
    let mut units = Vec::new();
    usage.units(&mut |unit| units.push(said(locale, unit)));
    units.join(" ")
}

/// A heading without the colon that it has in a terminal.
pub(super) fn heading(text: &dyn Display) -> String {
    plain(text).replace('\n', " ").trim_end_matches([':', '：', ' ', '\u{a0}']).into()
}

/// `line` with spaces that no layout drops, if it is indented as code is.
pub(super) fn keep_indentation(line: &str) -> String {
    let line = line.trim_end();
    if line.starts_with(' ') { line.replace(' ', "\u{a0}") } else { line.into() }
}
