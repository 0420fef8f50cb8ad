//! Autocomplete: finding the value that is being typed, and writing its candidates as choices.

use std::format;

use serde_json::{Number, Value, json};

use super::definition::OptionType;
use super::interaction::words;
use super::limits::{MAX_CHOICES, MAX_NUMBER, MAX_TEXT, cut_short};
use super::options::{Form, SlashOption};
use crate::parse::complete::{Candidate, QuoteStyle, TypedWord};
use crate::spec::integer;
use crate::text::storage::Text;
use crate::words::Dialect;

/// The value that a user is typing, at the end of an option's text.
pub(super) struct Focus<'f> {
    option: &'f SlashOption<'f>,
    /// The earlier items of a list. A choice replaces the option's whole text, so it repeats them.
    before: &'f str,
    pub(super) word: TypedWord,
    pub(super) quote_style: QuoteStyle,
    /// The index of the value within its tuple.
    pub(super) part: usize,
}

impl<'f> Focus<'f> {
    /// Finds the last value in `text`, which is split as it is for a call.
    pub(super) fn new(
        option: &'f SlashOption<'f>,
        text: &'f str,
        dialect: Dialect,
    ) -> Option<Self> {
        let arg = option.property.arg;
        let (item, part) = match (option.form, arg.0.separators().0) {
            (Form::List, None) => return Self::in_words(option, text, dialect),
            (Form::List, Some(delimiter)) => (text.rsplit(delimiter).next()?.trim_start(), 0),
            (Form::Part(index), _) => (text, index),
            (Form::Whole | Form::Alone, _) => (text, 0),
        };
        let span = text.len() - item.len()..text.len();
        let before = &text[..span.start];
        let word = TypedWord { span, text: Text::whole(&item)?, quoted: false };
        Some(Self { option, before, word, quote_style: QuoteStyle::Plain, part })
    }

    fn in_words(option: &'f SlashOption<'f>, text: &'f str, dialect: Dialect) -> Option<Self> {
        let arg = option.property.arg;
        let word = TypedWord::find(dialect.lexer(), text, 0, text.len())?;
        let before = &text[..word.span.start];
        // With a delimiter, each word is a whole tuple.
        let words_per_item = if arg.0.notes.delimiter.is_some() { 1 } else { arg.arity() };
        let part = words(before, dialect)?.len() % words_per_item;
        Some(Self { option, before, word, quote_style: QuoteStyle::Quoted(dialect), part })
    }

    /// Returns the array of choices for the first `candidates` that Discord can hold.
    pub(super) fn choices(&self, candidates: &[Candidate]) -> Value {
        candidates.iter().filter_map(|candidate| self.choice(candidate)).take(MAX_CHOICES).collect()
    }

    fn choice(&self, candidate: &Candidate) -> Option<Value> {
        let text = format!("{}{}", self.before, candidate.text());
        if text.trim().is_empty() || text.chars().count() > MAX_TEXT {
            return None;
        }
        let is_sendable = |number: &f64| number.abs() <= MAX_NUMBER as f64;
        let value: Value = match self.option.option_type() {
            OptionType::Integer => {
                i64::try_from(integer(&text)?).ok().filter(|&n| is_sendable(&(n as f64)))?.into()
            }
            OptionType::Number => Number::from_f64(text.parse().ok().filter(is_sendable)?)?.into(),
            _ => text.as_str().into(),
        };
        // Discord puts a choice's name into the field, and sends that name if the user keeps
        // typing. So only a finished value gets a description in its name.
        let is_final = self.option.form != Form::List && !candidate.is_unfinished();
        let name = match candidate.help() {
            help if is_final && !help.is_empty() => cut_short(format!("{text} — {help}")),
            _ => text,
        };
        Some(json!({"name": name, "value": value}))
    }
}
