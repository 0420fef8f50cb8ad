//! Commands to store.

use proptest::collection::vec;
use proptest::prelude::*;

use super::{grammar, mangle, typing};
use crate::case::Settings;
use crate::dice::Dice;
use crate::release;

fn command(dice: &mut Dice, settings: &Settings) -> Vec<String> {
    let [console, add, pack] = release::console::specs();
    match dice.below(10) {
        8 => [grammar::name(dice, settings, add), grammar::words(dice, settings, add)].concat(),
        9 => grammar::words(dice, settings, pack),
        _ => grammar::words(dice, settings, console),
    }
}

/// The names and bodies of stored commands for the console. Not all are valid.
pub fn definitions() -> impl Strategy<Value = Vec<(&'static str, String)>> {
    vec(Dice::strategy().prop_map(|mut dice| definition(&mut dice)), 1..6)
}

fn definition(dice: &mut Dice) -> (&'static str, String) {
    let name = dice.pick(&["mine", "yours", "Été", "two words", "a=b", "?"]);
    let mut lines = vec![stored_line(dice)];
    lines.extend(dice.several(2, stored_line));
    (name, lines.join(dice.pick(&["\n", "\r\n", "\n\n  ", "\n# note\n"])))
}

fn stored_line(dice: &mut Dice) -> String {
    if dice.one_in(3) {
        return dice
            .pick(&["set $1", "say $$ <$1>", "echo '$1 = $2' -p$1", "mine", "mine 1"])
            .into();
    }
    let settings = Settings::default();
    let mut words = command(dice, &settings);
    // The handler of `define` reads its text as a new line, so by the rules of the day.
    let is_definition = words.first().is_some_and(|name| name.eq_ignore_ascii_case("define"));
    if dice.one_in(2) && !is_definition {
        mangle::add_later_syntax(dice, &mut words);
    }
    typing::line(dice, &settings, &words)
}
