//! Finding the word under the cursor, and collecting the candidates for it, quoted as the line
//! needs them.

use core::fmt::{Display, Write};
use core::ops::Range;

use crate::parse::{Prefix, Scope};
use crate::text::case::Case;
use crate::text::escape::{escaped, is_control};
use crate::text::output::display_with;
use crate::text::storage::{Items, Text};
use crate::text::unicode::floor_char_boundary;
use crate::words::{Dialect, Input, Lexer, Pieces, Scratch, Source, quote};

/// Finds the word at `cursor`, and calls `collect` with the words before it and a collector for it.
pub(crate) fn complete(
    scope: &Scope<'_>,
    line: &str,
    cursor: usize,
    receiver: &mut dyn Receiver,
    collect: &mut dyn FnMut(Input<'_>, &mut Collector<'_>),
) {
    let cursor = floor_char_boundary(line, cursor);
    let syntax = scope.syntax;
    let lexer = syntax.lexer;
    if line.len() <= syntax.limits.line_bytes
        && let Some(start) = scope.start(line, Prefix::Required).filter(|&start| start <= cursor)
        && let Some(partial) = TypedWord::find(lexer, line, start, cursor)
    {
        let mut out = Collector::new(&partial, QuoteStyle::Quoted(syntax.dialect), receiver);
        let source = Source::Line(line.get(..partial.span.start).unwrap_or_default());
        collect(Input { source, lexer, start, scratch: &Scratch::new() }, &mut out);
    }
}

/// The word that is being completed.
pub(crate) struct TypedWord {
    /// The range of the whole word. It ends at the cursor if the word's quote is still open.
    pub(crate) span: Range<usize>,
    /// The word's content up to the cursor.
    pub(crate) text: Text<128>,
    /// Whether the word begins with a quote.
    pub(crate) quoted: bool,
}

impl TypedWord {
    /// Returns the word at `cursor` in `line`, whose words begin at `start`.
    pub(crate) fn find(lexer: &Lexer, line: &str, start: usize, cursor: usize) -> Option<Self> {
        let mut at = lexer.next_start(line, start);
        let span = loop {
            if at > cursor || at == line.len() {
                break cursor..cursor;
            }
            match (lexer.word)(at, &mut Pieces::counting(line)) {
                Ok(end) if end < cursor => at = lexer.next_start(line, end),
                Ok(end) => break at..end,
                Err(_) => break at..cursor,
            }
        };
        let typed = line.get(span.start..cursor)?;
        let quoted = typed.starts_with(['"', '\'', '“', '„', '‘']) || typed.starts_with("$'");
        Some(Self { text: decode(lexer, typed)?, span, quoted })
    }
}

/// Returns the content of the start of a word, whose quote may still be open.
pub(crate) fn decode(lexer: &Lexer, typed: &str) -> Option<Text<128>> {
    let (mut bytes, mut fits) = (Items::<u8, 128>::default(), true);
    let mut keep = |piece: &[u8]| fits &= piece.iter().all(|&byte| bytes.push(byte));
    let _open_quote = (lexer.word)(0, &mut Pieces::writing(typed, &mut keep));
    let mut text = Text::new();
    text.write_str(core::str::from_utf8(&bytes.0).ok().filter(|_| fits)?).ok()?;
    Some(text)
}

/// With no allocator, the most bytes in a candidate.
pub(crate) const LONGEST: usize = 48;

/// A consumer of the result of completion. It gets each candidate in turn, so no list need be kept.
pub(crate) trait Receiver {
    /// Receives the range of the line's bytes that a candidate replaces.
    fn span(&mut self, span: Range<usize>);

    /// Receives one candidate. If it is `unfinished`, no space should follow it.
    fn candidate(&mut self, text: Text<LONGEST>, help: &str, unfinished: bool);

    /// Notes that a candidate was left out because it is too long.
    fn overflow(&mut self);

    /// Notes that later candidates may duplicate the ones so far.
    fn mark(&mut self) {}

    /// Receives the argument that belongs at the cursor, as a usage line shows it.
    fn hint(&mut self, _hint: &dyn Display) {}
}

