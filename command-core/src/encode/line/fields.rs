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

/// Offers every field's values.
pub(super) type Visit<'v> = &'v dyn Fn(&mut Fields<'_, '_>) -> fmt::Result;

/// The most times that a counted flag is written.
const MOST_FLAGS: usize = 1 << 16;

/// One argument to write.
#[derive(Clone, Copy)]
pub(super) struct Task {
    pub(super) command: Spec,
    pub(super) arg: &'static Arg,
    pub(super) slot: usize,
    /// Whether a bare value could be read as a keyword or a command's name.
    pub(super) quoted: bool,
    pub(super) omits_default: bool,
    /// Whether a plain value written now would go to another argument.
    pub(super) blocked: bool,
}

impl Task {
    /// Writes the argument, and returns how many values it has.
    pub(super) fn write(self, visit: Visit<'_>, line: &mut Line<'_>) -> Result<usize, fmt::Error> {
        let mut fields = Fields {
            task: self,
            line,
            joining: Joining::Words,
            count: 0,
            present: false,
            takes_value: false,
        };
        if let Some(delimiter) = self.arg.notes.delimiter {
            let least = Style::needed(delimiter.encode_utf8(&mut [0; 4]).as_bytes());
            let quoted = self.quoted || matches!(delimiter, '-' | '.');
            fields.joining =
                Joining::Surveying(least.max(if quoted { Style::Double } else { Style::Bare }));
            visit(&mut fields)?;
            fields.count = 0;
            fields.joining = match fields.joining {
                Joining::Surveying(style) if style < Style::Dollar => Joining::Joined(style),
                _ => Joining::Exact,
            };
        }
        visit(&mut fields)?;
        match (fields.count, fields.joining) {
            (0, _) if !fields.present && !self.arg.required => {}
            // `Some` of an empty list has a word only if the list is delimited.
            (0, Joining::Joined(_))
                if !(self.arg.required || self.blocked && self.arg.is_positional()) =>
            {
                fields.line.name(self.arg)?;
                fields.line.word(&"\"\"")?;
            }
            (0, _) => return Err(fmt::Error),
            (_, Joining::Joined(style)) => fields.line.write_str(style.marks().1)?,
            _ => {}
        }
        match self.arg.notes.takes {
            _ if fields.count == 0 || self.arg.is_positional() => {}
            Takes::Variadic => fields.line.tail = Tail::Open,
            Takes::Trailing(None) => fields.line.tail = Tail::Endless,
            Takes::Trailing(Some(until)) => fields.line.word(&until)?,
            Takes::Fixed | Takes::Optional | Takes::Attached => {}
        }
        Ok(fields.count)
    }
}

#[derive(Clone, Copy)]
enum Joining {
    /// A word for each value.
    Words,
    /// Finding the style that a delimited argument's values need together.
    Surveying(Style),
    /// Values with delimiters between.
    Joined(Style),
    /// A `$'…'` for each value, which no delimiter splits.
    Exact,
}

/// Takes the values of one slot from generated code, and passes over the others.
pub struct Fields<'l, 'w> {
    task: Task,
    line: &'l mut Line<'w>,
    joining: Joining,
    count: usize,
    present: bool,
    /// Whether the last word was an undeclared option with no `=`.
    takes_value: bool,
}

impl Fields<'_, '_> {
    /// Notes that an optional list is `Some`.
    pub fn present(&mut self, slot: usize) {
        self.present |= slot == self.task.slot;
    }

    pub fn flag(&mut self, slot: usize, count: impl Count) -> fmt::Result {
        if slot != self.task.slot {
            return Ok(());
        }
        let count = count.to_count().filter(|&count| count <= MOST_FLAGS).ok_or(fmt::Error)?;
        (0..count).try_for_each(|_| self.line.name(self.task.arg))
    }

    /// Writes a negatable flag.
    pub fn switch(&mut self, slot: usize, state: Option<bool>) -> fmt::Result {
        match state.filter(|_| slot == self.task.slot) {
            Some(true) => self.line.name(self.task.arg),
            Some(false) if self.line.tail == Tail::Endless => Err(fmt::Error),
            Some(false) => {
                self.line.tail = Tail::Closed;
                self.line.word(&format_args!("--no-{}", self.task.arg.name))
            }
            None => Ok(()),
        }
    }

    /// Writes an option without its optional value.
    pub fn alone(&mut self, slot: usize) -> fmt::Result {
        let arg = self.task.arg;
        if slot != self.task.slot {
            return Ok(());
        }
        self.line.name(arg)?;
        if matches!(arg.notes.takes, Takes::Optional) {
            self.line.tail = Tail::Open;
        }
        Ok(())
    }

