//! `tiny::Parser`, alone and beside the full parser.

use command_core::{ErrorKind, Parse, Parser, tiny};
use command_sample::tiny::{Bus, Device, agreeing};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

fn error(line: &str) -> tiny::Error {
    tiny::Parser::<Device>::new().parse(line).expect_err(line)
}

#[test]
fn it_reads_each_rule_as_the_full_parser_does() {
    let lines = [
        "set a",
        "  PUT a 'b c' --TTL 9 --nx\t",
        "set -nvvt9 a",
        "set a -t=9 --tag x --tag=y -o \"\"",
        "set a --expire 0x10",
        "set a -e 7 -- -v",
        "set \"-v\" \"it's\"",
        r"set C:\maps\a.txt -5",
        "del a b c",
        "say it's  late -v",
        "say --loud",
        "log -m LAZY app it's \"so\"",
        "move --id -9 -h -2.5 x 1",
        "span 2 ff",
        "login ann 1234",
        "bus -t 3 --nx true i2c",
        "bus i2c join -m fast a --mode turbo b",
        "bus i2c off",
        "net sleep slow",
        "off",
        "debug x",
    ];
    for line in lines {
        assert!(agreeing(line), "{line}: {}", error(line));
    }
}

#[test]
fn an_error_is_one_line_with_a_hint() {
    use ErrorKind::*;

    let rows = [
        ("  ", Ignored, "the line holds no command"),
        ("# set a", Ignored, "the line holds no command"),
        ("net", MissingCommand, "missing command; expected one of: join, off, sleep"),
        ("net jion", UnknownCommand, "unknown command `jion`; did you mean `join`?"),
        ("net \u{202e}x", UnknownCommand, r"unknown command `\u{202e}x`"),
        ("set", MissingArgument, "missing `<key>`"),
        ("bus", MissingArgument, "missing `<name>`"),
        ("set a b c", UnexpectedArgument, "unexpected argument `c`"),
        ("set a --tll=3", UnknownOption, "unknown option `--tll`; did you mean `--ttl`?"),
        ("set a -ttl 3", UnknownOption, "unknown option `-ttl`; did you mean `--ttl`?"),
        ("set a --outptu x", UnknownOption, "unknown option `--outptu`"),
        ("set a -t", MissingValue, "missing value for `--ttl`"),
        ("set a -t -n", MissingValue, "missing value for `--ttl`"),
        ("set a -v=1", UnexpectedValue, "unexpected value for `-v`"),
        ("set a -t1 -t2", RepeatedOption, "repeated option `--ttl`"),
        ("net join a b c d", Limit, "too many values for `<hosts>`"),
        ("set a -t x", InvalidValue, "invalid value `x` for `--ttl`; expected a whole number"),
        ("set a -t 300", InvalidValue, "invalid value `300` for `--ttl`; expected 1 to 60"),
        ("move --id 9 1", InvalidValue, "invalid value `9` for `--id`; expected -9 to below 9"),
        (
            "move --speed 901 1",
            InvalidValue,
            "invalid value `901` for `--speed`; expected at most 900",
        ),
        (
            "move --speed 70000 1",
            InvalidValue,
            "invalid value `70000` for `--speed`; expected 0 to 900",
        ),
        ("move x", InvalidValue, "invalid value `x` for `<distance>`; expected a number"),
        ("move 1 xy", InvalidValue, "invalid value `xy` for `<mark>`; expected one character"),
        ("sleep x", InvalidValue, "invalid value `x` for `<mode>`; expected one of: fast, slow"),
        ("span 1 2", InvalidValue, "invalid value `1` for `<low>`; it is odd"),
        (
            "span 2 'x\ny'",
            InvalidValue,
            r"invalid value `x\ny` for `<high>`; x\ny is not hexadecimal",
        ),
        ("span 4 2", Conflict, "invalid arguments; low is above high"),
        (
            "login ann 12x4",
            InvalidValue,
            "invalid value `***` for `<pin>`; expected a whole number",
        ),
        ("set 'a", UnclosedQuote, "unclosed quote"),
        ("set a\"b\"", UnclosedQuote, "quotes must surround a word"),
        ("set \"a\\\"\"", InvalidEscape, "escapes are not supported"),
        ("set a\x1b", Encoding, "the line holds a control character"),
    ];
    for (line, kind, message) in rows {
        let error = error(line);
        assert_eq!((error.kind(), error.to_string().as_str()), (kind, message), "{line}");
    }
}

