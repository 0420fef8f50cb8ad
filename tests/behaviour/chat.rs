use command_core::{ErrorKind, Outcome};

use crate::support::{Desk, assert_has, console, run};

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
    let mut parser = command_core::Parser::<crate::support::Console>::new().prefix("!");
    assert_eq!(parser.parse("hello").unwrap_err().kind(), ErrorKind::Ignored);
    assert_eq!(parser.parse("!shwo").unwrap_err().span(), 1..5);
}