/// The way in which a value is written into the line.
#[derive(Clone, Copy)]
pub(crate) enum QuoteStyle {
    Quoted(Dialect),
    /// Unquoted, for a shell that does its own quoting.
    #[cfg(feature = "std")]
    Plain,
}

/// A filter that keeps the candidates which match the partial word, and quotes them.
pub(crate) struct Collector<'p> {
    pub(crate) partial: &'p TypedWord,
    pub(super) quote_style: QuoteStyle,
    /// The length of the word's start that every candidate repeats: an option's name, or earlier
    /// items.
    pub(super) kept: usize,
    /// Whether the values being offered are keys of a map, which a `=` follows.
    pub(super) is_at_key: bool,
    /// How many candidates have been given.
    pub(super) count: usize,
    pub(super) receiver: &'p mut dyn Receiver,
}

impl<'p> Collector<'p> {
    pub(crate) fn new(
        partial: &'p TypedWord,
        quote_style: QuoteStyle,
        receiver: &'p mut dyn Receiver,
    ) -> Self {
        receiver.span(partial.span.clone());
        Self { partial, quote_style, kept: 0, is_at_key: false, count: 0, receiver }
    }

    /// Returns the part of the word that candidates must start with.
    pub(super) fn typed(&self) -> &'p str {
        self.partial.text.get(self.kept..).unwrap_or_default()
    }

    /// Offers a name, an option or a keyword, which is never quoted.
    pub(crate) fn word(&mut self, dashes: &str, name: &str, case: Case, help: &str) {
        let typed = self.typed();
        if typed
            .strip_prefix(dashes)
            .map_or(dashes.starts_with(typed), |rest| case.starts(name, rest))
        {
            self.add(&format_args!("{dashes}{}", escaped(&name)), help, false);
        }
    }

    /// Offers a value that starts with the typed text. `role` says how it would be read without
    /// quotes.
    pub(super) fn value(&mut self, value: &str, help: &str, role: ValueRole, unfinished: bool) {
        let (kept, quote_style) =
            (self.partial.text.get(..self.kept).unwrap_or_default(), self.quote_style);
        let special = role == ValueRole::Keyword
            || (kept.is_empty() && quote::starts_specially(value.as_bytes()));
        let force = self.partial.quoted || special;
        let has_control = value.contains(is_control);
        let text = display_with(|f| match quote_style {
            // A `rest` is taken as it is typed, including any quotes.
            QuoteStyle::Quoted(_) if role == ValueRole::Rest => {
                let verbatim =
                    !(special || has_control || value.starts_with("$'") || value.trim() != value);
                if verbatim { f.write_str(value) } else { quote::exact(f, value.as_bytes()) }
            }
            QuoteStyle::Quoted(dialect) if kept.is_empty() => {
                quote::typed(f, value, dialect, force)
            }
            QuoteStyle::Quoted(dialect) => {
                if (kept.starts_with("--") || kept == "~/")
                    && quote::Style::needed(kept.as_bytes()) == quote::Style::Bare
                {
                    f.write_str(kept)?;
                } else {
                    quote::typed(f, kept, dialect, false)?;
                }
                quote::typed(f, value, dialect, false)
            }
            #[cfg(feature = "std")]
            QuoteStyle::Plain => write!(f, "{kept}{value}"),
        });
        // Only `$'…'` holds a control character, and it must be a word of its own.
        if !has_control || (kept.is_empty() && matches!(quote_style, QuoteStyle::Quoted(_))) {
            let equals = if self.is_at_key && !unfinished { "=" } else { "" };
            self.add(&format_args!("{text}{equals}"), help, unfinished || self.is_at_key);
        }
    }

    fn add(&mut self, text: &dyn Display, help: &str, unfinished: bool) {
        self.count += 1;
        match Text::whole(text) {
            Some(text) => self.receiver.candidate(text, help, unfinished),
            None => self.receiver.overflow(),
        }
    }
}

/// The way in which the parser would read a value that is not quoted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ValueRole {
    Value,
    Keyword,
    Rest,
}
