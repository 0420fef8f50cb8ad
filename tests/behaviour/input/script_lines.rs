//! Comments, joined lines and `~`, which scripts, consoles and argument files have.

use std::convert::Infallible;
use std::path::PathBuf;

use command_core::{
    Cli, Command, Dialect, Dispatcher, Limits, LineBuffer, LineError, Parse, Repl, Script,
};
use command_sample::invariants::Trickle;

use crate::support::{assert_has, strings};

#[derive(Parse, Debug, PartialEq)]
#[command(version = "1.2")]
enum Shell {
    Del(#[arg(required)] Vec<String>),
    Cd(#[arg] String),
    Ls(#[arg] Option<String>, #[arg(long = "sep")] Option<String>),
    Say(#[arg(rest)] String),
    Load(#[arg] PathBuf, #[arg(long = "into")] Option<PathBuf>),
    Pwm(#[arg] u8),
    Roll(#[arg(if_fits)] Option<u8>, #[arg] u8, #[arg(long = "note")] Option<String>),
    Ban(#[arg(if_fits)] Option<u8>, #[arg(required)] Vec<String>),
    Pair(#[arg(if_fits)] Option<u8>, #[arg(if_fits)] Option<u8>, #[arg] String, #[arg] String),
    Warn(#[arg(if_fits)] Option<u8>, #[arg] String, #[arg(rest)] String),
    Job(#[arg(subcommand)] Option<JobAction>),
}

#[derive(Parse, Debug, PartialEq)]
enum JobAction {
    List,
}

impl Command<()> for Shell {
    type Output = String;
    type Error = Infallible;

    fn execute(self, (): &mut ()) -> Result<String, Infallible> {
        Ok(format!("{self:?}").replace('"', "").replace(r"\\", r"\"))
    }
}

/// What a script prints, which a console that is given the same text prints too.
#[track_caller]
fn play(dialect: Dialect, text: &str) -> String {
    let dispatcher = Dispatcher::<Shell>::new().dialect(dialect);
    let mut printed = Vec::new();
    Script::reader(&dispatcher, "s", text.as_bytes())
        .source(true)
        .output(&mut printed)
        .run(&mut ())
        .unwrap();
    let mut answered = Vec::new();
    Repl::new(&dispatcher)
        .source(true)
        .streams(Trickle(text.as_bytes()), &mut answered)
        .run(&mut ())
        .unwrap();
    assert_eq!(printed, answered, "{text}");
    String::from_utf8(printed).unwrap().trim().replace('\n', " ")
}

#[test]
fn a_lone_hash_starts_a_comment_once_the_arguments_are_there() {
    for (text, ran) in [
        ("del tmp # not prod's", "Del([tmp])"),
        ("del a '#' #b", "Del([a, #, #b])"),
        ("cd # # a name", "Cd(#)"),
        ("ls --sep # # a mark", "Ls(None, Some(#))"),
        ("say a # b", "Say(a # b)"),
    ] {
        assert_eq!(play(Dialect::Console, text), ran);
    }
    assert_eq!(Shell::parse("del a # b"), Ok(Shell::Del(strings(&["a", "#", "b"]))));
    let error = Script::reader(&Dispatcher::<Shell>::new(), "s", &b"del a ;# b"[..]).check(&());
    assert_has!(error.unwrap_err(), "a comment starts with");
}

#[test]
fn if_fits_does_not_count_the_words_of_a_comment() {
    for dialect in [Dialect::Console, Dialect::Posix] {
        for (text, ran) in [
            ("roll 5 # note", "Roll(None, 5, None)"),
            ("roll 2 5 # note", "Roll(Some(2), 5, None)"),
            ("roll 5 --note '#' # it's 6", "Roll(None, 5, Some(#))"),
            ("ban 5 #", "Ban(None, [5])"),
            ("ban 5 '#' # note", "Ban(Some(5), [#])"),
            ("pair 1 2 # a b", "Pair(None, None, 1, 2)"),
            ("pair 1 2 3 # a b", "Pair(Some(1), None, 2, 3)"),
        ] {
            assert_eq!(play(dialect, text), ran, "{dialect:?}: {text}");
        }
    }
    for (text, ran) in [
        ("roll 5 --note # # note", "Roll(None, 5, Some(#))"),
        ("pair 1 # x", "Pair(Some(1), None, #, x)"),
        ("pair 1 x ';#'", "Pair(Some(1), None, x, ;#)"),
        ("warn 1 # x", "Warn(Some(1), #, x)"),
    ] {
        assert_eq!(play(Dialect::Console, text), ran, "{text}");
    }
    assert_eq!(Shell::parse("ban 5 #"), Ok(Shell::Ban(Some(5), strings(&["#"]))));
    assert_has!(refusal("roll 5 ;# note"), "a comment starts with");
    assert_has!(refusal("roll 5x 6 # note"), "invalid value `5x`");
}

/// Returns the error of a script that has one bad line.
#[track_caller]
fn refusal(line: &str) -> String {
    let result = Script::reader(&Dispatcher::<Shell>::new(), "s", line.as_bytes()).run(&mut ());
    result.unwrap_err().to_string()
}

#[test]
fn a_comment_may_stand_where_a_subcommand_could() {
    assert_eq!(play(Dialect::Console, "job # list"), "Job(None)");
    assert_eq!(play(Dialect::Console, "job list # all"), "Job(Some(List))");
    for help in ["help", "help job"] {
        assert_eq!(play(Dialect::Console, &format!("{help} # list")), play(Dialect::Console, help));
    }
}

#[test]
fn a_comment_may_follow_a_request_for_the_version() {
    assert_has!(play(Dialect::Console, "ls --version # note"), "1.2");
}

#[test]
fn a_comment_does_not_turn_an_error_into_help() {
    assert_has!(refusal("pwm 1 --fast # see --help"), "unknown option `--fast`");
}

#[test]
fn a_lone_backslash_joins_the_next_line() {
    for dialect in [Dialect::Console, Dialect::Posix] {
        for (text, ran) in [
            ("del a \\\n  b \\\nc\ncd x", "Del([a, b, c]) Cd(x)"),
            ("del a \\\r\nb", "Del([a, b])"),
            ("cd \\\n  x", "Cd(x)"),
            ("ls \\\n--sep x", "Ls(None, Some(x))"),
            ("say a \\\n  b", "Say(a b)"),
            ("# note \\\ncd x # note \\\ncd y", "Cd(x) Cd(y)"),
            ("del a \\", "Del([a])"),
        ] {
            assert_eq!(play(dialect, text), ran, "{dialect:?}");
        }
    }
    assert_eq!(
        play(Dialect::Console, "cd \\\nls \\\ncd C:\\\n  cd \\"),
        r"Cd(\) Ls(Some(\), None) Cd(C:\) Cd(\)"
    );
    assert_eq!(play(Dialect::Posix, "cd a\\\nb"), "Cd(ab)");
}

#[test]
fn any_white_space_may_follow_a_joining_backslash() {
    for space in [" ", "\t", "\x0b", "\u{a0}", "\u{3000}"] {
        let text = format!("del a \\{space}\nb \\{space}\nc");
        assert_eq!(play(Dialect::Console, &text), "Del([a, b, c])", "{space:?}");
    }
}

#[test]
fn an_error_in_a_joined_line_is_placed_there() {
    let check = |text: &str| {
        let error = Script::reader(&Dispatcher::<Shell>::new(), "s", text.as_bytes())
            .check(&())
            .unwrap_err();
        (error.line().unwrap(), error.column().unwrap())
    };
    assert_eq!(check("cd a\ndel a \\\n  b \\\n   --c"), (4, 4));
    assert_eq!(check("del a \\\n b\ncd \\\npwm x"), (4, 5));
}

#[test]
fn joined_lines_keep_to_the_limit_of_one() {
    let dispatcher = Dispatcher::<Shell>::new().limits(Limits::new().line_bytes(20));
    let text = format!("del a \\\n{}cd x\ncd y", "cd x \\\n".repeat(9));
    let mut printed = Vec::new();
    Repl::new(&dispatcher).streams(text.as_bytes(), &mut printed).run(&mut ()).unwrap();
    let printed = String::from_utf8(printed).unwrap();
    assert!(
        printed.contains("longer than the limit")
            && printed.ends_with("\nCd(y)\n")
            && !printed.contains("Cd(x)"),
        "{printed}"
    );
}

#[test]
fn an_argument_file_has_comments_and_backslashes() {
    let parse = |text: &str| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        Cli::<Shell>::new().arg_files().parse_args([format!("@{}", file.path().display())]).unwrap()
    };
    assert_eq!(parse("del tmp # not prod's\nb \\\nc"), Shell::Del(strings(&["tmp", "b", "c"])));
    assert_eq!(parse("ls\n--sep # # a mark"), Shell::Ls(None, Some("#".into())));
    assert_eq!(parse("cd #"), Shell::Cd("#".into()));
    assert_eq!(parse("say a # b"), Shell::Say("a # b".into()));
}

#[test]
fn a_tilde_in_a_path_is_the_home_directory() {
    let home = std::env::home_dir().unwrap().display().to_string();
    assert_eq!(
        play(Dialect::Console, "load ~/rom.bin --into=~/\"a b\""),
        format!("Load({home}/rom.bin, Some({home}/a b))")
    );
    assert_eq!(
        play(Dialect::Console, "load '~/a'\nload ~a\ncd ~/a"),
        "Load(~/a, None) Load(~a, None) Cd(~/a)"
    );
    assert_eq!(play(Dialect::Console, "load a --into=\"~/b\""), "Load(a, Some(~/b))");
    assert_eq!(Shell::parse("load ~/a"), Ok(Shell::Load("~/a".into(), None)));
}

#[test]
fn keys_edit_a_line_where_there_is_no_editor() {
    let rows: [(&[u8], &str); 7] = [
        (b"del all\x03cd a\r", "cd a"),
        (b"del all\x15cd a\r", "cd a"),
        (b"\0cd \x1b[A\x1bOB\x1b[3~\x1b[1;5Ca\r", "cd a"),
        (b"pwm 50\xb0\x08\r", "pwm 50"),
        (b"pwm 5\xc3\xa9\x7f\r", "pwm 5"),
        (b"cd abcdefg\xc3\xa9\x08\x08\x08\r", "cd abcde"),
        (b"cd abcd\xc3\xa9\x08e\r", "cd abcde"),
    ];
    let dispatcher = Dispatcher::<Shell>::new().limits(Limits::new().line_bytes(8));
    for (keys, line) in rows {
        let mut buffer = LineBuffer::<8>::new();
        let lines: Vec<Result<_, LineError>> =
            keys.iter().filter_map(|&byte| Some(buffer.push(byte)?.map(String::from))).collect();
        assert_eq!(lines, [Ok(line.into())]);
        let mut printed = Vec::new();
        Repl::new(&dispatcher).streams(keys, &mut printed).interactive(true).run(&mut ()).unwrap();
        assert_eq!(
            String::from_utf8(printed).unwrap(),
            format!("> {}\n> ", play(Dialect::Console, line))
        );
    }
}
