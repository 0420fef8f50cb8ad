//! Which pages a manual has.

use std::format;
use std::string::String;

use super::man::Man;
use super::markdown::Markdown;
use super::text::Manual;
use crate::help::Help;
use crate::render::{Phrase, Presentation};
use crate::spec::tables::Cmd;

impl Help {
    /// This page and all below it as a Markdown reference. Hidden commands are left out.
    #[must_use]
    #[inline]
    pub fn markdown(&self) -> String {
        let mut manual = Markdown::new(&self.title(), self.topic().locale);
        self.pages(&mut manual);
        manual.finish()
    }

    /// This page and all below it as a man page in section 1, dated `date` (`2026-01-31`). Hidden
    /// commands are left out.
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

    #[inline]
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
