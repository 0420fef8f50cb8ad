//! Finding what a name on the line stands for.

use super::state::{CommandName, Found, Longest, Scope, Walk};
use crate::render::{Message, Topic};
use crate::spec::Spec;
use crate::spec::tables::{Cmd, Key, Set, Uses, alike};
use crate::text::case::{Case, Folded};
use crate::value::Failed;
use crate::words::{Cursor, Word, long_name, looks_like_option};

/// The next word without `@bot`, if it can be the first of a name or, as `is_first` says, a later one.
#[inline(never)]
pub(crate) fn name_word<'a>(
    walk: &Walk<'_, 'a>,
    cursor: &mut Cursor,
    is_first: bool,
) -> Option<&'a str> {
    let word = match walk.scope.chat {
        Some(chat) => (chat.name)(
            walk.scope,
            &walk.input,
            cursor,
            walk.is_help_topic && is_first && walk.height() == 0,
        )?,
        None => walk.input.next_sound(cursor)?,
    };
    // Quotes mark a value wherever one can stand, which is what lets any value be written.
    let value_fits = |cmd: &Cmd| {
        !is_first
            || cmd.uses.any(Uses::POSITIONALS)
            || cmd.set.is_some_and(|set| set.fallback.is_some())
    };
    word.raw.str().filter(|_| word.is_bare() || !value_fits(walk.level().cmd))
}

/// The first word of a name.
#[derive(Clone, Copy)]
pub(super) struct FirstWord<'a> {
    text: &'a str,
    pub(super) end: Cursor,
}

impl<'a> FirstWord<'a> {
    #[inline(always)]
    pub(super) fn at(walk: &Walk<'_, 'a>, at: Cursor) -> Option<Self> {
        let mut end = at;
        let plain = if walk.scope.chat.is_none() { walk.input.next_plain(&mut end) } else { None };
        let text = match plain {
            Some((text, _)) => text,
            None => {
                // Only a copy goes out of line, so that `end` stays in registers.
                core::hint::cold_path();
                let mut moved = at;
                let text = name_word(walk, &mut moved, true)?;
                end = moved;
                text
            }
        };
        Some(Self { text, end })
    }

    /// The set's own key and command that this is the whole name of, if no rule has a say in that.
    #[inline(always)]
    pub(super) fn command(
        &self,
        walk: &Walk<'_, '_>,
        set: &'static Set,
    ) -> Option<(&'static Key, &'static Cmd)> {
        let mut keys = set.search(self.text.as_bytes());
        if keys.may_go_on() || walk.is_strict() {
            return None;
        }
        let key = keys.advance()?;
        let cmd = set.commands.get(usize::from(key.command))?;
        (!cmd.is(Cmd::EXACT_CASE)).then_some((key, cmd))
    }

    /// The longest declared name that starts with this word, which is at `at`.
    #[inline(always)]
    pub(super) fn name(
        &self,
        walk: &Walk<'_, '_>,
        set: &'static Set,
        at: Cursor,
    ) -> Option<CommandName> {
        let mut keys = set.search(self.text.as_bytes());
        let may_go_on = keys.may_go_on() || walk.is_strict();
        let key = keys.advance();
        let longest = |longest: Longest| longest(walk, at, self.text, self.end);
        let rule = walk.scope.grammar.longest_name;
        // The tables ignore the case of ASCII by themselves, and other letters are folded first.
        let needs_folding = key.is_none() && !self.text.bytes().all(|byte| byte.is_ascii());
        if rule.is_some() && (may_go_on || needs_folding) {
            return rule.and_then(longest);
        }
        let mut spec = walk.spec;
        let key = match key {
            Some(key) => {
                spec.descend(key.command);
                key.text
            }
            None if needs_folding => select_folded(walk, &mut spec, self.text)?,
            None => spec.select_flattened(set, self.text.as_bytes())?,
        };
        if spec.cmd.is(Cmd::EXACT_CASE) {
            rule.and_then(longest)
        } else {
            Some(CommandName { spec, key: Some(key), end: self.end })
        }
    }

    pub(super) fn may_be_option(&self) -> bool {
        self.text.starts_with('-') || looks_like_option(self.text.as_bytes())
    }
}

#[cold]
#[inline(never)]
fn select_folded(walk: &Walk<'_, '_>, spec: &mut Spec, word: &str) -> Option<&'static str> {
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
    match walk.level().cmd.set.and_then(|set| FirstWord::at(walk, at)?.name(walk, set, at)) {
        Some(name) => Ok(Some(Found::Declared(name))),
        None => undeclared(walk, at),
    }
}

/// The names of the built-in `help`.
pub(super) fn help_names<'m>(walk: &Walk<'m, '_>) -> impl Iterator<Item = &'m str> + use<'m> {
    let Scope { locale, syntax, .. } = *walk.scope;
    let translated = (!locale.is_declared()).then(|| locale.message(Message::HelpName));
    ["help"].into_iter().chain(translated).chain(syntax.help_aliases.iter().copied())
}

/// The built-in `help`, if the word at `at` passes `test` against one of its names.
pub(super) fn help(
    walk: &Walk<'_, '_>,
    mut at: Cursor,
    test: fn(Case, &str, &str) -> bool,
) -> Option<Found> {
    let word = name_word(walk, &mut at, true).filter(|word| !word.is_empty())?;
    let case = walk.case_of(false);
    let is_named = help_names(walk).any(|name| test(case, name, word));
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
pub(crate) struct Subcommand<'o> {
    pub(crate) topic: Topic<'o>,
    allowed: bool,
    /// Its index, if it is a dynamic command.
    pub(super) dynamic: Option<usize>,
}

impl Subcommand<'_> {
    /// Whether completion and abbreviations may reveal it.
    pub(crate) fn is_listed(&self) -> bool {
        self.allowed && !self.topic.spec.is_hidden()
    }
}

/// Visits the commands one level below `parent`, hidden and refused ones too.
pub(crate) fn each_subcommand(
    walk: &Walk<'_, '_>,
    parent: &Spec,
    visit: &mut dyn FnMut(&Subcommand<'_>),
) {
    for spec in parent.commands().filter(|spec| !spec.cmd.is(Cmd::FALLBACK)) {
        visit(&Subcommand { topic: walk.topic(spec), allowed: walk.allows(&spec), dynamic: None });
    }
    if let Some(dynamic) = walk.scope.dynamic.filter(|_| parent.is_root()) {
        dynamic.each(&mut |index, spec, label, allowed| {
            let topic = Topic { spec, label, locale: walk.scope.locale };
            visit(&Subcommand { topic, allowed, dynamic: Some(index) });
        });
    }
}
