use command_core::{Dialect, ErrorKind, Parse, ParseError, Parser};

use crate::support::{assert_has, kind, strings};

#[derive(Parse, Debug)]
#[command(literal)]
struct Words(Vec<String>);

pub fn split(dialect: Dialect, line: &str) -> Result<Vec<String>, ParseError> {
    match Parser::<Words>::new().dialect(dialect).parse(line) {
        Err(error) if error.kind() == ErrorKind::Ignored => Ok(Vec::new()),
        result => result.map(|words| words.0),
    }
}

#[track_caller]
fn check(dialect: Dialect, rows: &[(&str, &[&str])]) {
    for (line, words) in rows {
        assert_eq!(split(dialect, line), Ok(strings(words)), "{line}");
    }
}

#[test]
fn console_reads_what_people_type() {
    check(
        Dialect::Console,
        &[
            (r#"load C:\maps\a.txt "\\srv\share""#, &["load", r"C:\maps\a.txt", r"\\srv\share"]),
            ("note it's O'Neil's", &["note", "it's", "O'Neil's"]),
            ("touch 'strange button'", &["touch", "strange button"]),
            ("say 'it's late'", &["say", "it's late"]),
            ("tag “big cat” O’Neil", &["tag", "big cat", "O’Neil"]),
            (r#"set name="John Smith" """#, &["set", "name=John Smith", ""]),
            ("join #rust 東京", &["join", "#rust", "東京"]),
        ],
    );
}

#[test]
fn any_white_space_separates_and_a_byte_order_mark_is_dropped() {
    check(Dialect::Console, &[("\u{feff}a\u{3000}b\u{a0}c\t\nd\r", &["a", "b", "c", "d"])]);
}

#[test]
fn only_a_first_word_starts_a_comment() {
    check(Dialect::Console, &[("  # note \"", &[]), ("a #b", &["a", "#b"]), ("\"#a\"", &["#a"])]);
}

#[test]
fn backslashes_count_only_before_a_double_quote() {
    check(
        Dialect::Console,
        &[(r#""a\\" "b\"c" "d\\\"e" "f\\g" h\"#, &[r"a\", r#"b"c"#, r#"d\"e"#, r"f\\g", r"h\"])],
    );
}

#[test]
fn typographic_quotes_work_and_a_word_goes_on_after_its_quote() {
    check(
        Dialect::Console,
        &[("„a b“ ‘it’s so’ x“c d”y k='v w'", &["a b", "it’s so", "xc dy", "k=v w"])],
    );
}

#[test]
fn dollar_quotes_take_escapes_in_both_dialects() {
    for dialect in [Dialect::Console, Dialect::Posix] {
        check(dialect, &[(r"$'a\n\t\\\'\x41\101\cA\e' $'\xc3\xa9'", &["a\n\t\\'AA\x01\x1b", "é"])]);
        assert_eq!(kind(split(dialect, r"$'\q'")), ErrorKind::InvalidEscape);
    }
}

#[test]
fn an_unclosed_quote_is_shown_where_it_opens() {
    let error = split(Dialect::Console, "say \"hi").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnclosedQuote, 4..5));
    assert_has!(error, !r#"\""#);
    let error = split(Dialect::Console, r#"cd "C:\dir\""#).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnclosedQuote, 3..4));
    assert_has!(error, r#"`\"`"#);
}

#[test]
fn posix_splits_as_a_shell_does() {
    check(
        Dialect::Posix,
        &[
            (r#"a\ b 'c\d' "e\$\f" g#h # i"#, &["a b", r"c\d", r"e$\f", "g#h"]),
            ("a\\\nb $x |;", &["ab", "$x", "|;"]),
        ],
    );
    assert_eq!(kind(split(Dialect::Posix, "it's")), ErrorKind::UnclosedQuote);
}

#[test]
fn a_rest_is_the_text_as_typed() {
    #[derive(Parse, Debug)]
    enum Chat<'a> {
        Say(#[arg(rest)] &'a str),
    }
    let mut parser = Parser::<Chat>::new();
    for (line, text) in [
        ("say  a  \"b\n'c ", "a  \"b\n'c"),
        ("say \"quoted\"", "\"quoted\""),
        (r"say $' a\n'", " a\n"),
        (r"say $'a' b", "$'a' b"),
        ("say -5 --x", "-5 --x"),
    ] {
        let Chat::Say(rest) = parser.parse(line).unwrap();
        assert_eq!(rest, text);
    }
}
