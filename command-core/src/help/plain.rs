//! A page as text: wrapped if the program has that, and otherwise with its lines as they are.

use core::fmt;

use super::outline::{Layout, Usage};
use super::page::{Extent, Help};
use super::table::Table;
use crate::render::{Locale, Phrase, render};
use crate::text::escape::Escaper;
use crate::text::output::{Output, displayed};

impl Help {
    pub(crate) fn write(&self, out: &mut dyn Output, color: bool) {
        let page = &*self.0;
        if page.is_version {
            out.put(if page.presentation.program { &page.presentation.prefix } else { "" });
            out.put(page.spec.version().unwrap_or_default());
        } else if let Some(wrapping) = page.wrapping {
            wrapping(self, Extent::Whole, color, out);
        } else {
            self.outline(&mut Plain { out, locale: &page.presentation.locale, gap: "" });
        }
    }
}

impl fmt::Display for Help {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        displayed(|out| self.write(out, self.0.color)).fmt(f)
    }
}

struct Plain<'p> {
    out: &'p mut dyn Output,
    locale: &'p Locale,
    /// What stands before the next paragraph.
    gap: &'static str,
}

/// Counts characters, each of which is taken to fill one cell.
struct Length(usize);

impl Output for Length {
    fn put(&mut self, text: &str) {
        self.0 += text.bytes().filter(|byte| byte & 0xc0 != 0x80).count();
    }
}

impl Plain<'_> {
    #[inline(never)]
    fn write(&mut self, before: &str, text: &Phrase<'_>) {
        self.out.put(before);
        render(&mut Escaper::lines(self.out), self.locale, text);
    }

    #[inline(never)]
    fn length(&self, text: &Phrase<'_>) -> usize {
        let mut length = Length(0);
        render(&mut length, self.locale, text);
        length.0
    }
}

impl Layout for Plain<'_> {
    fn prose(&mut self, text: &Phrase<'_>) {
        self.write(self.gap, text);
        self.gap = "\n\n";
    }

    fn usage(&mut self, usage: &Usage<'_>) {
        self.prose(&usage.heading());
        usage.units(&mut |unit| self.write(" ", unit));
    }

    fn table(&mut self, table: &Table<'_>) {
        let mut longest = 0;
        table.rows(&mut |row| longest = longest.max(self.length(&Phrase::All(&row.indented()))));
        self.prose(&Phrase::All(&table.heading()));
        table.rows(&mut |row| {
            let (term, text) = (&Phrase::All(&row.indented()), &row.text);
            self.write("\n  ", term);
            if self.length(text) > 0 {
                let padding = longest.saturating_sub(self.length(term));
                self.out.repeat(" ", padding);
                self.write("  ", text);
            }
        });
    }
}
