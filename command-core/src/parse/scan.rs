//! The search through every name on offer, for what the compiled table can't hold: abbreviations,
//! translations, and commands added at run time.

use core::fmt::{self, Display};

use super::Matches;
use super::explain::Problem;
use super::matches::Offer;
use super::select::{Found, Name, Precision};
use crate::text::storage::Text;
use crate::value::Failed;
use crate::words::Cursor;

/// How well the words at a cursor fit a name. The greater fit wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    words: usize,
    /// Whether each of the name's words has one on the line.
    complete: bool,
}

fn fit(
    m: &Matches<'_, '_>,
    offer: &Offer<'_>,
    at: Cursor,
    precision: Precision,
) -> Option<(Fit, Cursor)> {
    if precision == Precision::Abbreviated && !offer.is_listed() {
        return None;
    }
    let (case, mut best) = (offer.topic.spec.cmd.case(), None::<(Fit, Cursor)>);
    offer.topic.spellings(&mut |name| {
        let (mut end, mut fit) = (at, Fit { words: 0, complete: true });
        for part in name.split_ascii_whitespace() {
            let mut next = end;
            fit.complete =
                m.name_word(&mut next, fit.words == 0).is_some_and(|word| match precision {
                    Precision::Whole => case.same(part, word),
                    Precision::Abbreviated => !word.is_empty() && case.starts(part, word),
                });
            if !fit.complete {
                break;
            }
            (end, fit.words) = (next, fit.words + 1);
        }
        let counts = fit.complete || (precision == Precision::Abbreviated && m.is_blank(end));
        if fit.words > 0 && counts && best.is_none_or(|(other, _)| fit > other) {
            best = Some((fit, end));
        }
    });
    best
}

pub(crate) fn scan(
    m: &Matches<'_, '_>,
    at: Cursor,
    precision: Precision,
) -> Result<Option<Found>, Failed> {
    let (mut best, mut leader, mut rivals) = (None::<(Fit, Found)>, Text::new(), false);
    m.offers(m.spec(), &mut |offer| {
        let Some((fit, end)) = fit(m, &offer, at, precision) else { return };
        let name = offer.guest.map_or(Name::For(offer.topic.spec.name()), Name::DynamicCommand);
        // Overloads share their name, and are no rivals.
        let declared = Text::<128>::clipped(&offer.topic.declared_name());
        match best {
            Some((other, _)) if other > fit => {}
            Some((other, _)) if other == fit => rivals |= declared != leader,
            _ => (best, leader, rivals) = (Some((fit, Found { end, name })), declared, false),
        }
    });
    match best {
        Some((best, found)) if rivals && precision == Precision::Abbreviated => {
            let is_rival =
                |offer: &Offer<'_>| fit(m, offer, at, precision).is_some_and(|f| f.0 == best);
            let names = fmt::from_fn(|f| m.list_commands(&is_rival).fmt(f));
            Err(m.fail(Problem::Ambiguous([at, found.end], &names), None))
        }
        _ => Ok(best.map(|(_, found)| found)),
    }
}
