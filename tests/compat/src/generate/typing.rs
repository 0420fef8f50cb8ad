//! From words to a line: quotes, white space, and the address to a bot.

use crate::case::Settings;
use crate::dice::Dice;

const ODD_SPACES: [&str; 8] = ["  ", "\t", " \t ", "\n", "\u{a0}", "\u{3000}", "\x0b", " \\\n"];

pub fn line(dice: &mut Dice, settings: &Settings, words: &[String]) -> String {
    // Most lines are typed with care, and one odd thing in a line can hide the rest from a fast path.
    let odds = if dice.one_in(3) { 4 } else { 1000 };
    let mut line = String::new();
    if dice.one_in(20) {
        line += dice.pick(&[" ", "\t", "\u{feff}", "\u{a0}", "#", "# "]);
    }
    if !dice.one_in(12) {
        line += settings.prefix.unwrap_or_default();
    }
    for (index, word) in words.iter().enumerate() {
        if index > 0 {
            line += if dice.one_in(odds) { dice.pick(&ODD_SPACES) } else { " " };
        }
        // Left bare, such a word is several, as in the text of a `rest`.
        let is_quoted = if needs_quotes(word) { !dice.one_in(5) } else { dice.one_in(odds) };
        line += &if is_quoted { quote(dice, word) } else { word.clone() };
        if index == 0 && settings.bot_name.is_some() {
            line += dice.pick(&["", "", "@Bot", "@bot", "@other", "@"]);
        }
    }
    if dice.one_in(10) {
        line += dice.pick(&[" ", " ", "\n", "\r\n", " # note", "\u{a0}"]);
    }
    line
}

fn needs_quotes(word: &str) -> bool {
    word.is_empty() || word.contains(|c: char| c.is_whitespace() || "\"'“„‘".contains(c))
}

/// Quotes all of `word`, or only its end as in `--title="Big Cat"`.
fn quote(dice: &mut Dice, word: &str) -> String {
    let start = match word.find('=') {
        Some(at) if dice.one_in(2) => at + 1,
        _ if dice.one_in(10) => word.floor_char_boundary(word.len() / 2),
        _ => 0,
    };
    let (bare, text) = word.split_at(start);
    let quoted = match dice.below(12) {
        0..4 => format!("\"{}\"", text.replace('"', "\\\"")),
        4..7 => format!("'{text}'"),
        7..10 => dollar_quote(dice, text),
        10 => text.chars().flat_map(|c| ['\\', c]).collect(),
        _ => {
            let (open, close) = dice.pick(&[('“', '”'), ('„', '“'), ('‘', '’')]);
            format!("{open}{text}{close}")
        }
    };
    format!("{bare}{quoted}")
}

fn dollar_quote(dice: &mut Dice, text: &str) -> String {
    let escaped: String = match dice.below(4) {
        0 => text.replace('\\', r"\\").replace('\'', r"\'").replace('\n', r"\n"),
        1 => text.bytes().map(|byte| format!("\\{byte:03o}")).collect(),
        _ => text.as_bytes().escape_ascii().to_string(),
    };
    let odd_escapes = [r"\xff", r"\q", r"\x", r"\cA", r"\e", r"\0", r"\777", r"\u00e9"];
    let extra = if dice.one_in(6) { dice.pick(&odd_escapes) } else { "" };
    format!("$'{escaped}{extra}'")
}
