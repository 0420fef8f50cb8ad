//! Writing the values of one argument.

use core::fmt::{self, Write};

use super::writer::{self, Line, Survey, Tail, ValueText};
use crate::spec::Spec;
use crate::spec::tables::{Arg, ArgKind, Takes, Uses};
use crate::text::case::Case;
use crate::text::escape::is_control;
use crate::value::Count;
use crate::words::quote::Style;
use crate::words::{long_name, looks_like_option};

/// The generated function that passes every field's values to [`Fields`].
pub(super) type Visit<'v> = &'v dyn Fn(&mut Fields<'_, '_>) -> fmt::Result;

/// The maximum number of times that a counted flag is written.
const MAX_FLAGS: usize = 1 << 16;

/// One argument to write, with the constraints of its position on the line.
#[derive(Clone, Copy)]
pub(super) struct Field {
    pub(super) command: Spec,
    pub(super) arg: &'static Arg,
    pub(super) slot: usize,
    /// Whether an unquoted value could be read as a keyword or a command's name.
    pub(super) needs_quotes: bool,
    pub(super) omits_default: bool,
    /// Whether another argument would take a positional value that is written now.
    pub(super) is_blocked: bool,
}

impl Field {
    /// Writes the argument, and returns the number of its values.
    pub(super) fn write(self, visit: Visit<'_>, line: &mut Line<'_>) -> Result<usize, fmt::Error> {
        let mut fields = Fields {
            field: self,
            lists: 0,
            names_before: line.names,
            line,
            joining: Joining::Words,
            count: 0,
            present: false,
            takes_value: false,
        };
        if let Some(delimiter) = self.arg.notes.delimiter {
            fields.choose_joining(delimiter, visit)?;
        }
        visit(&mut fields)?;
        if fields.count > 0 {
            fields.finish_values()?;
        } else if fields.lists == 0 {
            fields.finish_empty()?;
        }
        Ok(fields.count)
    }

    /// Returns the least quoting that the values may have.
    fn min_style(self) -> Style {
        if self.needs_quotes { Style::Double } else { Style::Bare }
    }
}

/// How the values of an argument are put into words.
#[derive(Clone, Copy)]
enum Joining {
    /// Each value is a word.
    Words,
    /// Nothing is written yet. This first pass finds the style that all values of a delimited
    /// argument need.
    Surveying(Style),
    /// The values are one word, with delimiters between them.
    Joined(Style),
    /// Each value is a `$'…'` word, which is not split at delimiters.
    Exact,
}

/// The receiver of a command's values from generated code. It writes the values of one slot, and
/// ignores all others.
pub struct Fields<'l, 'w> {
    field: Field,
    line: &'l mut Line<'w>,
    joining: Joining,
    /// The number of values written so far. In a `Vec<Vec<T>>`, it restarts for each inner list.
    count: usize,
    /// The number of inner lists written so far.
    lists: usize,
    /// The number of options and keywords that the line had before this argument.
    names_before: usize,
    /// Whether the field is an optional list that is `Some`.
    present: bool,
    /// Whether the last word was an undeclared option with no `=`.
    takes_value: bool,
}

impl Fields<'_, '_> {
    /// Notes that an optional list is `Some`.
    pub fn present(&mut self, slot: usize) {
        self.present |= slot == self.field.slot;
    }

    /// Writes a flag `count` times.
    pub fn flag(&mut self, slot: usize, count: impl Count) -> fmt::Result {
        if slot != self.field.slot {
            return Ok(());
        }
        let count = count.to_count().filter(|&count| count <= MAX_FLAGS).ok_or(fmt::Error)?;
        (0..count).try_for_each(|_| self.line.name(self.field.arg))
    }

    /// Writes a negatable flag.
    pub fn switch(&mut self, slot: usize, state: Option<bool>) -> fmt::Result {
        match state.filter(|_| slot == self.field.slot) {
            Some(true) => self.line.name(self.field.arg),
            Some(false) if self.line.tail == Tail::Endless => Err(fmt::Error),
            Some(false) => {
                self.line.tail = Tail::Closed;
                let (start, name) = self.field.arg.negation(self.field.arg.name);
                self.line.word(&format_args!("{start}{name}"))
            }
            None => Ok(()),
        }
    }

    /// Writes a negatable flag that has a `default`.
    pub fn switch_or(&mut self, slot: usize, state: bool, default: bool) -> fmt::Result {
        // Only the positive form is ever left out, because a negation conflicts with no other
        // option.
        let is_omitted = state && default && self.field.omits_default;
        self.switch(slot, (!is_omitted).then_some(state))
    }

