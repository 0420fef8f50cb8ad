//! Laying pages out in Markdown.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::{Manual, heading, keep_indentation, rendered, usage_line};
use crate::help::{Layout, Table, Usage};
use crate::render::{Locale, Phrase};
use crate::text::escape::sanitized;

pub(super) struct Markdown<'m> {
    text: String,
    locale: &'m Locale,
}

impl<'m> Markdown<'m> {
    #[inline]
    pub(super) fn new(title: &str, locale: &'m Locale) -> Self {
        Self { text: format!("# {}\n", escape(&heading(&title), "")), locale }
    }

    #[inline]
    fn heading(&mut self, title: &Phrase<'_>) {
        self.text += &format!("\n**{}**\n\n", escape(&heading(&self.locale.show(*title)), ""));
    }

    #[inline]
    pub(super) fn finish(self) -> String {
        self.text
    }
}

/// Escapes all markup in `text`, and starts each line after the first with `indent`.
#[inline]
fn escape(text: &str, indent: &str) -> String {
    let (mut escaped, mut follows_blank) = (String::new(), false);
    for line in text.lines().map(keep_indentation) {
        if line.is_empty() {
            follows_blank = !escaped.is_empty();
            continue;
        }
        if !escaped.is_empty() {
            let line_break = if std::mem::take(&mut follows_blank) { "\n\n" } else { "\\\n" };
            escaped.extend([line_break, indent]);
        }
        let digits = line.bytes().take_while(u8::is_ascii_digit).count();
        for (at, c) in line.char_indices() {
            let is_list_number = at > 0 && at == digits && ".)".contains(c);
            let starts_block = is_list_number || (at == 0 && "-+=".contains(c));
            match c {
                '<' => escaped.push_str("&lt;"),
                '>' => escaped.push_str("&gt;"),
                '\u{a0}' => escaped.push_str("&nbsp;"),
                '&' => escaped.push_str("&amp;"),
                _ if starts_block || "\\`*_[]#|~$".contains(c) => escaped.extend(['\\', c]),
                _ => escaped.push(c),
            }
        }
    }
    escaped
}

/// Returns `text` as a code span, with more backticks around it than any run inside.
#[inline]
fn code(text: &str) -> String {
    let text = text.trim().replace('\n', " ");
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (ticks, space) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{ticks}{space}{text}{space}{ticks}")
}

impl Manual for Markdown<'_> {
    #[inline]
    fn page(&mut self, title: &str) {
        self.text += &format!("\n## {}\n", code(&sanitized(&title)));
    }
}

impl Layout for Markdown<'_> {
    #[inline]
    fn prose(&mut self, text: &Phrase<'_>) {
        self.text += &format!("\n{}\n", escape(&rendered(self.locale, text), ""));
    }

    #[inline]
    fn usage(&mut self, usage: &Usage<'_>) {
        self.heading(&usage.heading());
        let lines: Vec<_> = usage_line(self.locale, usage).split('\n').map(code).collect();
        self.text += &format!("{}\n", lines.join("\\\n"));
    }

    #[inline]
    fn table(&mut self, table: &Table<'_>) {
        self.heading(&Phrase::All(&table.heading()));
        table.rows(&mut |row| {
            let term = rendered(self.locale, &row.term);
            let indent = if row.is_choice { "    " } else { "  " };
            let text = escape(&rendered(self.locale, &row.text), indent);
            let colon = if text.is_empty() { "" } else { ": " };
            self.text += &format!("{}- {}{colon}{text}\n", &indent[2..], code(&term));
        });
    }
}
