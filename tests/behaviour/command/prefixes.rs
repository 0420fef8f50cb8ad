//! Prefixes and bot names, which tell a command from the other messages of a chat.

use command_core::{ErrorKind, Outcome, Parser};

use crate::support::{Console, Desk, assert_has, console, kind, run};

#[test]
fn lines_that_are_not_for_us_are_ignored_before_they_are_split() {
    let bot = console().prefix("/").bot_name("MyBot");
    for line in ["it's \"fine", "show", "/show@otherbot \"", "/ wow", "/", "", "# note"] {
        assert_eq!(bot.dispatch(line, &mut Desk::default()), Ok(Outcome::Ignored), "{line}");
    }
}

#[test]
fn the_name_of_the_bot_matches_in_any_case_and_a_line_break_ends_a_name() {
    let (bot, desk) = (console().prefix("/").bot_name("MyBot"), &mut Desk::default());
    assert_eq!(run(&bot, desk, "/say@mybot a@b"), "a@b");
    assert_eq!(run(&bot, desk, "/say\ntwo\nlines"), "two\nlines");
    assert_has!(run(&bot, desk, "/help@MYBOT say"), "Usage: /say <text>...");
}

#[test]
fn a_parser_says_that_a_line_is_ignored() {
    let mut parser = Parser::<Console>::new().prefix("!");
    assert_eq!(parser.parse("hello").unwrap_err().kind(), ErrorKind::Ignored);
    assert_eq!(parser.parse("!shwo").unwrap_err().span(), 1..5);
}

#[test]
fn a_chat_reads_what_its_clients_send() {
    let bot = console().prefix("w!");
    let desk = &mut Desk::default();
    for (line, reply) in [
        ("W!echo a", "a"),
        ("w!echo a \u{e0000}", "a"),
        ("w!echo \u{34f} a", "a"),
        ("w!say ❤\u{fe0f} \u{e0000}", "❤\u{fe0f}"),
        ("w!say```it's\ncode```", "```it's\ncode```"),
    ] {
        assert_eq!(run(&bot, desk, line), reply, "{line}");
    }
    assert_eq!(run(&bot, desk, "w!help w!say"), run(&bot, desk, "w!help say"));
    for line in ["!!!!", "!?", "!!! wow"] {
        assert_eq!(console().prefix("!").dispatch(line, desk), Ok(Outcome::Ignored));
    }
    assert_eq!(
        kind(Parser::<Console>::new().prefix("!").parse("!nope")),
        ErrorKind::UnknownCommand
    );
}
