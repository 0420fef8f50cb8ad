//! Lines from the first release. `tests/compat` compares many more with the release itself.

use std::path::PathBuf;

use command_core::{Parse, Parser, upgrade_line};

#[derive(Parse, Debug, PartialEq)]
enum Store {
    Drop {
        #[arg(short, long)]
        force: bool,
        #[arg(short, long)]
        output: Option<String>,
        names: Vec<PathBuf>,
    },
    Note {
        #[arg(rest)]
        text: String,
    },
}

fn drop_of(names: &[&str]) -> Store {
    Store::Drop { force: false, output: None, names: names.iter().map(PathBuf::from).collect() }
}

#[test]
fn help_after_a_minus_sign_is_a_value() {
    assert_eq!(Store::parse("drop −help −h"), Ok(drop_of(&["−help", "−h"])));
}

#[test]
fn an_option_in_disguise_is_a_value_after_the_migration() {
    let stored = "drop −f ‐‐force";
    assert!(Store::parse(stored).is_err());
    for upgraded in [upgrade_line(stored), Parser::<Store>::new().upgrade_line(stored)] {
        assert_eq!(Store::parse(&upgraded), Ok(drop_of(&["−f", "‐‐force"])));
    }
}

#[test]
fn an_invisible_word_survives_a_prefix_after_the_migration() {
    let line = format!("!{}", upgrade_line("drop a \u{200b}"));
    let parsed = Parser::<Store>::new().prefix("!").parse(&line);
    assert_eq!(parsed, Ok(drop_of(&["a", "\u{200b}"])));
}

#[test]
fn the_parser_respells_only_what_it_must() {
    for (stored, upgraded) in [
        ("drop ~/a b", r#"drop "~/a" b"#),
        ("drop --output=~/a", r#"drop --output="~/a""#),
        ("drop -output", r#"drop -o "utput""#),
        (r#"drop 24" 27""#, r#"drop "24 27""#),
        ("note see ~/a and −f here", "note see ~/a and −f here"),
        ("drop  'a b'  -f", "drop  'a b'  -f"),
        ("drop to\u{200b}", "drop \"to\u{200b}\""),
        ("# ~/a", "# ~/a"),
        ("drop \"open", "drop \"open"),
        ("", ""),
    ] {
        assert_eq!(Parser::<Store>::new().upgrade_line(stored), upgraded);
    }
}
