//! Input that is mostly right and sometimes nearly so.
//!
//! [`grammar`] makes words from a `Spec`, [`mangle`] damages some, and [`typing`] quotes and joins
//! them. Only the release is consulted, so a change to today's code never changes the cases.

#[cfg(not(feature = "first"))]
pub mod calls;
mod definitions;
mod grammar;
mod mangle;
mod options;
mod spelling;
mod typing;
pub mod values;

pub use definitions::definitions;
use proptest::prelude::*;

use crate::case::{Case, Dialect, Input, Root, Settings};
use crate::dice::Dice;
use crate::release;

pub fn cases() -> impl Strategy<Value = Case> {
    Dice::strategy().prop_map(|mut dice| case(&mut dice, Vocabulary::Ordinary))
}

/// As [`cases`], with many words that the first release read as text and later rules do not.
pub fn cases_with_later_syntax() -> impl Strategy<Value = Case> {
    Dice::strategy().prop_map(|mut dice| case(&mut dice, Vocabulary::LaterSyntax))
}

#[derive(Clone, Copy, PartialEq)]
enum Vocabulary {
    Ordinary,
    LaterSyntax,
}

fn case(dice: &mut Dice, vocabulary: Vocabulary) -> Case {
    let root = root(dice);
    let settings = settings(dice);
    let admin = dice.one_in(2);
    let mut words = grammar::words(dice, &settings, release::reading::spec(root));
    if vocabulary == Vocabulary::LaterSyntax {
        mangle::add_later_syntax(dice, &mut words);
    }
    let input = input(dice, &settings, words);
    Case { root, settings, admin, input }
}

/// The sets with the most commands get the most cases.
fn root(dice: &mut Dice) -> Root {
    const LARGE: [Root; 3] = [Root::Arguments, Root::Options, Root::Nested];
    if dice.one_in(3) { dice.pick(&LARGE) } else { dice.pick(Root::ALL) }
}

fn settings(dice: &mut Dice) -> Settings {
    // The defaults have the fastest paths, and the most users.
    if !dice.one_in(2) {
        return Settings::default();
    }
    Settings {
        dialect: dice.pick(Dialect::ALL),
        abbreviations: dice.one_in(3),
        prefix: dice.one_in(4).then(|| dice.pick(&["!", "/", "bot ", "¡"])),
        bot_name: dice.one_in(5).then_some("Bot"),
        translated: dice.one_in(3),
        line_bytes: dice.one_in(20).then_some(24),
    }
}

fn input(dice: &mut Dice, settings: &Settings, mut words: Vec<String>) -> Input {
    while dice.one_in(5) {
        mangle::words(dice, &mut words);
    }
    match dice.below(10) {
        8 => Input::Words(words),
        9 => Input::Bytes(mangle::bytes(dice, words)),
        _ => {
            let mut line = typing::line(dice, settings, &words);
            while dice.one_in(8) {
                mangle::text(dice, &mut line);
            }
            Input::Line(line)
        }
    }
}
