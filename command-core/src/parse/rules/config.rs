//! Configuration files, which stand in for the options that the line and the environment lack.

use std::ffi::{OsStr, OsString};
use std::io::ErrorKind::{NotADirectory, NotFound};
use std::path::{Path, PathBuf};
use std::slice;
use std::string::{String, ToString};
use std::vec::Vec;

use toml::de::{DeTable, DeValue};

use super::environment::{conflicting, variable};
use crate::error::{ErrorKind, Problem};
use crate::parse::arguments::SlotWords;
use crate::parse::config_file::{ConfigFile, Entry, Item, entries, shown_key};
use crate::parse::matches::Bound;
use crate::parse::progress::ArgRef;
use crate::parse::state::{ParseState, Walk};
use crate::render::Message;
use crate::spec::Spec;
use crate::spec::tables::{Arg, ArgKind, Takes, ValueKind};
use crate::value::{Expected, Failed};
use crate::words::home::in_home;
use crate::words::{Cursor, FileWord, Quoting, Word};

/// Binds each absent option to its value in the last file that has one.
pub(in crate::parse) fn fill(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    let paths = match paths(state) {
        Ok(paths) => paths,
        Err(parameter) => {
            assume_required(state, parameter);
            return Ok(());
        }
    };
    // A variable that switches a flag off leaves the flag's slot empty, and still wins.
    let has_variable = |arg: &Arg| arg.notes.env.and_then(|name| variable(&state.walk, name));
    let is_decided =
        |slot| state.bound(slot).is_some() || has_variable(state.walk.arg(slot)).is_some();
    let mut decided: Vec<_> = (0..state.walk.slot_count()).map(is_decided).collect();
    // The file borrows the walk while the slots change, so it gets a copy.
    let walk = state.walk.clone();
    let result = paths.iter().rev().try_for_each(|path| {
        let file = ConfigFile::read(&walk, path)?;
        let root = file.parse()?;
        let mut tables = Vec::new();
        tables_on_route(&file, &root, &walk.spec.lineage().collect::<Vec<_>>(), &mut tables);
        tables.iter().rev().try_for_each(|(spec, table)| {
            TableReader { file: &file, walk: &walk }.bind(state, spec, table, &mut decided)
        })
    });
    result.map_err(|Failed| walk.fault.get().map_or(Failed, |fault| state.walk.fail(fault)))
}

/// Returns the files to read, from the lowest priority to the highest.
///
/// While a stored command is being defined, a path may be a parameter such as `$1`. The function
/// then returns that word as its error.
fn paths<'a>(state: &ParseState<'_, 'a>) -> Result<Vec<PathBuf>, Word<'a>> {
    let walk = &state.walk;
    let existing = |path: &Path| {
        let path = path.to_str().and_then(in_home).map_or_else(|| path.into(), PathBuf::from);
        let error = path.metadata().err().map(|error| error.kind());
        (!matches!(error, Some(NotFound | NotADirectory))).then_some(path)
    };
    let usual = walk.scope.syntax.config_files.iter();
    let mut paths: Vec<_> = usual.filter_map(|path| existing(path)).collect();
    for slot in 0..walk.slot_count() {
        let Some(each_default) = walk.arg(slot).notes.config else { continue };
        if state.bound(slot).is_none() {
            each_default(&mut |path| paths.extend(existing(path)));
        }
        for word in SlotWords::new(state, slot) {
            let parameters = walk.input.scratch.parameters();
            let word = parameters.map_or(Some(word), |all| all.substitute(&word)).ok_or(word)?;
            let in_home = walk.expands_home().then(|| walk.input.home_path(&word)).flatten();
            paths.extend(in_home.or(word.raw.os()).map(PathBuf::from));
        }
    }
    Ok(paths)
}

/// Treats the required options as given, while the file's path is still a `parameter` such as `$1`.
fn assume_required<'a>(state: &mut ParseState<'_, 'a>, parameter: Word<'a>) {
    let missing: Vec<_> = state.missing_slots().collect();
    for slot in missing {
        if state.walk.arg(slot).is(ArgKind::Long) {
            state.slots[slot] = Some(Bound::single(Word::from_environment(parameter.raw)));
        }
    }
}

/// Collects `table`, which belongs to the first command of `route`, and the tables of the others.
fn tables_on_route<'t, 'a>(
    file: &ConfigFile<'_, '_, 'a>,
    table: &'t DeTable<'a>,
    route: &[Spec],
    tables: &mut Vec<(Spec, &'t DeTable<'a>)>,
) {
    let [spec, below @ ..] = route else { return };
    tables.push((*spec, table));
    for entry in entries(table) {
        if let (DeValue::Table(inner), Some(next)) = (entry.item.get_ref(), below.first())
            && file.names_command(entry, next)
        {
            tables_on_route(file, inner, below, tables);
        }
    }
}

