//! Finding the command that a name on the line stands for, and going down to it.

use super::progress::{CommandName, Fault, Found, Level};
use super::state::{Scope, Walk};
use super::token::is_help_option;
use crate::error::Problem;
use crate::render::{Message, Topic};
use crate::spec::Spec;
use crate::spec::tables::{Cmd, Set, Uses};
use crate::text::case::{Case, Folded};
use crate::text::storage::Text;
use crate::value::Failed;
use crate::words::Cursor;

/// A word's place in a command's name, which may have several words.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NamePart {
    First,
    Later,
}

impl NamePart {
    /// Returns the part that the word at `index` of a name is.
    pub(crate) fn at(index: usize) -> Self {
        if index == 0 { Self::First } else { Self::Later }
    }
}

/// Takes the next word, without any `@bot`, if it can be that `part` of a command's name.
#[inline(never)]
pub(crate) fn name_word<'a>(
    walk: &Walk<'_, 'a>,
    cursor: &mut Cursor,
    part: NamePart,
) -> Option<&'a str> {
    let word = match walk.scope.chat {
        Some(chat) => (chat.name_word)(walk, cursor, part == NamePart::First)?,
        None => walk.input.next_valid(cursor)?,
    };
    if !word.is_bare() && may_be_value(walk.level().cmd, part) {
        // Quotes mark a value wherever one can stand, so that any value can be written.
        return None;
    }
    word.raw.str()
}

/// Returns `true` if a value could stand in place of that `part` of a subcommand's name.
fn may_be_value(parent: &Cmd, part: NamePart) -> bool {
    part == NamePart::Later
        || parent.uses.any(Uses::POSITIONALS)
        || parent.set.is_some_and(|set| set.fallback.is_some())
}

/// Looks up the name at `at`, first in the tables and then among the undeclared names.
pub(super) fn find_command(walk: &Walk<'_, '_>, at: Cursor) -> Result<Option<Found>, Failed> {
    match find_declared(walk, at) {
        Some(name) => Ok(Some(Found::Declared(name))),
        None => find_undeclared(walk, at),
    }
}

/// Returns the subcommand whose declared name or alias is at `at`. The longest name wins.
pub(super) fn find_declared(walk: &Walk<'_, '_>, at: Cursor) -> Option<CommandName> {
    let mut end = at;
    let first = name_word(walk, &mut end, NamePart::First)?;
    if let Some(longest_name) = walk.scope.grammar.longest_name {
        return longest_name(walk, at, first, end);
    }
    let mut spec = walk.spec;
    let key = match spec.select(first.as_bytes()) {
        Some(key) => key,
        // The tables ignore the case of ASCII by themselves, but other letters must be folded.
        None if first.is_ascii() => return None,
        None => spec.select(Folded::new(walk.case(), first)?.as_str().as_bytes())?,
    };
    Some(CommandName { spec, key: Some(key), end })
}

/// Goes down to the subcommand whose name is at `at`, if that is one plain word in the hash table
/// of `set` itself. Returns the name's end, or `None` for any other name.
///
/// This is a shortcut for [`find_declared`] and [`enter`], and saves a fifth of a line's time.
#[inline(always)]
pub(super) fn enter_plain_name(
    walk: &mut Walk<'_, '_>,
    set: &'static Set,
    at: Cursor,
) -> Result<Option<Cursor>, Failed> {
    if walk.scope.chat.is_some() || walk.is_strict() {
        return Ok(None);
    }
    let mut end = at;
    let Some(word) = walk.input.next_plain(&mut end) else { return Ok(None) };
    let Some((key, cmd)) = set.find_one_word_name(word.bytes()) else { return Ok(None) };
    if cmd.is(Cmd::OVERLOAD | Cmd::GUARDED) {
        let spec = walk.spec.child(key.command);
        enter(walk, at, &CommandName { spec, key: Some(key.text), end })?;
    } else {
        let base = walk.slot_count();
        walk.spec.push(key.command, cmd);
        push_level(walk, base, at, end);
    }
    Ok(Some(end))
}

/// Looks up the name at `at` among the names that are not in the tables: `help`, abbreviations,
/// translations and dynamic commands.
pub(super) fn find_undeclared(walk: &Walk<'_, '_>, at: Cursor) -> Result<Option<Found>, Failed> {
    match walk.scope.search {
        Some(search) => (search.find)(walk, at),
        None => Ok(find_help(walk, at, Case::same)),
    }
}

/// Returns the names of the built-in `help`.
pub(super) fn help_names<'m>(walk: &Walk<'m, '_>) -> impl Iterator<Item = &'m str> + use<'m> {
    let Scope { locale, syntax, .. } = *walk.scope;
    let translated = (!locale.is_declared()).then(|| locale.message(Message::HelpName));
    ["help"].into_iter().chain(translated).chain(syntax.help_aliases.iter().copied())
}