    /// Whether to leave out the value of `slot` because it is the default.
    pub fn is_default(&self, slot: usize, value: ValueText<'_>, default: ValueText<'_>) -> bool {
        slot == self.task.slot
            && self.task.omits_default
            && writer::collect(value).is_ok_and(|text| writer::collect(default) == Ok(text))
    }

    pub fn value(&mut self, slot: usize, value: ValueText<'_>) -> fmt::Result {
        let Task { arg, quoted, blocked, .. } = self.task;
        if slot != self.task.slot {
            return Ok(());
        }
        if arg.is(ArgKind::Unknown) {
            return self.undeclared(value);
        }
        if blocked && arg.is_positional() {
            return Err(fmt::Error);
        }
        let (separators, first, part) = (arg.separators(), self.count == 0, self.count % arg.arity);
        let mut survey = Survey::of(value, separators)?;
        if survey.head.starts_with(b"-")
            && self.task.command.lineage().any(|spec| spec.cmd.uses.any(Uses::SPELLINGS))
        {
            // A digit may be an option.
            survey.style = survey.style.max(Style::Double);
        }
        self.count += 1;
        let has_one_name = !matches!(arg.notes.takes, Takes::Fixed) || arg.is(ArgKind::AfterDashes);
        let style = match self.joining {
            Joining::Surveying(style) => {
                let own = if survey.has_separator || survey.head.is_empty() {
                    Style::Dollar
                } else {
                    survey.style
                };
                // With a delimiter after it, a lone dash would start an option.
                let dash = if survey.head[..] == *b"-" { Style::Double } else { Style::Bare };
                self.joining = Joining::Surveying(style.max(own).max(dash));
                return Ok(());
            }
            Joining::Joined(style) => {
                match if part > 0 { separators.1 } else { separators.0.filter(|_| !first) } {
                    Some(separator) => self.line.write_char(separator)?,
                    None => {
                        self.line.write_str(if first { "" } else { style.marks().1 })?;
                        self.line.name(arg)?;
                        self.line.word(&style.marks().0)?;
                    }
                }
                return writer::inside(self.line, style, value);
            }
            Joining::Words if arg.is(ArgKind::Rest) => {
                let plain = survey.head.first().is_some_and(u8::is_ascii_alphanumeric);
                if plain && survey.style < Style::Dollar && !survey.ends_in_space && !quoted {
                    self.line.close()?;
                    self.line.word(&"")?;
                    return writer::inside(self.line, Style::Double, value);
                }
                Style::Dollar
            }
            Joining::Words => survey.style.max(if quoted { Style::Double } else { Style::Bare }),
            Joining::Exact => Style::Dollar,
        };
        if first || (part == 0 && !has_one_name) {
            self.line.name(arg)?;
        }
        if !matches!(arg.notes.takes, Takes::Attached) {
            return self.line.quoted(style, value);
        }
        // In the middle of a console's word, `$'` opens no quote.
        let space = if style == Style::Dollar { " " } else { "" };
        write!(self.line, "={space}{}", style.marks().0)?;
        writer::inside(self.line, style, value)?;
        self.line.write_str(style.marks().1)
    }

    /// A word of an `unknown` field: an option that no one here declares, or the value after one.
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
            None if follows_option && !self.task.blocked => {
                self.line.quoted(survey.style.max(Style::Double), value)
            }
            None => Err(fmt::Error),
        }
    }

    fn is_undeclared(&self, word: &str) -> bool {
        let command = self.task.command;
        let long = long_name(word.as_bytes()).and_then(|(end, _)| word.get(2..end));
        let is_named = |arg: &Arg| match long {
            Some(long) => {
                let case = Case::UNICODE.exact_if(arg.exact_case);
                let name = long.strip_prefix("no-").filter(|_| arg.notes.negatable).unwrap_or(long);
                arg.is(ArgKind::Long)
                    && arg.notes.aliases.iter().chain([&arg.name]).any(|own| case.same(own, name))
            }
            None => word[1..].starts_with(|letter| arg.has_letter(letter)),
        };
        let built_in =
            |short, name| word == short || long.is_some_and(|long| long.eq_ignore_ascii_case(name));
        word.starts_with('-')
            && looks_like_option(word.as_bytes())
            && word != "--"
            && !built_in("-h", "help")
            && !(command.version().is_some() && built_in("-V", "version"))
            && !command.lineage().any(|spec| {
                let own = spec.route.len() == command.route.len();
                spec.cmd.args.iter().any(|arg| (own || arg.global) && is_named(arg))
            })
    }
}
