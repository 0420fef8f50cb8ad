//! A search through the names of every subcommand, for those that the tables can't hold:
//! abbreviations, translations and dynamic commands.

use crate::error::Problem;
use crate::help::Help;
use crate::parse::fault::Fault;
use crate::parse::names::{NamePart, each_subcommand, find_help, name_fault, name_word};
use crate::parse::position::{CommandName, Found};
use crate::parse::state::{Search, Walk};
use crate::render::Topic;
use crate::spec::tables::Cmd;
use crate::text::case::Case;
use crate::text::storage::Text;
use crate::value::Failed;
use crate::words::{Cursor, Dialect};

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

/// Returns what the name at `at` stands for. Fails if it abbreviates several commands.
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
