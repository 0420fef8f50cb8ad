//! The mistakes that people and programs make.

use super::values::{self, AWKWARD};
use crate::dice::Dice;

const STRAYS: [&str; 12] =
    ["--", "-", "--nope", "-z", "--nope=1", "--=", "---", "—nope", "-5", "help", "--help", "-qh"];

const NOT_UTF8: [&[u8]; 4] = [b"\xff", b"\xc3", b"\xed\xa0\x80", b"\x80a"];

/// Text that the first release read as it stands, and that later rules give a meaning.
#[rustfmt::skip]
const LATER_SYNTAX: &[&str] = &[
    "~", "~/x", "--output=~/x", "#", "\\", "\u{200b}", "a \u{200b}", "a ~/x", "a # b", "\u{e0000}",
    "−help", "−h", "−f", "‐v", "‐‐force", "－q", "\u{200b}--quiet", "−p", "—forc", "–f", "−prefix",
    "-output", "-prefix", "-quiet", "-force", "-level=1", "--prefx", "--quie", "--forse", "«a", "b»",
    "24\"", "1\"x\"", "{\"a\":\"b\"}", "[\"a\",", "\"b\"]", "f('a')", "--x={\"a\":1}", "--x=1\"",
    "--x=[\"a\"]", "/a\\", "./b\\ c", "א\"ב", "\"א\"ב", "--x=א\"ב", "a −f", "a f('a', 'b')",
    "２", "1\u{200b}", "\u{200b}3", "2\u{feff}", "−1", "–1", "１.5", "admin\u{200b}", "gu\u{ad}est",
    "--quiet\u{200b}", "--qu\u{ad}iet=1", "--smooth\u{2060}", ",", "a,", ",b", "a,,", "１,２",
];

/// Replaces or extends some of the words after the first with [`LATER_SYNTAX`], or adds one.
pub fn add_later_syntax(dice: &mut Dice, words: &mut Vec<String>) {
    for word in words.iter_mut().skip(1) {
        match dice.below(8) {
            5 | 6 => *word = dice.pick(LATER_SYNTAX).into(),
            7 => *word += dice.pick(LATER_SYNTAX),
            _ => {}
        }
    }
    if dice.one_in(3) {
        words.push(dice.pick(LATER_SYNTAX).into());
    }
}

pub fn words(dice: &mut Dice, words: &mut Vec<String>) {
    if words.is_empty() {
        return words.push(values::text(dice));
    }
    let at = dice.below(words.len());
    let other = dice.below(words.len());
    match dice.below(8) {
        0 => drop(words.remove(at)),
        1 => words.truncate(at + 1),
        2 => words.insert(other, words[at].clone()),
        3 => words.extend_from_within(at..),
        4 => words.swap(at, other),
        5 => words.insert(at + 1, dice.pick(&STRAYS).into()),
        6 => words.insert(at + 1, values::text(dice)),
        _ => text(dice, &mut words[at]),
    }
}

pub fn text(dice: &mut Dice, text: &mut String) {
    let at = text.floor_char_boundary(dice.below(text.len() + 1));
    match dice.below(4) {
        0 => text.truncate(at),
        1 if at < text.len() => drop(text.remove(at)),
        2 if at < text.len() => {
            let moved = text.remove(at);
            text.insert(text.ceil_char_boundary(at + 1), moved);
        }
        _ => text.insert_str(at, dice.pick(AWKWARD)),
    }
}

/// The words as bytes, of which some are no longer UTF-8.
pub fn bytes(dice: &mut Dice, words: Vec<String>) -> Vec<Vec<u8>> {
    let mut words: Vec<_> = words.into_iter().map(String::into_bytes).collect();
    for word in &mut words {
        if dice.one_in(5) {
            let from_end = dice.pick(&[0, 0, word.len() / 2, word.len()]);
            let at = word.len() - from_end;
            word.splice(at..at, dice.pick(&NOT_UTF8).iter().copied());
        }
    }
    words
}