/// Returns the built-in `help`, if `matches` accepts the word at `at` for one of its names.
pub(super) fn find_help(
    walk: &Walk<'_, '_>,
    at: Cursor,
    matches: fn(Case, &str, &str) -> bool,
) -> Option<Found> {
    let mut end = at;
    let word = name_word(walk, &mut end, NamePart::First).filter(|word| !word.is_empty())?;
    let is_named = help_names(walk).any(|name| matches(walk.name_case(), name, word));
    (is_named && !walk.spec.is_literal()).then_some(Found::Help { end })
}

/// Returns `true` if all that follows `at` is `--help` or `-h`.
#[inline(never)]
pub(super) fn only_asks_for_help(walk: &Walk<'_, '_>, mut at: Cursor) -> bool {
    let word = walk.input.next_valid(&mut at);
    word.is_some_and(|word| is_help_option(&word))
        && walk.input.is_blank(at)
        && !walk.spec.is_literal()
}

/// Goes down to the command whose `name` is at `at`, or to the overload that is being tried.
/// Fails if that command's guards refuse it.
pub(super) fn enter(walk: &mut Walk<'_, '_>, at: Cursor, name: &CommandName) -> Result<(), Failed> {
    let base = walk.slot_count();
    match walk.scope.grammar.overloads {
        Some(overloads) if name.spec.is(Cmd::OVERLOAD) => (overloads.choose)(walk, at, name),
        _ => walk.spec = name.spec,
    }
    admit(walk, base, at, name.end)
}

/// Asks the guards of `walk.spec`, and begins its level if they agree.
pub(super) fn admit(
    walk: &mut Walk<'_, '_>,
    base: usize,
    name: Cursor,
    name_end: Cursor,
) -> Result<(), Failed> {
    if walk.spec.is(Cmd::GUARDED) && is_refused(walk) {
        walk.name = Some(name);
        return Err(walk.fail(name_fault(walk, Problem::Denied, name, name_end)));
    }
    walk.name = None;
    push_level(walk, base, name, name_end);
    Ok(())
}

/// Asks the guards of `walk.spec`. If they refuse, it keeps their reason and returns `true`.
pub(super) fn is_refused(walk: &Walk<'_, '_>) -> bool {
    let Some(Err(reason)) = walk.scope.guards.map(|ask| ask(walk.spec.route.steps())) else {
        return false;
    };
    // Another overload may still be allowed, so then the error asks for the reason again.
    if let Some(reason) = reason.filter(|_| !walk.overloads.is_overloaded) {
        walk.input.scratch.parts().objection.get_or_init(|| Text::clipped(&reason));
    }
    true
}

/// Begins the level of `walk.spec`. Its slots start at `base`, and its name runs from `name` to
/// `start`.
#[inline(always)]
fn push_level(walk: &mut Walk<'_, '_>, base: usize, name: Cursor, start: Cursor) {
    let cmd = walk.spec.cmd;
    // `Grammar::of` refuses at compile time a tree that is too deep for this.
    _ = walk.levels.try_push(Level { cmd, name, start, base, depth: walk.spec.route.len() });
    walk.base = base;
    walk.flags |= walk.spec.flags();
    walk.uses = walk.uses.union(cmd.uses);
}

/// Returns a fault that points at the name from `at` to `end`.
#[cold]
pub(super) fn name_fault<'a>(
    walk: &Walk<'_, 'a>,
    problem: Problem,
    at: Cursor,
    end: Cursor,
) -> Fault<'a> {
    let start = walk.peek(at).map_or(end.at, |first| first.start.min(end.at));
    Fault::within(problem, start, end.at)
}

/// A command that the line may name next.
#[derive(Clone, Copy)]
pub(super) struct Subcommand<'s> {
    pub(super) topic: Topic<'s>,
    /// Asks whether its guards let the user run it.
    is_allowed: &'s dyn Fn() -> bool,
    /// Its index, if it is a dynamic command.
    pub(super) dynamic: Option<usize>,
}

impl Subcommand<'_> {
    /// Returns `true` if completion and abbreviations may reveal the command.
    pub(super) fn is_listed(&self) -> bool {
        !self.topic.spec.is_hidden() && (self.is_allowed)()
    }
}

/// Visits the commands one level below `parent`, including hidden and refused ones.
pub(super) fn each_subcommand(
    walk: &Walk<'_, '_>,
    parent: &Spec,
    visit: &mut dyn FnMut(&Subcommand<'_>),
) {
    for spec in parent.commands().filter(|spec| !spec.cmd.is(Cmd::FALLBACK)) {
        let is_allowed = &|| walk.allows(&spec);
        visit(&Subcommand { topic: walk.topic(spec), is_allowed, dynamic: None });
    }
    if let Some(dynamic) = walk.scope.dynamic.filter(|_| parent.is_root()) {
        dynamic.each(&mut |index, spec, label, is_allowed| {
            let topic = Topic { spec, label, locale: walk.scope.locale };
            visit(&Subcommand { topic, is_allowed, dynamic: Some(index) });
        });
    }
}
