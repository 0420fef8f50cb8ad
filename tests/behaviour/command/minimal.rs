use command_core::{Dialect, Parse, Parser};

use crate::support::{assert_has, message};

#[derive(Parse, Debug, PartialEq)]
enum Board<'a> {
    /// Show a text on the display, in a sentence that is much too long for one line of a terminal.
    Show {
        text: &'a str,
    },
    Reset,
}

fn minimal() -> Parser<Board<'static>> {
    Parser::new().minimal()
}

#[test]
fn only_ascii_separates_and_quotes() {
    assert_eq!(minimal().parse("SHOW 'a b'"), Ok(Board::Show { text: "a b" }));
    assert_eq!(minimal().parse("show “a\u{a0}b”"), Ok(Board::Show { text: "“a\u{a0}b”" }));
    assert_eq!(minimal().parse("show l'été"), Ok(Board::Show { text: "l'été" }));
    assert_eq!(
        minimal().dialect(Dialect::Posix).parse(r"show a\ b"),
        Ok(Board::Show { text: "a b" })
    );
}

#[test]
fn a_report_is_one_line() {
    let report = minimal().parse("rest").unwrap_err().report("rest").to_string();
    assert_eq!(report, "error: unknown command `rest`; did you mean `reset`?");
}

#[test]
fn help_is_not_wrapped() {
    let row = "\n  show   Show a text on the display, in a sentence that is much too long for one line of a terminal.\n";
    assert_has!(message(minimal().parse("help")), row);
    assert_has!(message(Parser::<Board>::new().parse("help")), !row);
}
