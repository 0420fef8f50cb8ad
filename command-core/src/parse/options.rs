//! Long options, clusters of short ones, and keywords.

use super::Matches;
use super::bind::{Binder, Event, weight};
use super::explain::Problem;
use crate::spec::tables::{Arg, equal};
use crate::value::Failed;
use crate::words::Word;
use crate::words::quote::{looks_like_option, phone_dash};

/// An option that has been read in part.
#[derive(Clone, Copy)]
pub(crate) enum Pending<'a> {
    None,
    /// A word to hand to a slot as it is: a flag, or an undeclared option.
    Word(usize, Word<'a>),
    /// The letters of a cluster from an offset on.
    Cluster(Word<'a>, usize),
    /// An option that needs `left` more values. `word` is the option, or its attached value.
    Values {
        named: Named,
        left: usize,
        word: Word<'a>,
        attached: bool,
    },
}

/// An option or keyword, and its slot.
#[derive(Clone, Copy)]
pub(crate) struct Named {
    pub(crate) slot: usize,
    pub(crate) arg: &'static Arg,
}

pub(crate) fn is_help(word: &Word<'_>) -> bool {
    word.is_bare() && (word.bytes() == b"-h" || is_long(word, "help"))
}

fn is_long(word: &Word<'_>, name: &str) -> bool {
    long_name(word.bytes()).is_some_and(|(_, typed)| typed.eq_ignore_ascii_case(name.as_bytes()))
}

/// The name after `--` or a phone's dash, up to any `=`, and the offset of its end.
#[inline]
pub(crate) fn long_name(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let start = if let [b'-', b'-', ..] = bytes { 2 } else { phone_dash(bytes)? };
    let length = bytes[start..].iter().take_while(|&&byte| byte != b'=').count();
    Some((start + length, &bytes[start..start + length]))
}

/// The character that `bytes` start with, if they are text that far.
#[inline]
fn first_char(bytes: &[u8]) -> Option<char> {
    match bytes.first()? {
        ascii @ ..0x80 => Some(char::from(*ascii)),
        _ => bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next(),
    }
}

impl<'a> Binder<'a> {
    /// The first argument that passes `test`: this command's own, then the global ones above it.
    #[inline(never)]
    pub(crate) fn search(
        &self,
        m: &Matches<'_, 'a>,
        test: &mut dyn FnMut(&'static Arg, usize) -> bool,
    ) -> Option<Named> {
        (0..self.height + 1).rev().find_map(|height| {
            let level = m.level_at(height);
            let visible = |arg: &Arg| height == self.height || arg.is(Arg::GLOBAL);
            let index = level.cmd.args.iter().position(|arg| visible(arg) && test(arg, height))?;
            Some(Named { slot: level.base + index, arg: &level.cmd.args[index] })
        })
    }

    /// The first of this command's own arguments that passes `test`.
    fn own(&self, test: impl Fn(&Arg) -> bool) -> Option<Named> {
        let (index, arg) = self.cmd.args.iter().enumerate().find(|(_, arg)| test(arg))?;
        Some(Named { slot: self.base + index, arg })
    }

    /// The long option or keyword, as `kind` says, that is named `typed`.
    #[inline(never)]
    pub(crate) fn named(&self, m: &Matches<'_, 'a>, kind: u16, typed: &[u8]) -> Option<Named> {
        self.own(|arg| arg.is(kind) && equal(arg.name.as_bytes(), typed))
            .or_else(|| self.named_in_any_way(m, kind, typed))
    }

    #[inline(never)]
    fn named_in_any_way(&self, m: &Matches<'_, 'a>, kind: u16, typed: &[u8]) -> Option<Named> {
        let typed = core::str::from_utf8(typed).ok()?;
        let declared = &mut |arg: &Arg, _| arg.is(kind) && arg.case().same(arg.name, typed);
        self.search(m, declared).or_else(|| {
            m.settings.scan?;
            let topic = |height| m.topic(&m.level_at(height));
            self.search(m, &mut |arg, height| arg.is(kind) && topic(height).arg_is(arg, typed))
        })
    }

    #[inline(never)]
    fn short(&self, m: &Matches<'_, 'a>, letter: char) -> Option<Named> {
        self.own(|arg| arg.short == Some(letter))
            .or_else(|| self.search(m, &mut |arg, _| arg.short == Some(letter)))
    }

    #[inline]
    pub(crate) fn is_literal(&self, m: &Matches<'_, 'a>) -> bool {
        m.is_literal(self.cmd)
    }

    /// The declared option that `word` starts with.
    #[inline(never)]
    fn option(&self, m: &Matches<'_, 'a>, word: &Word<'_>) -> Option<Named> {
        match (word.bytes(), long_name(word.bytes())) {
            (_, Some((_, name))) => self.named(m, Arg::LONG, name),
            ([b'-', letters @ ..], None) => self.short(m, first_char(letters)?),
            _ => None,
        }
    }

    pub(crate) fn asks_help(&self, m: &Matches<'_, 'a>, word: &Word<'_>) -> bool {
        is_help(word) && !self.is_literal(m) && self.option(m, word).is_none()
    }

    /// Whether `word`, where a `rest` could start, is an option or keyword instead. A command
    /// that has no options has none to misspell, so there a dash starts the text.
    pub(crate) fn precedes_rest(&self, m: &Matches<'_, 'a>, word: &Word<'_>) -> bool {
        let bytes = word.bytes();
        if self.cmd.uses & Arg::KEYWORD != 0 && self.named(m, Arg::KEYWORD, bytes).is_some() {
            return true;
        }
        let has_options = self.cmd.uses & (Arg::OPTION | Arg::UNKNOWN) != 0;
        !self.is_literal(m)
            && looks_like_option(bytes)
            && (bytes == b"--"
                || (has_options && bytes[0] == b'-')
                || self.option(m, word).is_some()
                || m.wants_help(self.cursor))
    }

    /// Begins the option or keyword that the bare `word` is, and says whether it is one.
    pub(crate) fn start_option(
        &mut self,
        m: &Matches<'_, 'a>,
        word: &Word<'a>,
    ) -> Result<bool, Failed> {
        let bytes = word.bytes();
        if looks_like_option(bytes) && !self.is_literal(m) {
            let Some((end, name)) = long_name(bytes) else {
                self.pending = Pending::Cluster(*word, 1);
                return Ok(true);
            };
            if let Some(named) = self.named(m, Arg::LONG, name) {
                let value = (end < bytes.len()).then_some(end + 1);
                return self.begin(m, named, word, value).map(|()| true);
            }
            if bytes == b"--" {
                self.ended = true;
                return Ok(true);
            }
            // A phone's dash before anything else is punctuation.
            if bytes[0] == b'-' || is_help(word) {
                return self.undeclared(m, word, 0..end).map(|()| true);
            }
        }
        if self.cmd.uses & Arg::KEYWORD != 0
            && self.is_satisfied()
            && let Some(named) = self.named(m, Arg::KEYWORD, bytes)
        {
            return self.begin(m, named, word, None).map(|()| true);
        }
        Ok(false)
    }

    /// Begins an occurrence of an option, whose value starts at offset `value` if it is attached.
    #[inline(never)]
    fn begin(
        &mut self,
        m: &Matches<'_, 'a>,
        named: Named,
        word: &Word<'a>,
        value: Option<usize>,
    ) -> Result<(), Failed> {
        let Named { slot, arg } = named;
        let problem = match (arg.arity, value) {
            (0, None) => {
                self.pending = Pending::Word(slot, *word);
                return Ok(());
            }
            (0, Some(_)) => Problem::UnexpectedValue(slot),
            _ if m.slots[slot].is_some() && !arg.is(Arg::REPEATED) && !self.replaying => {
                Problem::Repeated(slot)
            }
            (left, _) => {
                let word = value.map_or(*word, |offset| word.after(offset));
                self.pending = Pending::Values { named, left, word, attached: value.is_some() };
                return Ok(());
            }
        };
        Err(self.fail(m, problem, word))
    }

    /// Handles an option that is not declared, whose name is the bytes `name` of `word`.
    #[cold]
    fn undeclared(
        &mut self,
        m: &Matches<'_, 'a>,
        word: &Word<'a>,
        name: core::ops::Range<usize>,
    ) -> Result<(), Failed> {
        let (bytes, short) = (word.bytes(), name.start > 0);
        let last_letter = |letter| short && bytes[name.start..] == [letter];
        if last_letter(b'h') || is_long(word, "help") {
            return Err(m.ask_help(None));
        }
        if m.root.notes.version.is_some() && (last_letter(b'V') || is_long(word, "version")) {
            return Err(m.fail(Problem::Version, Some(word)));
        }
        if let Some(slot) = self.unknown_slot().filter(|_| name.start <= 1) {
            self.after_unknown = !bytes.contains(&b'=');
            self.pending = Pending::Word(slot, *word);
            return Ok(());
        }
        let whole = word.slice(0..bytes.iter().take_while(|&&byte| byte != b'=').count());
        let letter = (name.start > 1).then(|| word.slice(name));
        Err(self.fail(m, Problem::UnknownOption(self, whole), &letter.unwrap_or(whole)))
    }

    /// Goes on with an option. It gives no event when it has only moved on to another state.
    pub(crate) fn resume(&mut self, m: &Matches<'_, 'a>) -> Result<Option<Event<'a>>, Failed> {
        match self.pending {
            Pending::None => Ok(None),
            Pending::Word(slot, word) => {
                self.pending = Pending::None;
                Ok(Some(Event::Value(slot, word)))
            }
            Pending::Cluster(word, offset) => self.letter(m, &word, offset),
            Pending::Values { named, left, word, attached } => {
                let value = if attached { word } else { self.value(m, named, &word)? };
                self.pending = match left.saturating_sub(weight(named.arg, &value)) {
                    0 => Pending::None,
                    left => Pending::Values { named, left, word, attached: false },
                };
                Ok(Some(Event::Value(named.slot, value)))
            }
        }
    }

    fn letter(
        &mut self,
        m: &Matches<'_, 'a>,
        word: &Word<'a>,
        offset: usize,
    ) -> Result<Option<Event<'a>>, Failed> {
        let bytes = word.bytes();
        let letter = first_char(&bytes[offset..]);
        let end = offset + letter.map_or(1, char::len_utf8);
        let Some(named) = letter.and_then(|letter| self.short(m, letter)) else {
            return self.undeclared(m, word, offset..end).map(|()| None);
        };
        let value = match bytes.get(end) {
            Some(b'=') => Some(end + 1),
            None | Some(_) if named.arg.arity == 0 => {
                let more = end < bytes.len();
                self.pending = if more { Pending::Cluster(*word, end) } else { Pending::None };
                return Ok(Some(Event::Value(named.slot, *word)));
            }
            next => next.map(|_| end),
        };
        self.begin(m, named, word, value).map(|()| None)
    }

    /// The next word as a value of `option`, unless it is a declared option itself.
    fn value(
        &mut self,
        m: &Matches<'_, 'a>,
        named: Named,
        option: &Word<'a>,
    ) -> Result<Word<'a>, Failed> {
        let before = self.cursor;
        match m.next(&mut self.cursor)? {
            Some(word) if !(word.may_be_option() && self.is_option(m, &word)) => Ok(word),
            _ => {
                self.cursor = before;
                Err(self.fail(m, Problem::MissingValue(named.slot), option))
            }
        }
    }

    #[cold]
    fn is_option(&self, m: &Matches<'_, 'a>, word: &Word<'_>) -> bool {
        !self.is_literal(m)
            && (word.bytes() == b"--" || is_help(word) || self.option(m, word).is_some())
    }
}
