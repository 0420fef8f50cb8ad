//! Laying pages out in roff.

use std::fmt::Write;
use std::format;
use std::string::String;

use roff::{Inline, Roff, bold, roman};

use super::{Manual, heading, keep_indentation, rendered, usage_line};
use crate::help::{Layout, Table, Usage};
use crate::render::{Locale, Message, Phrase, Topic};
use crate::text::escape::sanitized;

/// The length at which a line of roff source is broken, if it has a space.
const MAX_LINE: usize = 70;

pub(super) struct Man<'m> {
    locale: &'m Locale,
    header: String,
    roff: Roff,
    /// Whether a heading was written last. A paragraph then needs no `.PP`.
    after_heading: bool,
    /// Whether the pages of subcommands have begun.
    in_subcommands: bool,
    /// The heading of the first page's prose, until it has been written.
    description: Option<&'m str>,
}

impl<'m> Man<'m> {
    #[inline]
    pub(super) fn new(title: &str, topic: Topic<'m>, date: &str) -> Self {
        let source = format!("{title} {}", topic.spec.version().unwrap_or_default());
        let [name, date, source] = [&title.to_uppercase(), date, source.trim_end()].map(argument);
        let header = format!(".TH {name} 1 {date} {source}\n");
        let description = Some(topic.locale.message(Message::ManDescription));
        let mut man = Self {
            locale: topic.locale,
            header,
            roff: Roff::new(),
            after_heading: false,
            in_subcommands: false,
            description,
        };
        man.heading("SH", topic.locale.message(Message::ManName));
        let summary = Some(sanitized(&topic.summary())).filter(|summary| !summary.is_empty());
        man.words(
            &format!("{} - {}", sanitized(&title), summary.as_deref().unwrap_or(title)),
            roman,
        );
        man
    }

    #[inline]
    pub(super) fn finish(self) -> String {
        // `\\` is a backslash only outside macros, while `\e` always is.
        let mut page = String::new();
        for c in (self.header + &self.roff.to_roff()).replace(r"\\", r"\e").chars() {
            match c {
                // Typesetters would make these typographic.
                '\'' => page.push_str(r"\(aq"),
                '`' => page.push_str(r"\(ga"),
                '^' => page.push_str(r"\(ha"),
                '~' => page.push_str(r"\(ti"),
                _ if c.is_ascii() => page.push(c),
                _ => _ = write!(page, "\\[u{:04X}]", u32::from(c)),
            }
        }
        page
    }

    #[inline]
    fn heading(&mut self, level: &str, title: &str) {
        self.roff.control(level, []).text([roman(title)]);
        self.after_heading = true;
    }

    /// Starts a part of a page: a section on the first page, and an italic title on later pages.
    #[inline]
    fn part(&mut self, title: &Phrase<'_>) {
        let title = heading(&self.locale.show(*title));
        if self.in_subcommands {
            self.paragraph();
            self.words(&title, roff::italic);
        } else {
            self.heading("SH", &title.to_uppercase());
        }
    }

    #[inline]
    fn paragraph(&mut self) {
        if !self.after_heading {
            self.roff.control("PP", []);
        }
    }

    /// Writes `text` as running words, in short lines of source.
    #[inline]
    fn words(&mut self, text: &str, style: fn(String) -> Inline) {
        let (mut line, mut length) = (String::new(), 0);
        for word in text.split(' ').filter(|word| !word.is_empty()) {
            if length > 0 && length + 1 + escaped_length(word) > MAX_LINE {
                self.roff.text([style(std::mem::take(&mut line))]);
                length = 0;
            }
            line.extend([if length > 0 { " " } else { "" }, word]);
            length += 1 + escaped_length(word);
        }
        if length > 0 {
            self.roff.text([style(line)]);
        }
        self.after_heading = false;
    }

    /// Writes `text` with its line breaks.
    #[inline]
    fn lines(&mut self, text: &str) {
        let mut request = None;
        for line in text.trim().lines().map(keep_indentation) {
            if line.is_empty() {
                request = Some("sp");
                continue;
            }
            if let Some(request) = request.replace("br") {
                self.roff.control(request, []);
            }
            self.words(&line, roman);
        }
    }
}

/// Estimates the length of `word` in roff, where `-` becomes `\-` and `é` becomes `\[u00E9]`.
fn escaped_length(word: &str) -> usize {
    let length = |c: char| match c {
        _ if c.is_ascii_alphanumeric() => 1,
        _ if c.is_ascii() => 2,
        _ => 9,
    };
    word.chars().map(length).sum()
}

/// Quotes an argument of a request. The `roff` crate does not escape one, and drops an empty one.
#[inline]
fn argument(text: &str) -> String {
    let text = sanitized(&text).replace('\n', " ").replace('\\', r"\\").replace('"', r"\(dq");
    if text.is_empty() || text.contains(' ') { format!("\"{text}\"") } else { text }
}

impl Manual for Man<'_> {
    #[inline]
    fn page(&mut self, title: &str) {
        self.in_subcommands = true;
        self.heading("SS", &heading(&title));
    }
}

impl Layout for Man<'_> {
    #[inline]
    fn prose(&mut self, text: &Phrase<'_>) {
        if let Some(title) = self.description.take().filter(|_| !self.in_subcommands) {
            self.heading("SH", title);
        }
        self.paragraph();
        self.lines(&rendered(self.locale, text));
    }

    #[inline]
    fn usage(&mut self, usage: &Usage<'_>) {
        if self.in_subcommands {
            self.paragraph();
        } else {
            self.part(&usage.heading());
        }
        for (index, line) in usage_line(self.locale, usage).lines().enumerate() {
            if index > 0 {
                self.roff.control("br", []);
            }
            self.words(line, bold);
        }
    }

    #[inline]
    fn table(&mut self, table: &Table<'_>) {
        self.part(&Phrase::All(&table.heading()));
        table.rows(&mut |row| {
            let term = rendered(self.locale, &row.term).trim().replace('\n', " ");
            self.roff.control("TP", []).text([bold(term)]);
            self.after_heading = false;
            self.lines(&rendered(self.locale, &row.text));
        });
    }
}
