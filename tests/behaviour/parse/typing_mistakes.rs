//! Ordinary input is read as it is meant, or refused with its cause.

use std::path::PathBuf;

use command_core::{Dispatcher, ErrorKind, Format, Parse, Value};
use unicode_width::UnicodeWidthStr;

use crate::support::{assert_has, kind, message, strings};

#[derive(Parse, Format, Debug, PartialEq)]
#[command(version = "1.0")]
enum Tool {
    Rm(Rm),
    Install {
        package: Option<String>,
    },
    Ids(#[arg(delimiter = ',')] Vec<String>),
    Only(#[arg(long = "ids", delimiter = ',')] Vec<u8>, #[arg(name = "file")] Option<String>),
    #[command(name = "tp", overload)]
    ToPlace(#[arg(name = "x y z")] [i32; 3]),
    #[command(name = "tp", overload)]
    ToPlayer {
        player: String,
    },
    Wait {
        count: i32,
        factor: Option<f64>,
    },
    Café {
        drink: Option<Drink>,
    },
    Forward(#[arg(unknown)] Vec<String>),
    Ping,
}

#[derive(Parse, Format, Debug, PartialEq, Default)]
struct Rm {
    #[arg(short, long)]
    force: bool,
    #[arg(long)]
    dry_run: bool,
    #[arg(short, long)]
    output: Option<String>,
    paths: Vec<PathBuf>,
}

#[derive(Value, Debug, PartialEq)]
enum Drink {
    Thé,
}

fn rm(line: &str) -> Rm {
    let Ok(Tool::Rm(rm)) = Tool::parse(line) else { panic!("{line}: {:?}", Tool::parse(line)) };
    rm
}

#[test]
fn a_long_option_with_one_dash_is_refused() {
    for line in ["rm -output x", "rm -output=x", "rm -outptu x"] {
        assert_has!(message(Tool::parse(line)), "did you mean `--output`?");
    }
    assert_has!(message(Tool::parse("rm -force")), "`-force`; did you mean `--force`?");
    assert_eq!(rm("rm -ooutput").output.unwrap(), "output");
    assert_eq!(rm("rm -fout.txt").output.unwrap(), "ut.txt");
}

#[test]
fn a_misspelt_option_is_no_value() {
    for value in ["--dry-rn", "-dry-run", "\u{2010}\u{2010}dry-run"] {
        assert_has!(
            message(Tool::parse(&format!("rm --output {value} a"))),
            "did you mean `--dry-run`?"
        );
    }
    assert_eq!(rm("rm --output --other").output.unwrap(), "--other");
    assert_eq!(rm("rm --output '--dry-rn'").output.unwrap(), "--dry-rn");
}

#[test]
fn what_looks_like_an_option_is_one_or_is_refused() {
    for dash in ['\u{2010}', '\u{2011}', '\u{2013}', '\u{2212}', '\u{ff0d}'] {
        for word in [format!("{dash}f"), format!("{dash}{dash}dry-run"), format!("--dry{dash}run")]
        {
            assert_has!(
                message(Tool::parse(&format!("rm {word} a"))),
                &format!("U+{:04X}", u32::from(dash))
            );
        }
    }
    assert_has!(message(Tool::parse("rm —dryrun a")), "U+2014");
    assert_has!(message(Tool::parse("rm \u{200b}--dry-run a")), r"\u{200b}--dry-run");
    assert!(rm("rm —dry-run a").dry_run);
    assert_eq!(rm("rm — —fine –").paths.len(), 3);
}

#[test]
fn what_is_special_is_written_in_quotes() {
    for text in ["\u{2010}f", "\u{200b}--dry-run", "~/a", "[a", "24\""] {
        let command =
            Tool::Rm(Rm { paths: vec![text.into(), "b c".into(), "d]".into()], ..Rm::default() });
        assert_eq!(Tool::parse(&command.to_line()), Ok(command));
    }
    let command = Tool::Forward(strings(&["--x=1 2", r#"--y={"a":1}"#, "--z=[1 2]"]));
    assert_eq!(Tool::parse(&command.to_line()), Ok(command));
}

#[test]
fn version_is_asked_for_only_alone() {
    for line in
        ["install pkg --version 1.2", "install --version 1.2", "install pkg -V", "--version=1"]
    {
        assert_eq!(kind(Tool::parse(line)), ErrorKind::UnknownOption, "{line}");
    }
    assert_eq!(kind(Tool::parse_args(["install", "--version"])), ErrorKind::Version);
}

#[test]
fn a_space_beside_a_delimiter_adds_no_item() {
    for line in ["ids a, b, c", "ids a , b ,c", "ids a,b c"] {
        assert_eq!(Tool::parse(line), Ok(Tool::Ids(strings(&["a", "b", "c"]))), "{line}");
    }
    assert_eq!(Tool::parse("ids a,,b,"), Ok(Tool::Ids(strings(&["a", "", "b", ""]))));
    assert_eq!(
        Tool::parse("only --ids 1, 2, 3 x"),
        Ok(Tool::Only(vec![1, 2, 3], Some("x".into())))
    );
}

#[test]
fn a_quoted_space_beside_a_delimiter_is_kept_only_in_text() {
    #[derive(Parse, Debug, PartialEq)]
    struct Route(#[arg(delimiter = ';')] Vec<(f32, bool)>);

    assert_eq!(Tool::parse("only --ids '1, 2'"), Ok(Tool::Only(vec![1, 2], None)));
    assert_eq!(Tool::parse_args(["only", "--ids= 1 , 2"]), Ok(Tool::Only(vec![1, 2], None)));
    assert_eq!(Route::parse("'1.5, on; 2, off'"), Ok(Route(vec![(1.5, true), (2.0, false)])));
    assert_has!(message(Tool::parse("only --ids '1, 2 3'")), "invalid value `2 3`");

    let texts = Tool::Ids(strings(&["a", " b"]));
    assert_eq!(texts.to_line(), r#"ids "a, b""#);
    assert_eq!(Tool::parse(r#"ids "a, b""#), Ok(texts));
}

#[test]
fn text_that_looks_like_spaced_numbers_keeps_its_overload() {
    #[derive(Parse, Format, Debug, PartialEq)]
    enum Pick {
        #[command(name = "pick", overload)]
        Numbers(#[arg(delimiter = ',')] Vec<u8>),
        #[command(name = "pick", overload)]
        Text(#[arg] String),
    }

    let text = Pick::Text("1, 2".into());
    assert_eq!(text.to_line(), r#"pick "1, 2""#);
    assert_eq!(Pick::parse(&text.to_line()), Ok(text));
}

#[test]
fn look_alikes_in_a_number_or_a_name_are_read() {
    for number in ["−5", "－５", "-5\u{200e}", "\u{200b}-5"] {
        assert_eq!(
            Tool::parse(&format!("wait {number} {number}")),
            Ok(Tool::Wait { count: -5, factor: Some(-5.0) })
        );
    }
    assert_eq!(Tool::parse("ping\u{200b}"), Ok(Tool::Ping));
    assert_eq!(Tool::parse("café \u{200e}thé\u{200b}"), Ok(Tool::Café { drink: Some(Drink::Thé) }));
    assert_has!(message(Tool::parse("wait 5\u{200b}5")), r"`5\u{200b}5`");
}

#[test]
fn a_combining_accent_is_named() {
    assert_has!(message(Tool::parse("cafe\u{301}")), "U+0301");
    assert_has!(message(Tool::parse("café the\u{301}")), "U+0301");
}

#[test]
fn a_file_is_completed_however_its_accent_is_stored() {
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join("cafe\u{301}.txt"), "").unwrap();
    let line = format!("rm {}/café", directory.path().display());
    let completions = Dispatcher::<Tool>::new().complete(&line, line.len(), &());
    assert!(completions.candidates()[0].text().ends_with("cafe\u{301}.txt"));
}

#[test]
fn messages_name_the_cause() {
    assert_has!(message(Tool::parse("wait 1 1,000")), "nothing between thousands");
    assert_eq!(kind(Tool::parse("rm -hf")), ErrorKind::Help);
    assert_has!(message(Tool::parse("rm -=")), "`-=`");
    assert_has!(message(Tool::parse("tp alice 2 3")), "invalid value `alice` for `<x>`");
    assert_has!(message(Tool::parse("tp alice bob")), "unexpected argument `bob`");
    assert_has!(message(Tool::parse("// note")), "a comment starts with a `#`");
    assert_has!(message(Tool::parse("ping ;# note")), "a comment starts with a `#`");
    assert_has!(message(Tool::parse(r#"ids "\" "y""#)), "is a quote mark as text");
}

#[test]
fn a_caret_after_an_emoji_is_under_the_fault() {
    for emoji in ["👍🏽", "❤️", "👨‍👩‍👧", "🇫🇷", "1️⃣"] {
        let line = format!("install {emoji} x");
        let report = Tool::parse(&line).unwrap_err().report(&line).to_string();
        let [_, shown, caret] = report.lines().collect::<Vec<_>>()[..3] else { panic!("{report}") };
        assert_eq!(shown.width(), caret.width(), "{report}");
    }
}

#[test]
fn a_word_that_does_not_fit_is_blamed_if_it_has_no_other_place() {
    #[derive(Parse, command_core::Command, Debug, PartialEq)]
    enum Bot {
        #[command(run = mute)]
        Mute {
            #[arg(if_fits)]
            minutes: Option<u8>,
            who: String,
            #[arg(long)]
            quiet: bool,
        },
    }
    fn mute(_: &mut (), _: Option<u8>, _: String, _: bool) {}

    for line in ["mute 5x bob", "mute --quiet 5x bob", "mute 5x --quiet bob"] {
        assert_has!(message(Bot::parse(line)), "invalid value `5x` for `<minutes>`");
    }
    assert_has!(message(Bot::parse("mute 300 bob")), "`300` for `<minutes>`; expected 0 to 255");
    assert_has!(message(Bot::parse("mute 5 bob x")), "unexpected argument `x`");
    assert_has!(message(Bot::parse("mute bob is loud")), "unexpected argument `is`");
    assert!(Bot::parse("mute 5x --quiet").is_ok());
    let dispatcher = Dispatcher::<Bot>::new();
    let script = "mute bob #\nmute bob # rude".as_bytes();
    assert!(command_core::Script::reader(&dispatcher, "script", script).run(&mut ()).is_ok());
}
