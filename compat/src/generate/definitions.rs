//! Runs of input for the console, and commands to store.

use proptest::collection::vec;
use proptest::prelude::*;

use super::{grammar, input, settings, typing};
use crate::case::{Input, Session, Settings};
use crate::dice::Dice;
use crate::release;

/// The commands that no `Spec` has, and the runs of lines that chance would seldom make.
const RUNS: [&[&str]; 18] = [
    &["undo"],
    &["undo", "undo"],
    &["redo"],
    &["set 5", "undo", "redo"],
    &["set 8", "burn", "undo"],
    &["put 4", "put x"],
    &["put -1"],
    &["twice 3", "undo", "show", "redo"],
    &["doomed", "show"],
    &["clean"],
    &["su hunter2", "clean"],
    &["hail bob hunter2"],
    &["define mine twice $1", "mine 6"],
    &["define yours mine", "yours"],
    &["plug", "more 2"],
    &["pack greet bob"],
    &["help twice"],
    &["help undo", "help pack"],
];

pub fn sessions() -> impl Strategy<Value = Session> {
    let dice = (Dice::strategy(), vec(Dice::strategy(), 1..12));
    dice.prop_map(|(mut dice, each_step)| session(&mut dice, each_step))
}

fn session(dice: &mut Dice, each_step: Vec<Dice>) -> Session {
    let settings = settings(dice);
    Session {
        settings,
        admin: dice.one_in(2),
        before: dice.one_in(2),
        after: dice.one_in(2),
        history: dice.one_in(2),
        rollback: dice.one_in(2),
        registry: dice.one_in(2),
        line_end: dice.pick(&["\n", "\n", "\r\n", "\r", "\r\0"]),
        inputs: each_step.into_iter().flat_map(|mut dice| step(&mut dice, &settings)).collect(),
    }
}

fn step(dice: &mut Dice, settings: &Settings) -> Vec<Input> {
    let commands = if dice.one_in(3) {
        let split = |line: &&str| line.split(' ').map(String::from).collect();
        dice.pick(&RUNS).iter().map(split).collect()
    } else {
        vec![command(dice, settings)]
    };
    commands.into_iter().map(|words| input(dice, settings, words)).collect()
}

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
    let words = command(dice, &settings);
    typing::line(dice, &settings, &words)
}
