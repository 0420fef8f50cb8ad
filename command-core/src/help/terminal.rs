//! Laying a page out as text: wrapped, or with its lines as they are.

use core::fmt;

use super::outline::{Layout, Usage};
use super::page::{Extent, Help};
use super::table::Table;
use super::wrap::Wrap;
use crate::render::{Locale, Phrase, Presentation, render};
use crate::text::escape::Escaper;
use crate::text::output::{Output, RESET, displayed};
use crate::text::style::Styled;
use crate::text::unicode::{Width, is_continuation};

impl Help {
    pub(crate) fn write(&self, out: &mut dyn Output, color: bool) {
        let page = &*self.0;
        if page.is_version {
            out.put(if page.presentation.program { &page.presentation.prefix } else { "" });
            let long = page.spec.root.notes.long_version.filter(|_| !page.is_brief);
            out.put(long.or(page.spec.version()).unwrap_or_default());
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

/// The layout of a `minimal` program, which neither wraps nor colours.
struct Plain<'p> {
    out: &'p mut dyn Output,
    locale: &'p Locale,
    /// The text to write before the next paragraph.
    gap: &'static str,
}

/// An [`Output`] that counts characters, each of which is assumed to fill one cell.
struct Length(usize);

impl Output for Length {
    fn put(&mut self, text: &str) {
        self.0 += text.bytes().filter(|&byte| !is_continuation(byte)).count();
    }
}

impl Plain<'_> {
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
            let indented = row.indented();
            let (term, text) = (&Phrase::All(&indented), &row.text);
            self.write("\n  ", term);
            if self.length(text) > 0 {
                let padding = longest.saturating_sub(self.length(term));
                self.out.repeat(" ", padding);
                self.write("  ", text);
            }
        });
    }
}

/// The indent of a table, and the gap between its columns.
const MARGIN: usize = 2;

/// Writes a page as wrapped text.
pub(crate) fn wrapped(help: &Help, extent: Extent, color: bool, out: &mut dyn Output) {
    let wrap = Wrap::new(out, help.0.width);
    let mut terminal = Terminal { wrap, presentation: &help.0.presentation, color };
    match extent {
        Extent::Whole => help.outline(&mut terminal),
        Extent::Usage => {
            let mut is_first = true;
            help.forms(&mut |form| {
                if !core::mem::take(&mut is_first) {
                    terminal.wrap.line(0);
                }
                if let Some(usage) = help.usage(form) {
                    terminal.usage(&usage);
                }
            });
        }
    }
    terminal.wrap.flush();
}

/// The usual layout, which wraps to the page's width and may use colour.
struct Terminal<'t> {
    wrap: Wrap<'t>,
    presentation: &'t Presentation,
    color: bool,
}

impl Terminal<'_> {
    #[inline(never)]
    fn width(&self, text: &Phrase<'_>) -> usize {
        let mut width = Width::default();
        render(&mut width, &self.presentation.locale, text);
        width.cells
    }

    /// Writes `text` in the style of `part`, and keeps it on one line unless it is wider than a
    /// line.
    #[inline(never)]
    fn unit(&mut self, part: Option<Styled>, text: &Phrase<'_>) {
        let style = part.map_or("", |part| self.presentation.style(part, self.color));
        self.wrap.keeps_together = self.wrap.indent + self.width(text) <= self.wrap.width;
        self.wrap.style_code(style);
        let out = &mut self.wrap;
        #[cfg(feature = "anstyle")]
        let out = &mut Placeholders {
            wrap: out,
            outside: style,
            inside: match part {
                Some(Styled::Literal) => self.presentation.style(Styled::Placeholder, self.color),
                _ => style,
            },
        };
        render(out, &self.presentation.locale, text);
        self.wrap.style_code(if style.is_empty() { "" } else { RESET });
        self.wrap.keeps_together = false;
    }
}

/// An [`Output`] that gives placeholders a style of their own. It relies on the renderer to write
/// each `<` and `>` as a separate piece.
#[cfg(feature = "anstyle")]
struct Placeholders<'p, 'w> {
    wrap: &'p mut Wrap<'w>,
    outside: &'p str,
    inside: &'p str,
}

#[cfg(feature = "anstyle")]
impl Output for Placeholders<'_, '_> {
    fn put(&mut self, text: &str) {
        let differs = self.inside != self.outside;
        if differs && text == "<" {
            self.wrap.style_code(RESET);
            self.wrap.style_code(self.inside);
        }
        self.wrap.put(text);
        if differs && text == ">" {
            self.wrap.style_code(RESET);
            self.wrap.style_code(self.outside);
        }
    }
}

impl Layout for Terminal<'_> {
    fn prose(&mut self, text: &Phrase<'_>) {
        self.wrap.paragraph();
        render(&mut self.wrap, &self.presentation.locale, text);
    }

    fn usage(&mut self, usage: &Usage<'_>) {
        self.wrap.paragraph();
        self.unit(Some(Styled::Usage), &usage.heading());
        self.wrap.indent += (self.width(&usage.heading()) + 1).min(self.wrap.width / 3);
        usage.units(&mut |unit| {
            self.wrap.put(" ");
            self.unit(None, unit);
        });
    }

    fn table(&mut self, table: &Table<'_>) {
        // A term that would squeeze the text into less than half a line gets a line of its own.
        let mut column = 2 * MARGIN;
        table.rows(&mut |row| {
            let needed = self.width(&Phrase::All(&row.indented())) + 2 * MARGIN;
            if needed <= self.wrap.width / 2 {
                column = column.max(needed);
            }
        });
        self.wrap.paragraph();
        self.unit(Some(Styled::Header), &Phrase::All(&table.heading()));
        table.rows(&mut |row| {
            let indented = row.indented();
            let (term, text) = (&Phrase::All(&indented), &row.text);
            self.wrap.line(MARGIN);
            if self.width(term) + MARGIN > self.wrap.width {
                self.wrap.indent += MARGIN;
            }
            self.unit(Some(Styled::Literal), term);
            self.wrap.tab(column);
            render(&mut self.wrap, &self.presentation.locale, text);
        });
    }
}
