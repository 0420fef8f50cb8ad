//! Finding what a name on the line stands for.

use super::state::{Found, Name, Walk};
use crate::render::{Message, Topic};
use crate::spec::Spec;
use crate::spec::tables::{Cmd, Uses, alike};
use crate::text::case::{Case, Folded};
use crate::value::Failed;
use crate::words::{Cursor, Word, long_name};

/// `word`, which follows `at`, as part of a name: without `@bot`, and only if it can be part of one.
#[inline(always)]
fn as_name<'a>(
    walk: &Walk<'_, 'a>,
    at: Cursor,
    word: &Word<'a>,
    is_first: bool,
) -> Option<&'a str> {
    // Quotes mark a value wherever one can stand, which is what lets any value be written.
    let value_fits = |cmd: &Cmd| {
        !is_first
            || cmd.uses.any(Uses::POSITIONALS)
            || cmd.set.is_some_and(|set| set.fallback.is_some())
    };
    let text = word.raw.str().filter(|_| word.is_bare() || !value_fits(walk.level.cmd))?;
    let syntax = walk.scope.syntax;
    Some(match syntax.chat {
        Some(chat) if at.at == walk.input.start => (chat.name)(syntax, text),
        _ => text,
    })
}

/// The next word, if it can be the first of a name or, as `is_first` says, a later one.
#[inline(never)]
pub(crate) fn name_word<'a>(
    walk: &Walk<'_, 'a>,
    cursor: &mut Cursor,
    is_first: bool,
) -> Option<&'a str> {
    let at = *cursor;
    as_name(walk, at, &walk.input.next_sound(cursor)?, is_first)
}

/// The longest declared name at `at`.
#[inline(always)]
pub(super) fn declared(walk: &Walk<'_, '_>, at: Cursor) -> Option<Name> {
    let mut name = Name { spec: walk.spec, key: None, end: at };
    let word = walk.input.next_inline(&mut name.end).ok()??;
    let word = as_name(walk, at, &word, true)?;
    name.key = name.spec.select(word.as_bytes());
    if name.key.is_none() {
        name.key = select_folded(walk, &mut name.spec, word);
    }
    if let Some(longest) = walk.scope.grammar.longest_name {
        // The names of a flattened set are not known to the derive that marks stems.
        let may_go_on = walk.level.cmd.set.is_some_and(|set| {
            set.longest > 1 && (name.key.is_none() || !set.flattened.is_empty())
        });
        if may_go_on || name.spec.cmd.is(Cmd::STEM | Cmd::EXACT_CASE) {
            return longest(walk, at);
        }
    }
    name.key.map(|_| name)
}

/// The tables ignore the case of ASCII by themselves, and other letters are folded first.
#[cold]
#[inline(never)]
fn select_folded(walk: &Walk<'_, '_>, spec: &mut Spec, word: &str) -> Option<&'static str> {
    if word.bytes().all(|byte| byte.is_ascii()) {
        return None;
    }
    spec.select(Folded::new(walk.case(), word)?.as_str().as_bytes())
}

/// The name at `at` that is not a declared one: `help`, or what the settings add.
#[inline(never)]
pub(super) fn undeclared(walk: &Walk<'_, '_>, at: Cursor) -> Result<Option<Found>, Failed> {
    match walk.scope.search {
        Some(search) => (search.find)(walk, at),
        None => Ok(help(walk, at, Case::same)),
    }
}

#[inline(never)]
pub(super) fn find(walk: &Walk<'_, '_>, at: Cursor) -> Result<Option<Found>, Failed> {
    match declared(walk, at) {
        Some(name) => Ok(Some(Found::Declared(name))),
        None => undeclared(walk, at),
    }
}

/// The built-in `help`, if the word at `at` passes `test` against its name in either language.
pub(super) fn help(
    walk: &Walk<'_, '_>,
    mut at: Cursor,
    test: fn(Case, &str, &str) -> bool,
) -> Option<Found> {
    let word = name_word(walk, &mut at, true).filter(|word| !word.is_empty())?;
    let locale = walk.scope.locale;
    let is_named = test(walk.case(), "help", word)
        || (!locale.is_declared() && test(walk.case(), locale.message(Message::HelpName), word));
    (is_named && !walk.spec.is_literal()).then_some(Found::Help(at))
}

/// Whether `word` is the long option `name`, which is ASCII.
#[inline(never)]
pub(super) fn is_long(word: &Word<'_>, name: &str) -> bool {
    long_name(word.bytes()).is_some_and(|(_, typed)| alike(typed, name.as_bytes()))
}

#[inline(never)]
pub(super) fn is_help_option(word: &Word<'_>) -> bool {
    word.is_bare() && (word.bytes() == b"-h" || is_long(word, "help"))
}

/// Whether all that is left is `--help` or `-h`.
#[inline(never)]
pub(super) fn wants_help(walk: &Walk<'_, '_>, mut at: Cursor) -> bool {
    let word = walk.input.next_sound(&mut at);
    word.is_some_and(|word| is_help_option(&word))
        && walk.input.is_blank(at)
        && !walk.spec.is_literal()
}

/// The start and the end of the words from `at` to `end`.
pub(super) fn span(walk: &Walk<'_, '_>, mut at: Cursor, end: Cursor) -> (usize, usize) {
    let first = walk.input.next_sound(&mut at);
    (first.map_or(end.at, |word| word.start.min(end.at)), end.at)
}

/// A command that the line may name.
#[derive(Clone, Copy)]
pub(crate) struct Offer<'o> {
    pub(crate) topic: Topic<'o>,
    allowed: bool,
    /// Its index, if it is a dynamic command.
    pub(super) dynamic: Option<usize>,
}

impl Offer<'_> {
    /// Whether completion and abbreviations may reveal it.
    pub(crate) fn is_listed(&self) -> bool {
        self.allowed && !self.topic.spec.is_hidden()
    }
}

/// Visits the commands one level below `parent`, hidden and refused ones too.
pub(crate) fn offers(walk: &Walk<'_, '_>, parent: &Spec, visit: &mut dyn FnMut(&Offer<'_>)) {
    for spec in parent.commands().filter(|spec| !spec.cmd.is(Cmd::FALLBACK)) {
        visit(&Offer { topic: walk.topic(spec), allowed: walk.allows(&spec), dynamic: None });
    }
    if let Some(dynamic) = walk.scope.dynamic.filter(|_| parent.is_root()) {
        dynamic.each(&mut |index, spec, label, allowed| {
            let topic = Topic { spec, label, locale: walk.scope.locale };
            visit(&Offer { topic, allowed, dynamic: Some(index) });
        });
    }
}