/// A reader of the options in one table of a file.
struct TableReader<'r, 'm, 'a> {
    file: &'r ConfigFile<'r, 'm, 'a>,
    walk: &'r Walk<'m, 'a>,
}

impl<'a> TableReader<'_, '_, 'a> {
    /// Binds the options in the table of `spec` that are not yet `decided`.
    fn bind(
        &self,
        state: &mut ParseState<'_, 'a>,
        spec: &Spec,
        table: &DeTable<'a>,
        decided: &mut [bool],
    ) -> Result<(), Failed> {
        let mut own = Vec::new();
        for entry in entries(table) {
            let is_command = |command| self.file.names_command(entry, &command);
            let is_subtable = entry.item.get_ref().is_table() && spec.commands().any(is_command);
            let option = self.file.option(entry, spec).filter(|_| !is_subtable);
            let Some((option @ ArgRef { slot, .. }, is_negation)) = option else { continue };
            let fail = |problem| {
                let key = self.file.keep(self.file.word(entry.start, entry.key), []);
                Err(self.walk.fail_at(problem, &key))
            };
            if own.contains(&slot) {
                return fail(Problem::RepeatedOption(slot));
            }
            if core::mem::replace(&mut decided[slot], true) {
                continue;
            }
            own.push(slot);
            let bound = self.read(option, entry, is_negation)?;
            let is_given = bound.is_some_and(|bound| bound.count > 0 || option.arg.arity > 0);
            // An option from a stronger source wins, but no key wins over another in its table.
            let conflicting: Vec<_> = conflicting(state, slot).map(|(rival, _)| rival).collect();
            match conflicting[..] {
                [rival, ..] if is_given && conflicting.iter().all(|rival| own.contains(rival)) => {
                    return fail(Problem::Conflict(slot, rival));
                }
                [_, ..] if is_given => {}
                _ => state.slots[slot] = bound,
            }
        }
        Ok(())
    }

