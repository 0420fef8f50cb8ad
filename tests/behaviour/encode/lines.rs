use command_core::{Format, FormatError, Parse};
use command_sample::invariants::writes_back;
use command_sample::sample::{Role, Sample};

use crate::support::strings;

/// Programs store these lines, so each must parse to the same value in every release.
#[test]
fn stored_lines_keep_their_meaning() {
    let give = Sample::Give {
        item: "to".into(),
        extra: strings(&["to", "-x"]),
        to: Some("a\nb".into()),
        now: true,
    };
    for (line, command) in [
        (r#"give to "to" "-x" to $'a\nb' now"#, give),
        (
            "smooth -3 1.5,a;-2.0,b",
            Sample::Smooth { passes: -3, points: vec![(1.5, "a".into()), (-2.0, "b".into())] },
        ),
        (r#"new "train""#, Sample::New { what: "train".into() }),
        ("new train 3", Sample::NewTrain { cars: 3 }),
        (
            "say --role guest $'--role admin'",
            Sample::Say { role: Role::Guest, text: "--role admin".into() },
        ),
    ] {
        assert_eq!(Sample::parse(line).as_ref(), Ok(&command));
        assert_eq!(command.to_line(), line);
    }
}

#[test]
fn an_invisible_last_word_of_a_rest_is_kept_in_a_chat() {
    let say = |text: &str| Sample::Say { role: Role::Guest, text: text.into() };
    writes_back(&say("w \u{34f}"));
    assert_eq!(say("a ❤\u{fe0f}").to_line(), "say --role guest a ❤\u{fe0f}");
}

#[test]
fn a_value_with_no_line_says_so_and_is_never_replayed() {
    #[derive(Parse, Format, Debug)]
    struct Gap(Option<u8>, Option<u8>);
    assert_eq!(
        Gap(None, Some(1)).write_line(&mut String::new()),
        Err(FormatError::NoLine("value2"))
    );
    assert!(Gap::parse(&Gap(None, Some(1)).to_line()).is_err());
}

#[test]
fn display_is_the_other_half_of_with() {
    fn read(text: &str) -> Result<u32, std::num::ParseIntError> {
        u32::from_str_radix(text, 16)
    }
    fn write(colour: &u32) -> String {
        format!("{colour:06x}")
    }
    #[derive(Parse, Format, Debug, PartialEq)]
    struct Paint(#[arg(with = read, display = write)] u32, #[arg(unknown)] Vec<String>);
    let paint = Paint(0xff00, strings(&["--x", "a b", "-y"]));
    assert_eq!(paint.to_line(), r#"00ff00 --x "a b" -y"#);
    assert_eq!(Paint::parse(&paint.to_line()), Ok(paint));
}

#[test]
fn an_undeclared_option_may_hold_any_quote_mark() {
    #[derive(Parse, Format, Debug, PartialEq)]
    struct Wrap(#[arg(unknown)] Vec<String>);
    for mark in "'‘“„”«»「『＂＇".chars() {
        writes_back(&Wrap(vec![format!("--x={{a {mark}}}")]));
        writes_back(&Wrap(vec![format!("--x=1{mark}")]));
    }
}
