//! Laying pages out in roff.

use std::fmt::{self, Display, Write};
use std::format;
use std::string::String;

use roff::{Inline, Roff, bold, roman};

use super::{Manual, heading, plain, usage_line};
use crate::help::outline::{Layout, Row};
use crate::render::{Message, Topic};

/// The most bytes in a line of roff that has a space to break at.
const LINE: usize = 70;

pub(super) struct Man {
    roff: Roff,
    /// Whether a heading was the last thing written, after which a paragraph needs no mark.
    after_heading: bool,
    /// Whether the pages below the first have begun.
    below: bool,
    /// The heading that the first page's prose goes under, until it is written.
    description: Option<String>,
}

impl Man {
    pub(super) fn new(title: &str, topic: Topic<'_>, date: &str) -> Self {
        // The `roff` crate doesn't escape a request's arguments, so these keep only what is plain.
        let argument =
            |text: &str| text.replace(|c: char| !c.is_alphanumeric() && !"-_.,+ ".contains(c), "_");
        let source = format!("{title} {}", topic.spec.version().unwrap_or_default());
        let mut roff = Roff::new();
        roff.control(
            "TH",
            [&argument(title).to_uppercase(), "1", &argument(date), &argument(source.trim_end())],
        );
        let description = Some(topic.locale.phrase(Message::ManDescription).into());
        let mut man = Self { roff, after_heading: false, below: false, description };
        man.heading("SH", topic.locale.phrase(Message::ManName));
        let summary = Some(plain(&topic.summary())).filter(|summary| !summary.is_empty());
        man.words(&format!("{} - {}", plain(&title), summary.as_deref().unwrap_or(title)), roman);
        man
    }

    pub(super) fn finish(self) -> String {
        // A doubled backslash is text only outside of macros, and other characters only as escapes.
        self.roff.to_roff().replace(r"\\", r"\e").chars().fold(String::new(), |mut text, c| {
            let _ = if c.is_ascii() {
                text.write_char(c)
            } else {
                write!(text, "\\[u{:04X}]", u32::from(c))
            };
            text
        })
    }

    fn heading(&mut self, level: &str, title: &str) {
        self.roff.control(level, []).text([roman(title)]);
        self.after_heading = true;
    }

    /// A part of a page. Those of the first page are sections.
    fn part(&mut self, title: &str) {
        if self.below {
            self.paragraph();
            self.words(title, roff::italic);
        } else {
            self.heading("SH", &title.to_uppercase());
        }
    }

    fn paragraph(&mut self) {
        if !self.after_heading {
            self.roff.control("PP", []);
        }
    }

    /// Writes `text` as running words, in short lines.
    fn words(&mut self, text: &str, style: fn(String) -> Inline) {
        let size = |word: &str| {
            word.chars()
                .map(|c| {
                    if c.is_ascii_alphanumeric() {
                        1
                    } else if c.is_ascii() {
                        2
                    } else {
                        9
                    }
                })
                .sum::<usize>()
        };
        let (mut line, mut length) = (String::new(), 0);
        for word in text.split(' ').filter(|word| !word.is_empty()) {
            if length > 0 && length + 1 + size(word) > LINE {
                self.roff.text([style(std::mem::take(&mut line))]);
                length = 0;
            }
            line.extend([if length > 0 { " " } else { "" }, word]);
            length += 1 + size(word);
        }
        if length > 0 {
            self.roff.text([style(line)]);
        }
        self.after_heading = false;
    }

    /// Writes `text` with its line breaks.
    fn lines(&mut self, text: &str) {
        let mut request = None;
        for line in text.trim().lines().map(str::trim) {
            if line.is_empty() {
                request = Some("sp");
                continue;
            }
            if let Some(request) = request.replace("br") {
                self.roff.control(request, []);
            }
            self.words(line, roman);
        }
    }
}

impl Manual for Man {
    fn page(&mut self, title: &str) {
        self.below = true;
        self.heading("SS", &heading(&title));
    }
}

impl Layout for Man {
    fn prose(&mut self, text: &dyn Display) -> fmt::Result {
        if let Some(title) = self.description.take().filter(|_| !self.below) {
            self.heading("SH", &title);
        }
        self.paragraph();
        self.lines(&plain(text));
        Ok(())
    }

    fn usage(&mut self, title: &str, prefix: &str, topic: Topic<'_>) -> fmt::Result {
        if self.below {
            self.paragraph();
        } else {
            self.part(&heading(&title));
        }
        self.words(&usage_line(prefix, topic), bold);
        Ok(())
    }

    fn table(&mut self, title: &dyn Display, rows: &dyn Fn(Row<'_>) -> fmt::Result) -> fmt::Result {
        self.part(&heading(title));
        rows(&mut |term, text| {
            self.roff.control("TP", []).text([bold(plain(term).trim().replace('\n', " "))]);
            self.after_heading = false;
            self.lines(&plain(text));
            Ok(())
        })
    }
}
