//! Each way to write a name.

use crate::case::Settings;
use crate::dice::Dice;
use crate::translation::MARK;

/// The name as declared or as translated, in any letter case.
pub fn name(dice: &mut Dice, settings: &Settings, declared: &str) -> String {
    let translates = settings.translated && dice.one_in(2);
    let name = if translates { format!("{MARK}{declared}") } else { declared.into() };
    match dice.below(20) {
        17 => name.to_uppercase(),
        18 => name.to_lowercase(),
        19 => mixed_case(&name),
        _ => name,
    }
}

fn mixed_case(name: &str) -> String {
    let mut mixed = String::new();
    for (index, letter) in name.chars().enumerate() {
        if index.is_multiple_of(2) {
            mixed.extend(letter.to_uppercase());
        } else {
            mixed.push(letter);
        }
    }
    mixed
}

pub fn abbreviation(dice: &mut Dice, name: &str) -> String {
    let length = 1 + dice.below(name.chars().count());
    name.chars().take(length).collect()
}
