//! Each way to write an option.

use released::ArgSpec;

use super::{spelling, values};
use crate::case::Settings;
use crate::dice::Dice;

/// What a phone makes of two hyphens is among them.
const DASHES: [&str; 12] = ["--", "--", "--", "--", "--", "--", "--", "--", "--", "--", "—", "–"];

/// One occurrence of an option or a keyword, with its values.
pub fn option(dice: &mut Dice, settings: &Settings, arg: ArgSpec) -> Vec<String> {
    let mut values = values::occurrence(dice, settings, arg);
    if values.is_empty() && dice.one_in(30) {
        values.push("yes".into());
    }
    #[cfg(not(feature = "first"))]
    {
        if arg.may_stand_alone() && dice.one_in(2) {
            values.clear();
        }
        if arg.is_negatable() && dice.one_in(2) {
            return vec![format!("--no-{}", arg.name())];
        }
    }
    let prefers_short = arg.long().is_none() || dice.one_in(2);
    match (arg.keyword(), arg.short(), arg.long()) {
        (Some(keyword), ..) => join(spelling::name(dice, settings, keyword), None, values),
        (_, Some(letter), _) if prefers_short => short(dice, format!("-{letter}"), values),
        (.., Some(long)) => {
            let name = spelling::name(dice, settings, long);
            let option = format!("{}{name}", dice.pick(&DASHES));
            join(option, dice.pick(&[None, Some("=")]), values)
        }
        // The argument that collects undeclared options has no spelling of its own.
        _ => {
            join(dice.pick(&["--depth", "-x", "-qx"]).into(), dice.pick(&[None, Some("=")]), values)
        }
    }
}

/// Short options in one word, up to the first that takes a value.
pub fn cluster(dice: &mut Dice, settings: &Settings, args: &[ArgSpec]) -> Vec<String> {
    let shorts: Vec<_> = args.iter().filter_map(|&arg| Some((arg.short()?, arg))).collect();
    if shorts.is_empty() {
        return Vec::new();
    }
    let mut word = String::from("-");
    for _ in 0..dice.pick(&[2, 3]) {
        let (letter, arg) = dice.pick(&shorts);
        word.push(letter);
        if arg.arity() > 0 {
            let values = values::occurrence(dice, settings, arg);
            return short(dice, word, values);
        }
    }
    vec![word]
}

fn short(dice: &mut Dice, option: String, values: Vec<String>) -> Vec<String> {
    join(option, dice.pick(&[None, Some(""), Some("=")]), values)
}

/// With `glue`, the first value is attached to the option.
fn join(option: String, glue: Option<&str>, mut values: Vec<String>) -> Vec<String> {
    match (glue, values.first_mut()) {
        (Some(glue), Some(first)) => *first = format!("{option}{glue}{first}"),
        _ => values.insert(0, option),
    }
    values
}
