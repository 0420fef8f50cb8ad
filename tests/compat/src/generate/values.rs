//! Values for arguments. A `Spec` has no types, so an argument's name picks its values.

use released::ArgSpec;

use super::spelling;
use crate::case::Settings;
use crate::dice::Dice;

const WORDS: &[&str] = &["a", "bob", "goblin", "user:1", "hello world", "é", "東京", "7", "x.txt"];

/// Text that looks like syntax, or that needs care in quoting.
#[rustfmt::skip]
pub const AWKWARD: &[&str] = &[
    "", " ", "\"", "'", "\\", "$", "-", "--", "=", "#", "\n", "\t", "\r", "\0", "\x1b", "\u{a0}",
    "“", "”", "„", "‘", "’", "—", ",", ";", "@", "!", "$'", "$1", "\\\n", "\u{feff}", "e\u{301}",
    "don't", "C:\\maps\\a.txt", "dir\\", "a=b", "a \"b\"", "-x", "-5", "-.5", "--force", "-h",
    "help", "to", "keep", "train", "add", "🦀",
    "a word that is long enough to be cut short where an error shows it",
];

const NUMBERS: &[&str] = &["1", "3", "2", "7", "9", "42"];

#[rustfmt::skip]
const ODD_NUMBERS: &[&str] = &[
    "0", "-1", "-0", "+5", "010", "0x1F", "-0x10", "0o7", "0b101", "1_000", "_1", "0x", "101", "127",
    "128", "-128", "-129", "255", "256", "65536", "2147483648", "18446744073709551615",
    "18446744073709551616", "-170141183460469231731687303715884105728", "1.5", "1e3", "٣", "−1",
];

/// The values that suit the argument of this name, if it doesn't take just any text.
fn suited(name: &str) -> Option<&'static [&'static str]> {
    Some(match name {
        "x" | "y" | "z" | "x y z" | "id" | "count" | "level" | "numbers" | "pin" | "port" => {
            NUMBERS
        }
        "days" | "jobs" | "health" | "EX" | "point" | "corner" | "pairs" | "span" => NUMBERS,
        "ratio" => &["1.5", "2", "-.5", "-1e-3", "inf", "-inf", "NaN", "1_0.5"],
        "state" | "cached" => &["true", "false", "yes", "NO", "on", "off", "1", "0"],
        "exec" => &["ls", "-l", "a b", ";", "x.txt"],
        "letter" => &["a", "é", "-", " ", "🦀"],
        "colour" | "colours" => &["ff", "0", "C0FFEE"],
        "address" => &["127.0.0.1", "192.0.2.7"],
        "series" => &["1.5;-2;3", "1", "-1;2", "1;;2", "1;"],
        "route" => &["0,0;3,4", "1,2", "-1,2;3,-4", "1,2;3", "1,2,3"],
        "size" => &["640x480", "1x2", "3x4", "5", "1x2x3"],
        "tags" => &["a,b", "a", "a b,c", ",", "", "a,b,c,d"],
        "stored" => &["mine", "yours", "put", "twice", "echo"],
        "body" => &["show", "set $1", "mine", "yours", "twice 3", "say $$ <$1>", "undo", "quit"],
        _ => return None,
    })
}

/// The words of one occurrence of `arg`.
pub fn occurrence(dice: &mut Dice, settings: &Settings, arg: ArgSpec) -> Vec<String> {
    let is_delimited = ["series", "route", "size", "tags"].contains(&arg.name());
    let count = if is_delimited && !dice.one_in(8) { 1 } else { arg.arity() };
    (0..count).map(|_| value(dice, settings, arg)).collect()
}

fn value(dice: &mut Dice, settings: &Settings, arg: ArgSpec) -> String {
    if dice.one_in(30) {
        return text(dice);
    }
    let choices: Vec<_> = arg.choices().collect();
    if !choices.is_empty() {
        // A `Spec` lists neither aliases nor hidden choices.
        let choices = if dice.one_in(6) { &["visitor", "ghost"] } else { &choices[..] };
        let choice = dice.pick(choices);
        return spelling::name(dice, settings, choice);
    }
    match suited(arg.name()) {
        Some(NUMBERS) if dice.one_in(6) => dice.pick(ODD_NUMBERS).into(),
        Some(values) => dice.pick(values).into(),
        None => text(dice),
    }
}

pub fn text(dice: &mut Dice) -> String {
    match dice.below(100) {
        0..70 => dice.pick(WORDS).into(),
        70..85 => dice.pick(AWKWARD).into(),
        85..99 => dice.several(4, piece).concat(),
        // Past any small buffer.
        _ => piece(dice).repeat(300),
    }
}

fn piece(dice: &mut Dice) -> &'static str {
    if dice.one_in(2) { dice.pick(AWKWARD) } else { dice.pick(WORDS) }
}
