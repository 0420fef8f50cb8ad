//! The words of a command, from its `Spec`.

use released::{ArgSpec, Spec};

use super::{options, spelling, values};
use crate::case::Settings;
use crate::dice::Dice;

/// Words that belong together, as an option and its value do.
type Phrase = Vec<String>;

/// A way down from `root` to a command, with the arguments of each step.
pub fn words(dice: &mut Dice, settings: &Settings, root: Spec) -> Vec<String> {
    let asks_help = dice.one_in(20);
    let mut words = Vec::new();
    if asks_help {
        words.push(spelling::name(dice, settings, "help"));
    }
    let mut outer_options = Vec::new();
    let mut spec = root;
    loop {
        if !asks_help {
            words.extend(arguments(dice, settings, spec, &outer_options));
        }
        outer_options.extend(spec.args().filter(|arg| !arg.is_positional()));
        let commands: Vec<_> = spec.commands().collect();
        if commands.is_empty() || dice.one_in(if asks_help { 4 } else { 16 }) {
            break;
        }
        spec = dice.pick(&commands);
        words.extend(name(dice, settings, spec));
    }
    if dice.one_in(30) {
        words.push(dice.pick(&["--help", "-h", "--version", "-V", "help"]).into());
    }
    words
}

pub fn name(dice: &mut Dice, settings: &Settings, spec: Spec) -> Phrase {
    if spec.name() == "otherwise" {
        return Vec::new();
    }
    let uses_alias = !spec.aliases().is_empty() && dice.one_in(3);
    let declared = if uses_alias { dice.pick(spec.aliases()) } else { spec.name() };
    let mut name = spelling::name(dice, settings, declared);
    if dice.one_in(if settings.abbreviations { 2 } else { 60 }) {
        name = spelling::abbreviation(dice, &name);
    }
    name.split(' ').map(String::from).collect()
}

fn arguments(
    dice: &mut Dice,
    settings: &Settings,
    spec: Spec,
    outer_options: &[ArgSpec],
) -> Vec<String> {
    let (positionals, mut named): (Vec<_>, Vec<_>) = spec.args().partition(ArgSpec::is_positional);
    // A `Spec` doesn't tell which are global, and those that aren't make good mistakes.
    if !outer_options.is_empty() && dice.one_in(3) {
        named.push(dice.pick(outer_options));
    }
    let mut phrases = Vec::new();
    for arg in positionals {
        for _ in 0..occurrences(dice, arg) {
            phrases.push(values::occurrence(dice, settings, arg));
        }
    }
    for &arg in &named {
        for _ in 0..occurrences(dice, arg) {
            let phrase = options::option(dice, settings, arg);
            // A keyword counts only after the required positionals.
            if arg.keyword().is_some() && !dice.one_in(6) {
                phrases.push(phrase);
            } else {
                insert(dice, &mut phrases, phrase);
            }
        }
    }
    if dice.one_in(6) {
        let cluster = options::cluster(dice, settings, &named);
        insert(dice, &mut phrases, cluster);
    }
    if dice.one_in(20) {
        insert(dice, &mut phrases, vec!["--".into()]);
    }
    phrases.concat()
}

fn occurrences(dice: &mut Dice, arg: ArgSpec) -> usize {
    match (arg.is_required(), arg.is_repeated()) {
        (true, true) => dice.pick(&[1, 2, 3]),
        (true, false) => 1,
        (false, true) => dice.pick(&[0, 0, 1, 1, 2, 3]),
        (false, false) => dice.pick(&[0, 1]),
    }
}

/// Puts `phrase` anywhere. The plain choice is the end.
fn insert(dice: &mut Dice, phrases: &mut Vec<Phrase>, phrase: Phrase) {
    let from_end = dice.below(phrases.len() + 1);
    phrases.insert(phrases.len() - from_end, phrase);
}