    /// Writes an option without its optional value.
    pub fn alone(&mut self, slot: usize) -> fmt::Result {
        let arg = self.field.arg;
        if slot != self.field.slot {
            return Ok(());
        }
        self.line.name(arg)?;
        if matches!(arg.notes.takes, Takes::Optional) {
            self.line.tail = Tail::Open;
        }
        Ok(())
    }

    /// Returns `true` if the value of `slot` is to be left out because it is the default.
    pub fn is_default(&self, slot: usize, value: ValueText<'_>, default: ValueText<'_>) -> bool {
        slot == self.field.slot
            && self.field.omits_default
            && writer::collect(value).is_ok_and(|text| writer::collect(default) == Ok(text))
    }

    /// Writes one value.
    #[inline]
    pub fn value(&mut self, slot: usize, value: ValueText<'_>) -> fmt::Result {
        let arg = self.field.arg;
        if slot != self.field.slot {
            return Ok(());
        }
        if arg.is(ArgKind::Unknown) {
            return self.undeclared(value);
        }
        if self.field.is_blocked && arg.is_positional() {
            return Err(fmt::Error);
        }
        let survey = self.survey(value)?;
        match self.joining {
            Joining::Surveying(style) => {
                self.joining = Joining::Surveying(style.max(survey.style_in_list()));
            }
            Joining::Joined(style) => self.joined_value(style, value)?,
            Joining::Words if arg.is(ArgKind::Rest) => self.rest(&survey, value)?,
            Joining::Words => self.value_word(survey.style.max(self.field.min_style()), value)?,
            Joining::Exact => self.value_word(Style::Dollar, value)?,
        }
        self.count += 1;
        Ok(())
    }

    /// Ends one list of a `Vec<Vec<T>>`. Fails unless it was written as one occurrence.
    pub fn end_list(&mut self, slot: usize) -> fmt::Result {
        if slot != self.field.slot || matches!(self.joining, Joining::Surveying(_)) {
            return Ok(());
        }
        self.lists += 1;
        self.count = 0;
        if self.line.names != self.names_before + self.lists {
            return Err(fmt::Error);
        }
        self.finish_values()
    }

    #[inline]
    fn survey(&self, value: ValueText<'_>) -> Result<Survey, fmt::Error> {
        let mut survey = Survey::of(value, self.field.arg.separators())?;
        // A digit may be a short option, and then an unquoted `-5` is not a value.
        let may_have_digit_options = |spec: Spec| spec.cmd.uses.any(Uses::SPELLINGS);
        if survey.head.starts_with(b"-") && self.field.command.lineage().any(may_have_digit_options)
        {
            survey.style = survey.style.max(Style::Double);
        }
        Ok(survey)
    }

    /// Returns `true` if the next value is the first of an occurrence.
    fn starts_occurrence(&self) -> bool {
        self.count.is_multiple_of(self.field.arg.arity)
    }

    /// Looks at all values of a delimited argument, to decide whether they can share a word.
    fn choose_joining(&mut self, delimiter: char, visit: Visit<'_>) -> fmt::Result {
        let delimiter_style = match delimiter {
            '-' | '.' => Style::Double,
            _ => Style::needed(delimiter.encode_utf8(&mut [0; 4]).as_bytes()),
        };
        self.joining = Joining::Surveying(delimiter_style.max(self.field.min_style()));
        visit(self)?;
        self.count = 0;
        self.joining = match self.joining {
            Joining::Surveying(style) if style < Style::Dollar => Joining::Joined(style),
            _ => Joining::Exact,
        };
        Ok(())
    }

    /// Writes a value after its delimiter, or at the start of a new word if it has none.
    fn joined_value(&mut self, style: Style, value: ValueText<'_>) -> fmt::Result {
        let (between_records, between_parts) = self.field.arg.separators();
        let (open, close) = style.marks();
        let separator = if self.starts_occurrence() { between_records } else { between_parts };
        let is_first = self.count == 0;
        match separator {
            Some(separator) if !is_first => self.line.write_char(separator)?,
            _ => {
                self.line.write_str(if is_first { "" } else { close })?;
                self.line.name(self.field.arg)?;
                self.line.word(&open)?;
            }
        }
        writer::inside(self.line, style, value)
    }

