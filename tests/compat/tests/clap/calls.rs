//! Calls of a program, made from what clap knows of it. Most are sound, and some are a little off.

use std::ffi::OsString;

use clap::{Arg, Command};
use command_compat::dice::Dice;

const VALUES: &[&str] = &["1", "7", "a", "src", "b,c", "é", "a b", "x=y"];

const AWKWARD: &[&str] = &[
    "",
    "-",
    "--",
    ";",
    "-1",
    "-5",
    "-2.5",
    "-z",
    "--zz",
    "--zz=1",
    "help",
    "=",
    ",",
    "a,",
    "—quiet",
    "#",
    "\"a\"",
    "-h",
    "--version",
    "0x10",
    "1_0",
    "+3",
    "AUTO",
];

pub fn call(command: &Command, dice: &mut Dice) -> Vec<String> {
    let options: Vec<_> = command.get_arguments().filter(|arg| !arg.is_positional()).collect();
    let mut words = Vec::new();
    for _ in 0..dice.below(if command.has_subcommands() { 2 } else { 6 }) {
        if command.get_positionals().next().is_some() && dice.one_in(3) {
            words.push(value(None, dice));
        } else if dice.one_in(12) {
            words.push(dice.pick(AWKWARD).into());
        } else {
            words.extend(option(dice.pick(&options), &options, dice));
        }
    }
    let below: Vec<_> =
        command.get_subcommands().filter(|below| below.get_name() != "help").collect();
    if !below.is_empty() {
        let below = dice.pick(&below);
        let names: Vec<_> = below.get_all_aliases().chain([below.get_name()]).collect();
        let name = dice.pick(&names);
        let is_cut = command.is_allow_external_subcommands_set() && dice.one_in(4);
        let name = if is_cut { dice.pick(&[&name[..1], &name[..3], "other"]) } else { name };
        words.push(recased(name.into(), dice));
        words.extend(call(below, dice));
    }
    words
}

/// Returns a value, or `None`, for each variable of `command`.
pub fn environment(command: &Command, dice: &mut Dice) -> Vec<(OsString, Option<&'static str>)> {
    let variable = |arg: &Arg| {
        let values: &[_] = if arg.get_action().takes_values() {
            &["1", "7", "b,c", "-z", ""]
        } else {
            &["true", "false", "1", ""]
        };
        Some((arg.get_env()?.into(), dice.one_in(4).then(|| dice.pick(values))))
    };
    command.get_arguments().filter_map(variable).collect()
}

fn recased(word: String, dice: &mut Dice) -> String {
    if dice.one_in(40) { word.to_uppercase() } else { word }
}

fn value(arg: Option<&Arg>, dice: &mut Dice) -> String {
    let choices = arg.map(Arg::get_possible_values).unwrap_or_default();
    if dice.one_in(6) {
        dice.pick(AWKWARD).into()
    } else if choices.is_empty() {
        let count = if dice.one_in(2) { VALUES.len() } else { 2 };
        dice.pick(&VALUES[..count]).into()
    } else {
        choices[dice.below(choices.len())].get_name().into()
    }
}

fn option(arg: &Arg, all: &[&Arg], dice: &mut Dice) -> Vec<String> {
    let longs = arg.get_long().into_iter().chain(arg.get_all_aliases().unwrap_or_default());
    let mut names: Vec<_> = longs.map(|long| format!("--{long}")).collect();
    for letter in arg.get_short().into_iter().chain(arg.get_all_short_aliases().unwrap_or_default())
    {
        let flags = all.iter().filter(|other| !other.get_action().takes_values());
        let flags: Vec<_> = flags
            .filter_map(|flag| flag.get_short())
            .filter(|flag| !"hV".contains(*flag))
            .collect();
        names.push(format!("-{letter}"));
        names.extend((!flags.is_empty()).then(|| format!("-{}{letter}", dice.pick(&flags))));
    }
    let name = recased(names.swap_remove(dice.below(names.len())), dice);
    if arg.get_action().takes_values() == dice.one_in(12) {
        return vec![name];
    }
    let first = value(Some(arg), dice);
    let mut words = match dice.below(4) {
        1 => vec![format!("{name}={first}")],
        2 if !name.starts_with("--") => vec![format!("{name}{first}")],
        _ => vec![name, first],
    };
    if arg.get_num_args().is_some_and(|count| count.max_values() > 1) {
        words.extend(dice.several(2, |dice| value(Some(arg), dice)));
        words
            .extend(arg.get_value_terminator().filter(|_| dice.one_in(2)).map(ToString::to_string));
    }
    words
}
