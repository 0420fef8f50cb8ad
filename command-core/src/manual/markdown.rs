//! Laying pages out in Markdown.

use std::fmt::{self, Display};
use std::format;
use std::string::String;

use super::{Manual, heading, plain, usage_line};
use crate::help::outline::{Layout, Row};
use crate::render::Topic;

pub(super) struct Markdown(String);

impl Markdown {
    pub(super) fn new(title: &str) -> Self {
        Self(format!("# {}\n", escape(&heading(&title), "")))
    }

    pub(super) fn finish(self) -> String {
        self.0
    }
}

/// `text` with no markup in it. Its lines after the first start with `indent`.
fn escape(text: &str, indent: &str) -> String {
    let (mut escaped, mut blank) = (String::new(), false);
    for line in text.lines().map(str::trim) {
        if line.is_empty() {
            blank = true;
            continue;
        }
        if !escaped.is_empty() {
            escaped.extend([if std::mem::take(&mut blank) { "\n\n" } else { "\\\n" }, indent]);
        }
        let digits = line.bytes().take_while(u8::is_ascii_digit).count();
        for (at, c) in line.char_indices() {
            let starts_block =
                (at == 0 && "-+=".contains(c)) || (at == digits && at > 0 && ".)".contains(c));
            match c {
                '<' => escaped.push_str("&lt;"),
                '>' => escaped.push_str("&gt;"),
                '&' => escaped.push_str("&amp;"),
                _ if starts_block || "\\`*_[]#|~$".contains(c) => escaped.extend(['\\', c]),
                _ => escaped.push(c),
            }
        }
    }
    escaped
}

/// A code span, with more backticks around it than any run inside.
fn code(text: &str) -> String {
    let text = text.trim().replace('\n', " ");
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (ticks, space) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{ticks}{space}{text}{space}{ticks}")
}

impl Manual for Markdown {
    fn page(&mut self, title: &str) {
        self.0 += &format!("\n## {}\n", code(&plain(&title)));
    }
}

impl Layout for Markdown {
    fn prose(&mut self, text: &dyn Display) -> fmt::Result {
        self.0 += &format!("\n{}\n", escape(&plain(text), ""));
        Ok(())
    }

    fn usage(&mut self, title: &str, prefix: &str, topic: Topic<'_>) -> fmt::Result {
        self.0 += &format!(
            "\n**{}**\n\n{}\n",
            escape(&heading(&title), ""),
            code(&usage_line(prefix, topic))
        );
        Ok(())
    }

    fn table(&mut self, title: &dyn Display, rows: &dyn Fn(Row<'_>) -> fmt::Result) -> fmt::Result {
        self.0 += &format!("\n**{}**\n\n", escape(&heading(title), ""));
        rows(&mut |term, text| {
            let term = plain(term);
            // A choice is indented under its argument.
            let indent = if term.starts_with(' ') { "    " } else { "  " };
            let text = escape(&plain(text), indent);
            self.0 += &format!(
                "{}- {}{}{text}\n",
                &indent[2..],
                code(&term),
                if text.is_empty() { "" } else { ": " }
            );
            Ok(())
        })
    }
}
