//! The search through every name on offer, for what the tables can't hold: abbreviations,
//! translations, and dynamic commands.

use crate::error::Problem;
use crate::help::Help;
use crate::parse::fault::Fault;
use crate::parse::names::{Subcommand, each_subcommand, help, name_word, span};
use crate::parse::state::{CommandName, Found, Search, Walk};
use crate::render::Topic;
use crate::spec::tables::Cmd;
use crate::text::case::Case;
use crate::text::storage::Text;
use crate::value::Failed;
use crate::words::{Cursor, Dialect};

pub(in crate::parse) static SEARCH: Search = Search { find, keep_rivals, separate: None };

#[derive(Clone, Copy, PartialEq, Eq)]
enum Precision {
    Whole,
    Abbreviated,
}

/// How well the words at a cursor fit a name. The greater fit wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    words: usize,
    /// Whether each of the name's words has one on the line.
    complete: bool,
}

/// The command that fits best.
struct Best {
    fit: Fit,
    end: Cursor,
    found: Found,
    /// Whether another fits as well.
    has_rival: bool,
}

fn find(walk: &Walk<'_, '_>, at: Cursor) -> Result<Option<Found>, Failed> {
    // A dynamic command never takes a name from the static set or from `help`, in any language.
    let dynamic =
        walk.scope.dynamic.filter(|_| walk.height() == 0 && walk.scope.locale.is_declared());
    let whole = match dynamic.and_then(|dynamic| dynamic.named(walk, at)) {
        Some((index, end)) => Some(Found::Dynamic(index, end)),
        None => best(walk, at, Precision::Whole).map(|best| best.found),
    };
    let whole = match whole {
        Some(Found::Declared(_)) => whole,
        _ => help(walk, at, Case::same).or(whole),
    };
    if whole.is_some() || !walk.scope.syntax.abbreviations {
        return Ok(whole);
    }
    match best(walk, at, Precision::Abbreviated) {
        Some(best) if best.has_rival => {
            let (start, end) = span(walk, at, best.end);
            let mut fault = Fault::within(Problem::AmbiguousCommand, start, end);
            fault.text = name_word(walk, &mut { at }, true).unwrap_or_default().as_bytes();
            fault.name = Some(at);
            Err(walk.fail(fault))
        }
        Some(best) => Ok(Some(best.found)),
        None => Ok(help(walk, at, Case::starts)),
    }
}

fn keep_rivals(walk: &Walk<'_, '_>, at: Cursor, help: &mut Help) {
    let wanted = best(walk, at, Precision::Abbreviated).map(|best| best.fit);
    let is_rival =
        |topic| fit(walk, &topic, at, Precision::Abbreviated).map(|(fit, _)| fit) == wanted;
    help.restrict(&|spec| is_rival(walk.topic(*spec)));
    let locale = walk.scope.locale;
    help.0.dynamic.0.retain(|(spec, label)| {
        let topic = Topic { spec: *spec, label: label.as_ref(), locale };
        fit(walk, &topic, at, Precision::Abbreviated).map(|(fit, _)| fit) == wanted
    });
}

fn best(walk: &Walk<'_, '_>, at: Cursor, precision: Precision) -> Option<Best> {
    let mut best = None::<Best>;
    let mut leader = Text::new();
    each_subcommand(walk, &walk.spec, &mut |offer: &Subcommand<'_>| {
        if precision == Precision::Abbreviated && !offer.is_listed() {
            return;
        }
        let Some((fit, end)) = fit(walk, &offer.topic, at, precision) else { return };
        // Overloads share their name, and are no rivals.
        let declared = Text::<128>::clipped(&offer.topic.declared_name());
        match &mut best {
            Some(best) if best.fit > fit => {}
            Some(best) if best.fit == fit => best.has_rival |= declared != leader,
            _ => {
                let found = match offer.dynamic {
                    Some(index) => Found::Dynamic(index, end),
                    None => Found::Declared(CommandName { spec: offer.topic.spec, key: None, end }),
                };
                best = Some(Best { fit, end, found, has_rival: false });
                leader = declared;
            }
        }
    });
    best
}

/// The best fit among the names of `topic`, and where it ends.
fn fit(
    walk: &Walk<'_, '_>,
    topic: &Topic<'_>,
    at: Cursor,
    precision: Precision,
) -> Option<(Fit, Cursor)> {
    let case = walk.case_of(topic.spec.cmd.is(Cmd::EXACT_CASE));
    let mut best = None::<(Fit, Cursor)>;
    topic.spellings(&mut |name| {
        let mut end = at;
        let mut fit = Fit { words: 0, complete: true };
        for part in name.split_ascii_whitespace() {
            let mut next = end;
            fit.complete =
                name_word(walk, &mut next, fit.words == 0).is_some_and(|word| match precision {
                    Precision::Whole => is_same_word(walk, case, part, word),
                    Precision::Abbreviated => !word.is_empty() && case.starts(part, word),
                });
            if !fit.complete {
                break;
            }
            end = next;
            fit.words += 1;
        }
        let counts =
            fit.complete || (precision == Precision::Abbreviated && walk.input.is_blank(end));
        if fit.words > 0 && counts && best.is_none_or(|(other, _)| fit > other) {
            best = Some((fit, end));
        }
    });
    best
}

/// A chat's menu can't have a `-` in a name, so there `_` stands for one.
pub(super) fn is_same_word(walk: &Walk<'_, '_>, case: Case, declared: &str, typed: &str) -> bool {
    let dashed = |c| if c == '_' { '-' } else { c };
    case.same(declared, typed)
        || (walk.scope.syntax.dialect == Dialect::Chat
            && case.fold(declared).eq(case.fold(typed).map(dashed)))
}
