//! Reading a configuration file, and finding the options and commands that its keys name.

use std::ffi::OsString;
use std::fmt::Display;
use std::format;
use std::path::Path;
use std::string::{String, ToString};
use std::vec::Vec;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::progress::ArgRef;
use super::state::Walk;
use crate::error::{ErrorKind, Nearest, ParseError, Problem};
use crate::input::document::Document;
use crate::render::Message;
use crate::spec::Spec;
use crate::spec::tables::{Arg, ArgKind, Cmd};
use crate::text::escape::{bounded, excerpt};
use crate::text::output::displayed;
use crate::value::Failed;
use crate::words::{FileWord, Quoting, Word};

/// A value in a file, with its place.
pub(super) type Item<'a> = Spanned<DeValue<'a>>;

/// A key in a file, and its value.
#[derive(Clone, Copy)]
pub(super) struct Entry<'e, 'a> {
    pub(super) key: &'e str,
    pub(super) item: &'e Item<'a>,
    /// The offset of the key in the file.
    pub(super) start: usize,
}

/// A configuration file that is being read for one line.
pub(super) struct ConfigFile<'w, 'm, 'a> {
    walk: &'w Walk<'m, 'a>,
    name: String,
    pub(super) text: &'a str,
    /// The offset of each line's end.
    line_ends: Vec<usize>,
}

impl<'w, 'm, 'a> ConfigFile<'w, 'm, 'a> {
    /// Reads the file at `path`. Fails if it can't be decoded, or is longer than a line may be.
    pub(super) fn read(walk: &'w Walk<'m, 'a>, path: &Path) -> Result<Self, Failed> {
        let name = path.display().to_string();
        let mut file = Self { walk, name, text: "", line_ends: Vec::new() };
        file.text = walk.input.scratch.parts().configured.text(path, || file.decode(path))?;
        file.line_ends = file.text.match_indices('\n').map(|(end, _)| end).collect();
        Ok(file)
    }

    /// Returns the file's text in UTF-8, with a line feed after each line.
    fn decode(&self, path: &Path) -> Result<String, Failed> {
        let (locale, limit) = (self.walk.scope.locale, self.walk.scope.syntax.limits.line_bytes);
        let fail = |line, error: ParseError| self.fail_on_line(line, error.kind(), &error);
        let mut document =
            Document::open(path, [].into_iter(), limit, locale).map_err(|error| fail(0, error))?;
        let mut text = String::new();
        loop {
            let (place, line) = document.next(locale);
            let Some(line) = line.map_err(|error| fail(place.line, error))? else {
                return Ok(text);
            };
            if text.len() + line.len() > limit {
                let message = locale.say(Message::FileTooLong, [&limit]);
                return Err(self.fail_on_line(place.line, ErrorKind::Limit, &message));
            }
            text.extend([line, "\n"]);
        }
    }

