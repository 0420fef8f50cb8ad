//! The rules for commands' names that one look-up in the tables can't find: names of several
//! words, case-sensitive names, abbreviations, translations and dynamic commands.

use core::ops::ControlFlow;

use crate::error::Problem;
use crate::help::Help;
use crate::parse::names::{NamePart, each_subcommand, find_help, name_fault, name_word};
use crate::parse::progress::{CommandName, Fault, Found};
use crate::parse::state::{Search, Walk};
use crate::render::Topic;
use crate::spec::tables::Cmd;
use crate::text::case::{Case, Folded};
use crate::text::storage::Text;
use crate::text::unicode::is_invisible;
use crate::value::Failed;
use crate::words::{Cursor, Dialect};

/// Returns the longest declared name at `at`, whose `first` word ends at `end`.
pub(in crate::parse) fn longest_name(
    walk: &Walk<'_, '_>,
    at: Cursor,
    first: &str,
    mut end: Cursor,
) -> Option<CommandName> {
    let set = walk.spec.cmd.set?;
    let mut typed = Folded::new(walk.case(), first)?;
    let mut longest = None;
    for words in 1.. {
        let name = typed.as_str().as_bytes();
        _ = walk.spec.each_named(name, &mut |parent, key, cmd| {
            if !has_declared_case(walk, cmd, at, end) {
                return ControlFlow::Continue(());
            }
            let spec = parent.child(key.command);
            longest = Some(CommandName { spec, key: Some(key.text), end });
            ControlFlow::Break(())
        });
        if words >= set.longest || !set.search(name).may_go_on() {
            break;
        }
        let Some(word) = name_word(walk, &mut end, NamePart::Later) else { break };
        if !typed.push_word(walk.case(), word, false) {
            break;
        }
    }
    longest
}

/// Returns `false` if `cmd` is case-sensitive, and the name from `at` to `end` has another case.
pub(super) fn has_declared_case(walk: &Walk<'_, '_>, cmd: &Cmd, at: Cursor, end: Cursor) -> bool {
    let is_case_sensitive = cmd.is(Cmd::EXACT_CASE) || walk.is_strict();
    let is_typed = |name: &&str| is_typed_exactly(walk, name, at, end);
    !is_case_sensitive || is_typed(&cmd.name) || cmd.notes.aliases.iter().any(is_typed)
}

fn is_typed_exactly(walk: &Walk<'_, '_>, name: &str, mut cursor: Cursor, end: Cursor) -> bool {
    let mut rest = name;
    let mut part = NamePart::First;
    while let Some(word) = name_word(walk, &mut cursor, part) {
        let visible = word.trim_matches(is_invisible);
        let Some(after) = rest.strip_prefix(word).or(rest.strip_prefix(visible)) else { break };
        match after.strip_prefix(' ') {
            Some(next) => rest = next,
            None => return after.is_empty() && cursor == end,
        }
        part = NamePart::Later;
    }
    false
}

pub(in crate::parse) static SEARCH: Search = Search { find, keep_ambiguous, separate: None };

/// How much of each word of a name must be typed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Precision {
    Whole,
    Abbreviated,
}

/// How well the typed words match a name. The greater score wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    /// How many of the name's words match.
    words: usize,
    /// Whether those are all of its words.
    is_complete: bool,
}

/// The command whose name matches best.
struct Best {
    score: Score,
    end: Cursor,
    found: Found,
    /// Whether another command matches equally well.
    is_ambiguous: bool,
}

/// Looks up a name that is not in the tables. Fails if it abbreviates several commands.
fn find(walk: &Walk<'_, '_>, at: Cursor) -> Result<Option<Found>, Failed> {
    if let Some(found) = find_whole(walk, at) {
        return Ok(Some(found));
    }
    if !walk.scope.syntax.abbreviations {
        return Ok(None);
    }
    match best_match(walk, at, Precision::Abbreviated) {
        Some(best) if best.is_ambiguous => {
            let mut cursor = at;
            let first = name_word(walk, &mut cursor, NamePart::First).unwrap_or_default();
            let fault = name_fault(walk, Problem::AmbiguousCommand, at, best.end);
            Err(walk.fail(Fault { text: first.as_bytes(), name: Some(at), ..fault }))
        }
        Some(best) => Ok(Some(best.found)),
        None => Ok(find_help(walk, at, Case::starts)),
    }
}