#[test]
fn brackets_do_not_group_words() {
    let line = r#"{tag = "a"}"#;
    assert!(Parser::<Bus>::new().parse(line).is_ok());
    let refusal = tiny::Parser::<Bus>::new().parse(line).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::UnknownCommand);
    assert!(!agreeing(line));
}

#[test]
fn a_line_may_be_as_long_as_in_the_full_parser() {
    let longest = format!("del{}", " a".repeat((1 << 19) - 2));
    assert!(agreeing(&longest));
    assert_eq!(error(&(longest + " a")).kind(), ErrorKind::Limit);
}

#[test]
fn help_shows_a_commands_arguments() {
    let page = "\
Store a value.

Usage: set <key> [<value>] [--ttl <ttl>] [--nx] [-v]... [--tag <NAME>]...

Arguments:
  <key>
      The name to store it under.
  <value>
  -t, --ttl <ttl> [1 to 60] [default: 5]
      Seconds to keep it.
  -n, --nx
  -v
  --tag <NAME>";
    for line in ["help set", "HELP put", "set --help", "set a -nh"] {
        assert_eq!((error(line).kind(), error(line).to_string().as_str()), (ErrorKind::Help, page));
    }
    let page = error("help move").to_string();
    assert!(page.contains("--speed <speed> [at most 900] [default: 450]\n"), "{page}");
    let page = error("bus x sleep -h").to_string();
    assert!(
        page.starts_with("Usage: bus [--ttl <ttl>] [--nx <nx>] <name> sleep [<mode>]\n"),
        "{page}"
    );
    assert!(page.ends_with("<mode> [choices: fast, slow]"), "{page}");
}

#[test]
fn help_lists_flattened_commands_and_no_hidden_one() {
    let page = error("help").to_string();
    let (opening, commands) = page.split_once("Commands:\n").unwrap();
    assert_eq!(opening, "Drive the device.\n\nUsage: <command>\n\n");
    assert!(commands.starts_with("  set    Store a value.\n  del\n"), "{commands}");
    assert!(commands.ends_with("  net\n  off\n  sleep"), "{commands}");
}

#[test]
fn a_struct_reads_a_blank_line_as_no_arguments() {
    #[derive(Parse, Debug, PartialEq)]
    struct Blink {
        times: Option<u8>,
    }

    assert_eq!(tiny::Parser::<Blink>::new().parse(" ").unwrap(), Blink { times: None });
}

#[rustfmt::skip]
const COMMANDS: [&str; 16] = [
    "set", "PUT a", "del", "say", "log", "log a", "move", "span", "login", "bus", "bus a join",
    "net", "net join", "sleep", "debug", "",
];

#[rustfmt::skip]
const PIECES: [&str; 52] = [
    "a", "a", "b", "2", "4", "-2", "-2d", "1.5", "0x1f", "fast", "LAZY", "true", "join", "off", "help",
    "--", "-", "-t", "-t4", "-e", "-n", "-v", "-nv", "-h", "-o", "-m", "-output", "-ouptut", "--ttl",
    "--nx", "--tag", "--mode", "--id", "--help", "--x", "=", "=2", "'", "\"", "''", "'a b'",
    "\"-v\"", "\\", "$", "#", "(", ")", "[", "]", ":", "\t", "é",
];

#[test]
fn seeded_lines_are_read_as_the_full_parser_reads_them() {
    const LINES: usize = 30_000;

    let pieces = |count| vec(select(&PIECES[..]), count).prop_map(|pieces| pieces.concat());
    let word = prop_oneof![4 => pieces(1..2), 1 => pieces(2..4)];
    let line = (select(&COMMANDS[..]), vec(word, 0..5))
        .prop_map(|(command, words)| format!("{command} {}", words.join(" ")));
    let mut runner = TestRunner::deterministic();
    let lines = (0..LINES).map(|_| line.new_tree(&mut runner).unwrap().current());
    let accepted = lines.filter(|line| agreeing(line)).count();
    assert!(accepted > LINES / 10, "only {accepted} lines were accepted");
}
