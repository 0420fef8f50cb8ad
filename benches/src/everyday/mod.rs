//! The lines that people type every day, and the ways to run one, beside a plain line.

mod game;

use std::hint::black_box;
use std::io;

use command_core::{Dispatcher, Parser, Script};
use game::{Game, Program, World};

use crate::cases::{Case, case};

pub const PLAIN: &str = "spawn goblin 120";
const MISSPELT: &str = "spwan goblin 120";

const LINES: [(&str, &str); 9] = [
    ("everyday/rest", "say hello there, all of you"),
    ("everyday/keyword", "give sword to bob"),
    ("everyday/backslash", r"open C:\maps\a.txt"),
    ("everyday/quote", "spawn 'cave troll' 7"),
    ("everyday/cluster", "spawn troll 7 -qf"),
    ("everyday/attached", "spawn troll 7 --health=900"),
    ("everyday/two-words", "new train 4"),
    ("everyday/overload-1", "tp 1 2 3"),
    ("everyday/overload-2", "tp alice"),
];

const PROGRAM_LINES: [(&str, &str); 2] =
    [("everyday/root", PLAIN), ("everyday/global", "-v spawn goblin 120")];

/// Enough that starting the script is lost among them.
const SCRIPT_LINES: usize = 1000;

/// Returns the names of the cases that the limits for everyday lines cover.
pub fn names() -> impl Iterator<Item = &'static str> {
    LINES.into_iter().chain(PROGRAM_LINES).map(|(name, _)| name)
}

pub fn cases() -> Vec<Case> {
    let mut all = Vec::new();
    all.extend(LINES.map(|(name, line)| parse_game(name, line, true)));
    all.extend(PROGRAM_LINES.map(|(name, line)| parse_program(name, line)));
    all.extend([
        parse_game("plain/parse", PLAIN, true),
        dispatch("plain/dispatch", Dispatcher::new(), PLAIN, true),
        dispatch("plain/before", Dispatcher::new().before(|_, _| Ok(())), PLAIN, true),
        script("plain/script"),
        parse_game("misspelt/parse", MISSPELT, false),
        dispatch("misspelt/dispatch", Dispatcher::new(), MISSPELT, false),
    ]);
    all
}

fn parse_game(name: &'static str, line: &'static str, is_valid: bool) -> Case {
    let mut parser = Parser::<Game>::new();
    case(name, [line], move |line| black_box(&parser.parse(line)).is_ok() == is_valid)
}

fn parse_program(name: &'static str, line: &'static str) -> Case {
    let mut parser = Parser::<Program>::new();
    case(name, [line], move |line| black_box(&parser.parse(line)).is_ok())
}

fn dispatch(
    name: &'static str,
    dispatcher: Dispatcher<Game<'static>, World>,
    line: &'static str,
    is_valid: bool,
) -> Case {
    case(name, [line], move |line| {
        black_box(&dispatcher.dispatch(line, &mut World)).is_ok() == is_valid
    })
}

fn script(name: &'static str) -> Case {
    let dispatcher = Dispatcher::<Game, World>::new();
    let text = format!("{PLAIN}\n").repeat(SCRIPT_LINES);
    let whole = case(name, [text], move |text| {
        let script = Script::reader(&dispatcher, "script", text.as_bytes());
        script.output(io::sink()).run(&mut World).is_ok()
    });
    Case { inputs: SCRIPT_LINES, ..whole }
}