/// Returns the command whose whole name is at `at`. In any language, the static set's names come
/// first, then `help`, and then the dynamic commands.
fn find_whole(walk: &Walk<'_, '_>, at: Cursor) -> Option<Found> {
    // With no translations, the caller has already tried the static set's names.
    let may_skip_search = walk.height() == 0 && walk.scope.locale.is_declared();
    let dynamic = walk.scope.dynamic.filter(|_| may_skip_search);
    let found = match dynamic.and_then(|dynamic| dynamic.named(walk, at)) {
        Some((command, end)) => Some(Found::Dynamic { command, end }),
        None => best_match(walk, at, Precision::Whole).map(|best| best.found),
    };
    match found {
        Some(Found::Declared(_)) => found,
        _ => find_help(walk, at, Case::same).or(found),
    }
}

fn keep_ambiguous(walk: &Walk<'_, '_>, at: Cursor, help: &mut Help) {
    let best = best_match(walk, at, Precision::Abbreviated).map(|best| best.score);
    let matches_best = |topic: &Topic<'_>| {
        score(walk, topic, at, Precision::Abbreviated).map(|(score, _)| score) == best
    };
    help.restrict(&|spec| matches_best(&walk.topic(*spec)));
    let locale = walk.scope.locale;
    help.0.dynamic.0.retain(|(spec, label)| {
        matches_best(&Topic { spec: *spec, label: label.as_ref(), locale })
    });
}

fn best_match(walk: &Walk<'_, '_>, at: Cursor, precision: Precision) -> Option<Best> {
    let mut best = None::<Best>;
    let mut best_name = Text::new();
    each_subcommand(walk, &walk.spec, &mut |subcommand| {
        if precision == Precision::Abbreviated && !subcommand.is_listed() {
            return;
        }
        let topic = &subcommand.topic;
        let Some((score, end)) = score(walk, topic, at, precision) else { return };
        let name = Text::<128>::clipped(&topic.declared_name());
        match &mut best {
            Some(best) if best.score > score => {}
            // Overloads share their name, so they are not ambiguous.
            Some(best) if best.score == score => best.is_ambiguous |= name != best_name,
            _ => {
                let found = match subcommand.dynamic {
                    Some(command) => Found::Dynamic { command, end },
                    None => Found::Declared(CommandName { spec: topic.spec, key: None, end }),
                };
                best = Some(Best { score, end, found, is_ambiguous: false });
                best_name = name;
            }
        }
    });
    best
}

/// Returns the best score among the names of `topic`, and where that name ends on the line.
fn score(
    walk: &Walk<'_, '_>,
    topic: &Topic<'_>,
    at: Cursor,
    precision: Precision,
) -> Option<(Score, Cursor)> {
    let case = walk.case_of(topic.spec.cmd.is(Cmd::EXACT_CASE));
    let matches = |declared: &str, typed: &str| match precision {
        Precision::Whole => is_same_word(walk, case, declared, typed),
        Precision::Abbreviated => !typed.is_empty() && case.starts(declared, typed),
    };
    let mut best = None::<(Score, Cursor)>;
    topic.spellings(&mut |name| {
        let mut end = at;
        let mut score = Score { words: 0, is_complete: true };
        for declared in name.split_ascii_whitespace() {
            let mut next = end;
            let typed = name_word(walk, &mut next, NamePart::at(score.words));
            if !typed.is_some_and(|typed| matches(declared, typed)) {
                score.is_complete = false;
                break;
            }
            end = next;
            score.words += 1;
        }
        // At the end of the line, an abbreviation may also leave out a name's last words.
        let is_match =
            score.is_complete || (precision == Precision::Abbreviated && walk.input.is_blank(end));
        if score.words > 0 && is_match && best.is_none_or(|(other, _)| score > other) {
            best = Some((score, end));
        }
    });
    best
}

/// Returns `true` if `typed` is the word `declared`. A chat's menu can't have a `-` in a name, so
/// in that dialect `_` stands for one.
pub(super) fn is_same_word(walk: &Walk<'_, '_>, case: Case, declared: &str, typed: &str) -> bool {
    let dashed = |c| if c == '_' { '-' } else { c };
    case.same(declared, typed)
        || (walk.scope.syntax.dialect == Dialect::Chat
            && case.fold(declared).eq(case.fold(typed).map(dashed)))
}

/// Removes the commands that the user may not run from a help page.
pub(in crate::parse) fn restrict_help(walk: &Walk<'_, '_>, help: &mut Help) {
    if walk.scope.guards.is_some() {
        help.restrict(&|spec| walk.allows(spec));
    }
}