    /// Returns the words that `entry` gives `option`, or `None` if it switches the option off.
    fn read(
        &self,
        option: ArgRef,
        entry: Entry<'_, 'a>,
        is_negation: bool,
    ) -> Result<Option<Bound<'a>>, Failed> {
        let arg = option.arg;
        let counted = |text: &dyn ToString, count| {
            let word = self.file.keep(self.file.word(entry.start, text.to_string()), []);
            Bound { count, ..Bound::single(word) }
        };
        match entry.item.get_ref() {
            value if arg.arity == 0 && arg.repeated => {
                let number = value
                    .as_integer()
                    .and_then(|number| usize::from_str_radix(number.as_str(), number.radix()).ok());
                let count = number.or(value.as_bool().map(usize::from));
                let count = count.ok_or_else(|| self.file.refuse(entry, Message::KeyNeedsCount))?;
                Ok((count > 0).then(|| counted(&count, count)))
            }
            &DeValue::Boolean(value) if arg.arity == 0 => {
                let is_on = value != is_negation;
                Ok((is_on || arg.notes.negatable).then(|| counted(&is_on, is_on.into())))
            }
            _ if arg.arity == 0 => Err(self.file.refuse(entry, Message::KeyNeedsFlag)),
            &DeValue::Boolean(is_on) if stands_alone(arg, is_on) => {
                Ok(is_on.then(|| counted(&"", 0)))
            }
            _ => {
                let mut words = self.words(option, entry)?.into_iter();
                let count = words.len();
                let Some(first) = words.next() else { return Ok(Some(counted(&"", 0))) };
                let word = self.file.keep(first, words);
                Ok(Some(Bound { count, ..Bound::first(word, Cursor::new(word.start + 1)) }))
            }
        }
    }

    /// Returns the values of an option that takes some, in order.
    fn words(&self, option: ArgRef, entry: Entry<'_, 'a>) -> Result<Vec<FileWord>, Failed> {
        let arg = option.arg;
        // Outside an array, a string is split at the option's delimiter as on a line.
        if arg.notes.delimiter.is_some() && entry.item.get_ref().is_str() {
            let word = self.value(option, entry, entry.item, 0)?;
            return Ok(Vec::from([FileWord { quoting: Quoting::Quoted, ..word }]));
        }
        let words = match entry.item.get_ref() {
            DeValue::Table(table) if arg.notes.map.is_some() => self.map_words(option, table)?,
            _ => self.list_words(option, entry)?,
        };
        let limit = self.walk.scope.syntax.limits.expansion;
        if words.len() > limit {
            let key = shown_key(entry);
            let message = self.walk.scope.locale.say(Message::TooLarge, [&key, &limit]);
            return Err(self.file.fail(entry.start, ErrorKind::Limit, &message));
        }
        Ok(words)
    }

    /// Returns the values in a plain value, or in arrays as deep as the option's type is.
    fn list_words(&self, option: ArgRef, entry: Entry<'_, 'a>) -> Result<Vec<FileWord>, Failed> {
        let arg = option.arg;
        let unit_depth = usize::from(arg.arity > 1);
        let mut words = Vec::new();
        for list in items(entry.item, arg.notes.has_lists, unit_depth + 1) {
            for (index, occurrence) in items(list, arg.repeated, unit_depth).iter().enumerate() {
                let parts = items(occurrence, arg.arity > 1, 0);
                if parts.len() != arg.arity {
                    return Err(self.wrong_length(entry, arg, occurrence));
                }
                for (part, item) in parts.iter().enumerate() {
                    let starts_list = index == 0 && part == 0;
                    words.push(FileWord { starts_list, ..self.value(option, entry, item, part)? });
                }
            }
        }
        Ok(words)
    }

    /// Returns the word `key=value` for each entry in the table of a map.
    fn map_words(&self, option: ArgRef, table: &DeTable<'a>) -> Result<Vec<FileWord>, Failed> {
        let word = |entry: Entry<'_, 'a>| {
            if entry.key.contains('=') {
                return Err(self.file.refuse(entry, Message::KeyHasEquals));
            }
            let value = self.value(option, entry, entry.item, Arg::ENTRY_VALUE)?;
            let text = [entry.key.as_ref(), &*value.text].join(OsStr::new("="));
            Ok(FileWord { text, ..value })
        };
        entries(table).into_iter().map(word).collect()
    }

    /// Returns the word for `item`, which is the value at `part` of an occurrence.
    fn value(
        &self,
        ArgRef { slot, arg }: ArgRef,
        entry: Entry<'_, 'a>,
        item: &Item<'a>,
        part: usize,
    ) -> Result<FileWord, Failed> {
        let is_path = matches!(arg.value(part).kind, ValueKind::Path);
        let text: String = match item.get_ref() {
            DeValue::String(text) => text.to_string(),
            DeValue::Integer(number) => number.to_string(),
            DeValue::Float(number) => number.to_string(),
            DeValue::Boolean(_) | DeValue::Datetime(_) => self.file.text[item.span()].into(),
            DeValue::Array(_) | DeValue::Table(_) => {
                return Err(self.wrong_length(entry, arg, item));
            }
        };
        let in_home = is_path.then(|| in_home(&text)).flatten();
        let word = self.file.word(item.span().start, in_home.unwrap_or(OsString::from(text)));
        if is_path && word.text.is_empty() && self.walk.is_strict() {
            let expected = Expected::Message(Message::ExpectedPath);
            let problem = Problem::InvalidValue { slot, part, expected, is_variable: false };
            return Err(self.walk.fail_at(problem, &self.file.keep(word, [])));
        }
        Ok(word)
    }

    /// Records that `item` is not one occurrence of `arg`.
    fn wrong_length(&self, entry: Entry<'_, 'a>, arg: &Arg, item: &Item<'a>) -> Failed {
        let entry = Entry { start: item.span().start, ..entry };
        if arg.arity == 1 {
            return self.file.refuse(entry, Message::KeyNeedsValue);
        }
        let key = shown_key(entry);
        let message = self.walk.scope.locale.say(Message::KeyNeedsArray, [&key, &arg.arity]);
        self.file.fail(entry.start, ErrorKind::InvalidValue, &message)
    }
}

/// Returns the items of `value`, where an item is nested `depth` arrays deep. If `value` is itself
/// no deeper than an item, or if `is_list` is not set, `value` is the only item.
fn items<'i, 'a>(value: &'i Item<'a>, is_list: bool, depth: usize) -> &'i [Item<'a>] {
    let array = |item: &'i Item<'a>| item.get_ref().as_array();
    let mut firsts = core::iter::successors(Some(value), |item| array(item)?.first());
    let is_deep = firsts.by_ref().take(depth + 1).all(|item| array(item).is_some());
    match array(value) {
        Some(items) if is_list && is_deep => items,
        _ => slice::from_ref(value),
    }
}

/// Returns `true` if the Boolean `value` means that `arg` is or is not given without a value.
/// Returns `false` if the Boolean is itself the value of `arg`.
fn stands_alone(arg: &Arg, value: bool) -> bool {
    let is_choice = match arg.value(0).kind {
        ValueKind::Choice(choices) => choices.list.iter().any(|one| one.name.parse() == Ok(value)),
        _ => false,
    };
    matches!(arg.notes.takes, Takes::Optional | Takes::Attached) && !is_choice
}
