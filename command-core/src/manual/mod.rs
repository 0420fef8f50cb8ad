//! Manuals: the help pages of a whole tree, in Markdown or roff.

mod man;
mod markdown;

use std::fmt::{self, Display};
use std::string::{String, ToString};

use crate::error::report::Lines;
use crate::help::outline::Layout;
use crate::help::{Help, usage};
use crate::render::Topic;

trait Manual: Layout {
    /// Starts the page of a command below the first.
    fn page(&mut self, title: &str);
}

impl Help {
    /// This page and all below it as a Markdown reference. Hidden commands are left out.
    #[must_use]
    pub fn markdown(&self) -> String {
        let mut manual = markdown::Markdown::new(&self.title());
        self.pages(&mut manual);
        manual.finish()
    }

    /// This page and all below it as a man page in section 1, dated `date` (`2026-01-31`). Hidden
    /// commands are left out.
    #[must_use]
    pub fn man_page(&self, date: &str) -> String {
        let mut manual = man::Man::new(&self.title(), self.topic(), date);
        self.pages(&mut manual);
        manual.finish()
    }

    fn title(&self) -> String {
        let (presentation, topic) = (&self.0.presentation, self.topic());
        match (topic.spec.is_root() && presentation.label.is_none(), presentation.program) {
            (true, true) => presentation.prefix.trim_end().into(),
            (true, false) => topic.name().into(),
            (false, _) => std::format!("{}{}", presentation.prefix, topic.full_name(Topic::name)),
        }
    }

    fn pages(&self, manual: &mut dyn Manual) {
        // These layouts write to strings, which can't fail.
        let _ = self.outline(manual);
        let _ = self.commands(&mut |topic| {
            // Overloads share a page.
            let first = topic.spec.forms().find(|form| !form.is_hidden());
            let is_first =
                first.is_none_or(|first| first.route.steps() == topic.spec.route.steps());
            // What guards would refuse further down is not known, so nothing guarded is told.
            if is_first {
                let mut page = Self::new(topic.spec, self.0.presentation.clone());
                page.0.presentation.label = topic.label.cloned();
                if self.0.restricted {
                    page.restrict(&|spec| {
                        spec.route.steps() == topic.spec.route.steps()
                            || !spec.is(crate::spec::tables::Cmd::GUARDED)
                    });
                }
                manual.page(&page.title());
                page.pages(manual);
            }
            Ok(())
        });
    }
}

/// `text` with every control character but the line feed escaped.
fn plain(text: &dyn Display) -> String {
    fmt::from_fn(|f| fmt::Write::write_fmt(&mut Lines(f), format_args!("{text}"))).to_string()
}

fn usage_line(prefix: &str, topic: Topic<'_>) -> String {
    let mut units = std::vec::Vec::new();
    let _ = usage::units(prefix, topic, &mut |unit| {
        units.push(plain(unit));
        Ok(())
    });
    units.join(" ")
}

/// A heading without the colon that it has in a terminal.
fn heading(text: &dyn Display) -> String {
    plain(text).replace('\n', " ").trim_end_matches([':', '：', ' ', '\u{a0}']).into()
}