    /// Parses the file, and checks that each of its keys names an option or a command.
    pub(super) fn parse(&self) -> Result<DeTable<'a>, Failed> {
        // The error's own `Display` would quote the line, which may hold a secret.
        let table = DeTable::parse(self.text).map_err(|error| {
            let start = error.span().map_or(0, |span| span.start);
            self.fail(start, ErrorKind::File, &bounded(&error.message()))
        })?;
        self.check_keys(&[Spec::of(self.walk.spec.root)], table.get_ref())?;
        Ok(table.into_inner())
    }

    /// Checks the keys of `table`, which belongs to the overloads `forms` of one command.
    fn check_keys(&self, forms: &[Spec], table: &DeTable<'a>) -> Result<(), Failed> {
        for entry in entries(table) {
            let commands = forms.iter().flat_map(Spec::commands);
            let named: Vec<_> = commands.filter(|spec| self.names_command(entry, spec)).collect();
            match entry.item.get_ref() {
                DeValue::Table(inner) if !named.is_empty() => {
                    // An error would tell a refused user what the command's options are.
                    if named.iter().all(|spec| self.walk.allows(spec)) {
                        self.check_keys(&named, inner)?;
                    }
                }
                _ if forms.iter().any(|form| self.option(entry, form).is_some()) => {}
                _ if !named.is_empty() => return Err(self.refuse(entry, Message::KeyNeedsTable)),
                _ => return Err(self.unknown_key(entry, forms)),
            }
        }
        Ok(())
    }

    /// Returns `true` if the key of `entry` is the name of `spec`, or one of its aliases.
    pub(super) fn names_command(&self, entry: Entry<'_, '_>, spec: &Spec) -> bool {
        let mut names = spec.cmd.notes.aliases.iter().chain([&spec.cmd.name]);
        names.any(|name| self.is_key(entry, name, spec.cmd.is(Cmd::EXACT_CASE)))
    }

    /// Returns the option that `entry` names in the table of `spec`, and whether the key is its
    /// negation.
    pub(super) fn option(&self, entry: Entry<'_, '_>, spec: &Spec) -> Option<(ArgRef, bool)> {
        options(spec).into_iter().rev().find_map(|option @ ArgRef { arg, .. }| {
            let is_key = |name: &str| self.is_key(entry, name, arg.exact_case);
            let names = || arg.notes.aliases.iter().chain([&arg.name]);
            if names().any(|name| is_key(name)) {
                return Some((option, arg.opposite().is_some_and(is_key)));
            }
            let is_negation =
                arg.takes_no_prefix() && names().any(|name| is_key(&format!("no-{name}")));
            is_negation.then_some((option, true))
        })
    }

    /// Returns `true` if the key of `entry` is `name`. A hyphen, an underscore and a space are
    /// alike.
    fn is_key(&self, entry: Entry<'_, '_>, name: &str, is_case_sensitive: bool) -> bool {
        let [key, name] = [entry.key, name].map(|text| text.replace(['_', ' '], "-"));
        self.walk.case_of(is_case_sensitive).same(&name, &key)
    }

    fn unknown_key(&self, entry: Entry<'_, '_>, forms: &[Spec]) -> Failed {
        let options = forms.iter().flat_map(options).filter(|option| !option.arg.hidden);
        let commands = forms.iter().flat_map(Spec::commands);
        let commands = commands.filter(|spec| !spec.is_hidden() && self.walk.allows(spec));
        let mut nearest = Nearest::new(self.walk.case());
        for name in options.map(|option| option.arg.name).chain(commands.map(|spec| spec.name())) {
            nearest.offer(&entry.key.replace('_', "-"), name);
        }
        let locale = self.walk.scope.locale;
        let mut message = locale.say(Message::UnknownKey, [&shown_key(entry)]).to_string();
        if let Some(name) = nearest.name {
            message += &format!("; {}", locale.say(Message::DidYouMean, [&name]));
        }
        self.fail(entry.start, ErrorKind::UnknownOption, &message)
    }

    /// Records that the value of `entry` has the wrong form. `message` names the key.
    pub(super) fn refuse(&self, entry: Entry<'_, '_>, message: Message) -> Failed {
        let key = shown_key(entry);
        let message = self.walk.scope.locale.say(message, [&key]);
        self.fail(entry.start, ErrorKind::InvalidValue, &message)
    }

    /// Records a fault at the offset `start` of the file.
    pub(super) fn fail(&self, start: usize, kind: ErrorKind, message: &dyn Display) -> Failed {
        self.fail_on_line(self.line(start), kind, message)
    }

    /// Records a fault whose word is its `message`. Line 0 stands for the whole file.
    fn fail_on_line(&self, line: usize, kind: ErrorKind, message: &dyn Display) -> Failed {
        let word = FileWord { line, ..self.word(0, message.to_string()) };
        self.walk.fail_at(Problem::Other(kind), &self.keep(word, []))
    }

    /// Returns a word for the value at the offset `start`, which is not split at delimiters.
    pub(super) fn word(&self, start: usize, text: impl Into<OsString>) -> FileWord {
        let line = self.line(start);
        FileWord { text: text.into(), line, quoting: Quoting::Exact, starts_list: false }
    }

    /// Stores the words of one key for the rest of the parse, and returns the first.
    pub(super) fn keep(
        &self,
        first: FileWord,
        others: impl IntoIterator<Item = FileWord>,
    ) -> Word<'a> {
        self.walk.input.scratch.parts().configured.keep(&self.name, first, others)
    }

    /// Returns the number of the line that holds the offset `start`.
    fn line(&self, start: usize) -> usize {
        let ended = self.line_ends.partition_point(|&end| end < start);
        (ended + 1).min(self.line_ends.len())
    }
}

/// Returns the entries of `table` in the order of the file.
pub(super) fn entries<'e, 'a>(table: &'e DeTable<'a>) -> Vec<Entry<'e, 'a>> {
    let entries = table.iter();
    let mut entries: Vec<_> = entries
        .map(|(key, item)| Entry { key: key.get_ref(), item, start: key.span().start })
        .collect();
    entries.sort_by_key(|entry| entry.start);
    entries
}

/// Returns the options that the table of `spec` may set: its own, and the global ones above it.
fn options(spec: &Spec) -> Vec<ArgRef> {
    let args = spec.lineage().flat_map(|owner| {
        let is_own = owner.route == spec.route;
        owner.cmd.args.iter().map(move |arg| (arg, is_own || arg.global))
    });
    let is_key = |arg: &Arg| arg.is(ArgKind::Long) && arg.notes.config.is_none();
    let in_reach = args.enumerate().filter(|(_, (arg, is_in_reach))| *is_in_reach && is_key(arg));
    in_reach.map(|(slot, (arg, _))| ArgRef { slot, arg }).collect()
}

pub(super) fn shown_key<'e>(entry: Entry<'e, '_>) -> impl Display + use<'e> {
    let key = entry.key;
    displayed(move |out| excerpt(out, key.as_bytes()))
}
