//! Lines from the first release. `tests/compat` compares many more with the release itself.

use std::path::PathBuf;

use command_core::{
    Command, Dialect, Dispatcher, Outcome, Parse, Parser, Registry, Value, upgrade_line,
};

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

#[derive(Value, Debug, PartialEq)]
enum Role {
    Admin,
    #[command(name = "می\u{200c}رود")]
    Joined,
}

/// Commands in which a word that is no number, choice or option has another place to go.
#[derive(Parse, Debug, PartialEq)]
enum Game {
    #[command(name = "mode", overload)]
    Level { level: u8 },
    #[command(name = "mode", overload)]
    Role { role: Role },
    #[command(name = "mode", overload)]
    Text(#[arg(rest)] String),
    #[command(name = "pick", overload)]
    Numbers {
        #[arg(long, delimiter = ',')]
        items: Vec<u8>,
        #[arg(long)]
        quiet: bool,
    },
    #[command(name = "pick", overload)]
    Names {
        #[arg(long, delimiter = ',')]
        items: Vec<String>,
        #[arg(unknown)]
        others: Vec<String>,
    },
    Ban {
        #[arg(if_fits)]
        days: Option<u8>,
        names: Vec<String>,
    },
    Run {
        #[arg(long)]
        quiet: bool,
        #[arg(long)]
        title: Option<String>,
        #[arg(unknown)]
        others: Vec<String>,
    },
    Tag {
        #[arg(short, long, delimiter = ',')]
        with: Vec<String>,
        #[arg(delimiter = ',')]
        names: Vec<String>,
    },
}

/// Checks that each line has the given value after the migration, and only then.
#[track_caller]
fn assert_migrates<const N: usize>(cases: [(&str, &str); N]) {
    for dialect in [Dialect::Console, Dialect::Posix, Dialect::Chat] {
        for (stored, value) in cases {
            let parser = || Parser::<Game>::new().dialect(dialect);
            let read = |line: &str| parser().parse(line).map(|game| format!("{game:?}")).ok();
            let upgraded = parser().upgrade_line(stored);
            assert_ne!(read(stored).as_deref(), Some(value), "{dialect:?}: {stored}");
            assert_eq!(read(&upgraded).as_deref(), Some(value), "{dialect:?}: {upgraded}");
        }
    }
}

#[test]
fn a_word_in_disguise_keeps_its_place_after_the_migration() {
    assert_migrates([
        ("mode ５", r#"Text("５")"#),
        ("mode 1\u{200b}", r#"Text("1\u{200b}")"#),
        ("mode ad\u{ad}min", r#"Text("ad\u{ad}min")"#),
        ("pick --items=１,2", r#"Names { items: ["１", "2"], others: [] }"#),
        ("pick --quiet\u{200b}", r#"Names { items: [], others: ["--quiet\u{200b}"] }"#),
        ("ban ７ bob", r#"Ban { days: None, names: ["７", "bob"] }"#),
        (
            "run --quiet\u{200b}",
            r#"Run { quiet: false, title: None, others: ["--quiet\u{200b}"] }"#,
        ),
        (
            "run --title --quiet\u{200b}",
            r#"Run { quiet: false, title: Some("--quiet\u{200b}"), others: [] }"#,
        ),
    ]);
}

#[test]
fn a_list_keeps_its_empty_items_after_the_migration() {
    assert_migrates([
        ("tag a, b", r#"Tag { with: [], names: ["a", "", "b"] }"#),
        ("tag a , b", r#"Tag { with: [], names: ["a", "", "", "b"] }"#),
        ("tag --with a, b", r#"Tag { with: ["a", ""], names: ["b"] }"#),
        ("tag -wa, -w b", r#"Tag { with: ["a", "", "b"], names: [] }"#),
    ]);
}

#[test]
fn only_escapes_keep_a_word_from_a_lenient_reading() {
    assert_eq!(Game::parse(r"mode $'\xef\xbc\x95'"), Ok(Game::Text("５".into())));
    assert_eq!(Game::parse("mode $'５'"), Ok(Game::Level { level: 5 }));
    assert_eq!(Game::parse("mode \"５\""), Ok(Game::Level { level: 5 }));
    assert_eq!(Game::parse(r"mode $'\x35'"), Ok(Game::Level { level: 5 }));
    assert_eq!(Game::parse(r"mode $'می\xe2\x80\x8cرود'"), Ok(Game::Role { role: Role::Joined }));
    assert_eq!(upgrade_line("mode ５ é"), r"mode $'\xef\xbc\x95' é");
}

#[test]
fn a_stored_line_keeps_its_overload_and_an_argument_is_still_lenient() {
    #[derive(Parse, Command)]
    #[command(output = String)]
    enum Modes {
        #[command(name = "mode", overload, run = level)]
        Level { level: u8 },
        #[command(name = "mode", overload, run = text)]
        Text { text: String },
    }
    fn level(_: &mut (), level: u8) -> String {
        format!("level {level}")
    }
    fn text(_: &mut (), text: String) -> String {
        format!("text {text}")
    }

    let registry = Registry::<Modes, (), String>::new();
    registry.upgrade_and_load("old = mode ５\nany = mode $'$1'\n").unwrap();
    let dispatcher = Dispatcher::<Modes>::new().registry(&registry);
    for (line, output) in [("old", "text ５"), ("any ５", "level 5")] {
        let outcome = dispatcher.dispatch(line, &mut ());
        assert!(matches!(&outcome, Ok(Outcome::Done(text)) if text == output), "{outcome:?}");
    }
}

/// Persian writes U+200C inside ordinary words, and so inside names.
#[derive(Parse, Debug, PartialEq)]
enum Persian {
    #[command(name = "می\u{200c}رود")]
    Go {
        #[arg(if_fits)]
        steps: Option<u8>,
        names: Vec<String>,
        #[arg(keyword = "به\u{200c}سوی")]
        to: Option<String>,
        #[arg(long = "بی\u{200c}صدا")]
        manner: Option<String>,
    },
    #[command(name = "او می\u{200c}آید")]
    Come,
    #[command(name = "میخواند")]
    Read,
    #[command(fallback)]
    Other(#[arg(rest)] String),
}

#[test]
fn a_name_with_a_joiner_is_still_a_name_after_the_migration() {
    for line in ["می\u{200c}رود", "او می\u{200c}آید", "می\u{200c}رود به\u{200c}سوی x"]
    {
        assert!(!matches!(Persian::parse(line), Ok(Persian::Other(_)) | Err(_)), "{line}");
        assert_eq!([upgrade_line(line), Parser::<Persian>::new().upgrade_line(line)], [line; 2]);
    }
}

#[test]
fn the_parser_tells_a_name_with_a_joiner_from_a_value_with_one() {
    let migrated = |line| Persian::parse(&Parser::<Persian>::new().upgrade_line(line));
    assert_eq!(
        migrated("می\u{200c}رود ７ --بی\u{200c}صدا=x"),
        Ok(Persian::Go {
            steps: None,
            names: vec!["７".into()],
            to: None,
            manner: Some("x".into())
        })
    );
    assert_eq!(migrated("می\u{200c}خواند"), Ok(Persian::Other("می\u{200c}خواند".into())));
}