    /// Writes a `rest` as it is if that reads back the same, and otherwise as one `$'…'`.
    fn rest(&mut self, survey: &Survey, value: ValueText<'_>) -> fmt::Result {
        let starts_plainly = survey.head.first().is_some_and(u8::is_ascii_alphanumeric);
        let is_plain = starts_plainly && survey.style < Style::Dollar && !survey.ends_in_space;
        if !is_plain || self.field.needs_quotes {
            return self.value_word(Style::Dollar, value);
        }
        self.line.close()?;
        self.line.word(&"")?;
        writer::inside(self.line, Style::Double, value)
    }

    /// Writes a value as a word of its own, after the argument's name if the value starts an
    /// occurrence.
    fn value_word(&mut self, style: Style, value: ValueText<'_>) -> fmt::Result {
        let arg = self.field.arg;
        let repeats_name = matches!(arg.notes.takes, Takes::Fixed) && !arg.is(ArgKind::AfterDashes);
        if self.count == 0 || (repeats_name && self.starts_occurrence()) {
            self.line.name(arg)?;
        }
        if !matches!(arg.notes.takes, Takes::Attached) {
            return self.line.quoted(style, value);
        }
        // In the console dialect, `$'` opens a quote only at the start of a word.
        let space = if style == Style::Dollar { " " } else { "" };
        let (open, close) = style.marks();
        write!(self.line, "={space}{open}")?;
        writer::inside(self.line, style, value)?;
        self.line.write_str(close)
    }

    /// Finishes an argument that had no values.
    fn finish_empty(&mut self) -> fmt::Result {
        let arg = self.field.arg;
        if !self.present && !arg.required {
            return Ok(());
        }
        // `Some` of an empty list can be written only if the list is delimited.
        let is_delimited = matches!(self.joining, Joining::Joined(_));
        let is_blocked = self.field.is_blocked && arg.is_positional();
        if !is_delimited || arg.required || is_blocked {
            return Err(fmt::Error);
        }
        self.line.name(arg)?;
        self.line.word(&"\"\"")
    }

    /// Closes the last value's quote, and notes whether the option would take further words.
    fn finish_values(&mut self) -> fmt::Result {
        if let Joining::Joined(style) = self.joining {
            self.line.write_str(style.marks().1)?;
        }
        match self.field.arg.notes.takes {
            _ if self.field.arg.is_positional() => {}
            Takes::Variadic => self.line.tail = Tail::Open,
            Takes::Trailing(None) => self.line.tail = Tail::Endless,
            Takes::Trailing(Some(until)) => self.line.word(&until)?,
            Takes::Fixed | Takes::Optional | Takes::Attached => {}
        }
        Ok(())
    }

    /// Writes a word of an `unknown` field: an undeclared option, or the value that follows one.
    #[inline]
    fn undeclared(&mut self, value: ValueText<'_>) -> fmt::Result {
        let survey = Survey::of(value, (None, None))?;
        let follows_option = core::mem::take(&mut self.takes_value);
        let option = writer::collect(value).ok().filter(|text| self.is_undeclared(text));
        match option.filter(|text| !text.contains(is_control)) {
            Some(text) => {
                self.takes_value = !text.contains('=');
                self.line.word(&"")?;
                writer::unquoted_start(self.line, &text)
            }
            None if follows_option && !self.field.is_blocked => {
                self.line.quoted(survey.style.max(Style::Double), value)
            }
            None => Err(fmt::Error),
        }
    }

    /// Returns `true` if `word` is an option that neither the program nor the library declares.
    #[inline]
    fn is_undeclared(&self, word: &str) -> bool {
        let command = self.field.command;
        let long = long_name(word.as_bytes()).and_then(|(end, _)| word.get(2..end));
        let is_named = |arg: &Arg| match long {
            Some(long) => {
                let case = Case::UNICODE.exact_if(arg.exact_case);
                let name =
                    long.strip_prefix("no-").filter(|_| arg.takes_no_prefix()).unwrap_or(long);
                arg.is(ArgKind::Long)
                    && arg.notes.aliases.iter().chain([&arg.name]).any(|own| case.same(own, name))
            }
            None => word[1..].starts_with(|letter| arg.has_letter(letter)),
        };
        let spells =
            |short, name| word == short || long.is_some_and(|long| long.eq_ignore_ascii_case(name));
        let declares = |spec: Spec| {
            let is_own = spec.route.len() == command.route.len();
            spec.cmd.args.iter().any(|arg| (is_own || arg.global) && is_named(arg))
        };
        let is_option = word.starts_with('-') && word != "--" && looks_like_option(word.as_bytes());
        let is_builtin =
            spells("-h", "help") || (command.version().is_some() && spells("-V", "version"));
        is_option && !is_builtin && !command.lineage().any(declares)
    }
}
