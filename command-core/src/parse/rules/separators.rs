//! Names with an argument joined to them, which a chat shows as one link: `/del_42`.

use alloc::string::String;
use alloc::vec::Vec;

use super::names::{SEARCH, is_same_word};
use crate::parse::names::{NamePart, each_subcommand, help_names, name_word};
use crate::parse::state::{Search, Walk};
use crate::render::Topic;
use crate::words::{Cursor, Source};

pub(in crate::parse) const SEARCH_AND_SEPARATE: Search =
    Search { separate: Some(separate), ..SEARCH };

/// Rewrites the line with spaces for the separators after names. Returns `true` if it had any.
#[inline]
fn separate(walk: &mut Walk<'_, '_>) -> bool {
    let (Source::Line(line), start) = (walk.input.source, walk.input.start) else { return false };
    let mut end = Cursor::new(start);
    let rewritten = &walk.input.scratch.parts().rewritten;
    let first =
        name_word(walk, &mut end, NamePart::First).filter(|word| line[start..].starts_with(word));
    let Some(first) = first.filter(|_| rewritten.get().is_none()) else { return false };
    let places = places(walk, first);
    let Some(&earliest) = places.first() else { return false };
    let is_cut = |(at, c): (usize, char)| if places.contains(&at) { ' ' } else { c };
    let spaced: String = first.char_indices().map(is_cut).collect();
    // `@bot` stays with the name.
    let (name, arguments) = spaced.split_at(earliest);
    let parts =
        [&line[..start], name, &line[start + first.len()..end.at], arguments, &line[end.at..]];
    walk.input.source =
        Source::Line(&rewritten.get_or_init(|| (parts.concat(), start + earliest)).0);
    true
}

/// Returns the offsets in `word` of the separators that end a word of a command's name.
#[inline]
fn places(walk: &Walk<'_, '_>, word: &str) -> Vec<usize> {
    let mut places = Vec::new();
    let mut parent = None::<Topic<'_>>;
    let mut from = 0;
    while from < word.len() {
        let mut best = None;
        let mut consider = |topic: Option<&Topic<'_>>, name: &str| {
            let ends = word_ends(walk, name, word, from);
            if ends.last() > best.as_ref().and_then(|(ends, _): &(Vec<_>, _)| ends.last()) {
                best = Some((ends, topic.map(|topic| topic.spec)));
            }
        };
        let mut offer =
            |topic: &Topic<'_>| topic.spellings(&mut |name| consider(Some(topic), name));
        match parent {
            Some(parent) => parent.spec.commands().for_each(|spec| offer(&parent.to(spec))),
            None => each_subcommand(walk, &walk.spec, &mut |each| offer(&each.topic)),
        }
        help_names(walk).for_each(|name| consider(None, name));
        let Some((ends, spec)) = best else { break };
        places.extend(ends.iter().filter(|&&end| end < word.len()));
        from = ends.last().map_or(word.len(), |end| end + 1);
        match spec.filter(|spec| spec.cmd.set.is_some()) {
            Some(spec) => parent = Some(walk.topic(spec)),
            None => break,
        }
    }
    places
}

/// Returns the offset where each word of `name` ends, if `word` has them all from `from` on.
/// Otherwise it returns an empty list.
#[inline]
fn word_ends(walk: &Walk<'_, '_>, name: &str, word: &str, mut from: usize) -> Vec<usize> {
    let separators = walk.scope.syntax.address.separators;
    let mut ends = Vec::new();
    for part in name.split(' ') {
        let Some(rest) = word.get(from..) else { return Vec::new() };
        let cuts =
            rest.match_indices(|c: char| c.is_ascii() && separators.contains(c)).map(|(at, _)| at);
        let mut lengths = cuts.chain([rest.len()]).take(part.len() + 1);
        let Some(length) =
            lengths.find(|&length| is_same_word(walk, walk.case(), part, &rest[..length]))
        else {
            return Vec::new();
        };
        ends.push(from + length);
        from += length + 1;
    }
    ends
}
