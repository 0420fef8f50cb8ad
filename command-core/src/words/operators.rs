//! Splitting a line at its operators: `;`, `&&`, `|`, `>` and `>>`.

use std::ops::Range;
use std::string::String;
use std::vec::Vec;

use super::lexer::{Lexer, Pieces};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    /// `;`
    Then,
    /// `&&`
    And,
    /// `|`
    Pipe,
    /// `>`
    Write,
    /// `>>`
    Append,
}

impl Operator {
    /// Returns the operator that `text` starts with, and its length.
    fn starting(text: &[u8]) -> Option<(Self, usize)> {
        Some(match text {
            [b';', ..] => (Self::Then, 1),
            [b'&', b'&', ..] => (Self::And, 2),
            [b'|', ..] => (Self::Pipe, 1),
            [b'>', b'>', ..] => (Self::Append, 2),
            [b'>', ..] => (Self::Write, 1),
            _ => return None,
        })
    }
}

/// The text between two operators.
pub(crate) struct Part {
    /// The operator before the text. For the first part of a line, it is `Then`.
    pub(crate) operator: Operator,
    pub(crate) span: Range<usize>,
}

const OPENERS: &[u8] = b"([{";
const CLOSERS: &[u8] = b")]}";

/// Splits `line` at each operator that is outside quotes, brackets and comments.
///
/// Dialects disagree on what a quote is, so the lexer decides. It reads a copy of the line that has
/// spaces in place of operators and brackets. An operator or a bracket is unquoted if its space
/// falls between two words of that copy.
pub(crate) fn split(line: &str, lexer: &Lexer) -> Vec<Part> {
    let blanked = blanked(line);
    let mut scan = Scan { parts: Vec::new(), open_brackets: Vec::new() };
    scan.parts.push(Part { operator: Operator::Then, span: 0..0 });
    let mut at = 0;
    loop {
        let start = lexer.skip_space(&blanked, at);
        scan.read_gap(line.as_bytes(), at..start);
        let end = match (lexer.word)(start, &mut Pieces::counting(&blanked)) {
            Ok(end) if end > start => end,
            // The line has ended, or the parser will report its unclosed quote.
            _ => break,
        };
        let starts_command = || {
            let before = scan.parts.last().map_or("", |part| &line[part.span.start..start]);
            before.trim_end().is_empty()
        };
        let is_comment = blanked[start..].starts_with('#')
            && (end == start + 1 || starts_command() || lexer.next_start(&blanked, start) > start);
        if is_comment && scan.open_brackets.is_empty() {
            break;
        }
        at = end;
    }
    scan.finish(line.len())
}

/// Returns `line` with spaces in place of its operators and brackets.
fn blanked(line: &str) -> String {
    let blank = |c: char| if ";|>([{)]}".contains(c) { ' ' } else { c };
    line.replace("&&", "  ").chars().map(blank).collect()
}

struct Scan {
    /// The parts so far. The end of the last is not yet known.
    parts: Vec<Part>,
    /// The closer of each open bracket, and how many parts there were before the bracket.
    open_brackets: Vec<(u8, usize)>,
}

impl Scan {
    /// Reads the operators and brackets between two words.
    fn read_gap(&mut self, line: &[u8], mut gap: Range<usize>) {
        while let Some(at) = gap.next() {
            if let Some((operator, length)) = Operator::starting(&line[at..gap.end]) {
                gap.start = at + length;
                if let Some(previous) = self.parts.last_mut() {
                    previous.span.end = at;
                }
                self.parts.push(Part { operator, span: gap.start..gap.start });
            } else if let Some(kind) = OPENERS.iter().position(|&opener| opener == line[at]) {
                self.open_brackets.push((CLOSERS[kind], self.parts.len()));
            } else if let Some((_, count)) = self.open_brackets.pop_if(|open| open.0 == line[at]) {
                // Only a bracket that closes hides its operators, so `:(` is ordinary text.
                self.parts.truncate(count);
            }
        }
    }

    fn finish(mut self, line_end: usize) -> Vec<Part> {
        if let Some(last) = self.parts.last_mut() {
            last.span.end = line_end;
        }
        self.parts
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::words::Dialect;

    fn texts(dialect: Dialect, line: &str) -> Vec<&str> {
        split(line, dialect.lexer()).into_iter().map(|part| &line[part.span]).collect()
    }

    #[test]
    fn operators_need_no_spaces() {
        use Operator::{And, Append, Pipe, Then, Write};

        let line = "a;b&&c|d>e >> f";
        assert_eq!(texts(Dialect::Console, line), ["a", "b", "c", "d", "e ", " f"]);
        let operators = split(line, Dialect::Console.lexer()).into_iter().map(|part| part.operator);
        assert!(operators.eq([Then, Then, And, Pipe, Write, Append]));
    }

    #[test]
    fn quotes_brackets_and_comments_hide_operators() {
        let whole = [
            r#"a "b;c" 'd|e' “f>g” $'h&&i'"#,
            r#"a {"b":"c;d"} [1; (2 > 3)] (")" ; b)"#,
            "a & b",
            "a # b; c",
            "#a; b",
            "a \"b; c",
        ];
        for line in whole {
            assert_eq!(texts(Dialect::Console, line), [line]);
        }
        assert_eq!(texts(Dialect::Posix, r"a \; b #c; d"), [r"a \; b #c; d"]);
        assert_eq!(texts(Dialect::Chat, "a «b;c»; d"), ["a «b;c»", " d"]);
    }

    #[test]
    fn ordinary_writing_hides_none() {
        for first in ["say don't", "say :(", "say #tag", "say 24\"", "say [é]"] {
            assert_eq!(texts(Dialect::Console, &[first, "; b"].concat()), [first, " b"]);
        }
    }
}
