//! The forms of arguments that command-line programs need. `tests/compat/tests/clap` holds them to clap.

use std::path::PathBuf;

use command_core::{Cli, Dialect, ErrorKind, Format, List, Owned, Parse, Parser, Value};

use crate::support::{assert_has, kind, message, strings};

#[derive(Value, Clone, Copy, Debug, Default, PartialEq)]
pub enum When {
    #[default]
    Auto,
    Always,
    Never,
}

#[derive(Parse, Format, Debug, Default, PartialEq)]
#[command(one_of)]
pub enum Output {
    /// Print text.
    #[default]
    Text,
    /// Print JSON.
    #[arg(short = 'J')]
    Json,
    /// Write to a file.
    File(#[arg(value_name = "PATH")] PathBuf),
}

const DEPTH: &str = "FORMS_DEPTH";

/// Find files.
#[derive(Parse, Format, Debug, Default, PartialEq)]
#[command(version = "1.0", footer = "See the manual.")]
pub struct Find {
    pub pattern: Option<String>,
    /// When to use colour.
    #[arg(long, alias = "colour", alias = 'c', attached, value_name = "WHEN")]
    pub color: Option<Option<When>>,
    /// Threads to use.
    ///
    /// More are not always quicker.
    #[arg(short, long, implied = 8, default = 0, hide_default)]
    pub jobs: u8,
    /// Follow links.
    #[arg(long, negatable)]
    pub follow: Option<bool>,
    #[arg(long, last_wins, env = DEPTH, group = "Filters")]
    pub depth: Option<i8>,
    #[arg(long, variadic, group = "Filters")]
    pub exclude: Vec<String>,
    #[arg(short = 'x', long, trailing, until = ";")]
    pub exec: Vec<String>,
    #[arg(long, hyphens)]
    pub separator: Option<String>,
    #[arg(short = '0')]
    pub null: bool,
    #[arg(flatten, default, last_wins)]
    pub output: Output,
    #[arg(after_dashes)]
    pub paths: Vec<String>,
}

/// Asserts that `line` gives `expected`, as a line and as arguments, and is written back.
#[track_caller]
fn gives<T>(line: &str, expected: T)
where
    T: for<'a> Parse<Borrowing<'a> = T> + Owned + Format + PartialEq + std::fmt::Debug,
{
    assert_eq!(T::parse(line).as_ref(), Ok(&expected));
    assert_eq!(T::parse_args(shell_words::split(line).unwrap()).as_ref(), Ok(&expected));
    for dialect in [Dialect::Console, Dialect::Posix] {
        let written = expected.to_line();
        assert_eq!(Parser::<T>::new().dialect(dialect).parse(&written).as_ref(), Ok(&expected));
    }
}

fn find() -> Find {
    Find::default()
}

#[test]
fn an_optional_value_may_have_to_be_attached() {
    gives("--color", Find { color: Some(None), ..find() });
    gives("--colour=never", Find { color: Some(Some(When::Never)), ..find() });
    gives("-c never", Find { color: Some(None), pattern: Some("never".into()), ..find() });
    gives("--jobs -0", Find { jobs: 8, null: true, ..find() });
    gives("-j 3", Find { jobs: 3, ..find() });
}

#[test]
fn the_last_of_a_flag_and_its_negation_wins() {
    gives("--no-follow --follow", Find { follow: Some(true), ..find() });
    gives("--follow --no-follow", Find { follow: Some(false), ..find() });
    assert_eq!(kind(Find::parse("--no-follow=1")), ErrorKind::UnexpectedValue);
}

#[test]
fn a_repeat_replaces_only_where_the_last_wins() {
    gives("--depth 1 --depth -2", Find { depth: Some(-2), ..find() });
    gives("--file a -j --json", Find { output: Output::Json, jobs: 8, ..find() });
    assert_has!(message(Find::parse("-j1 -j2")), "--jobs");
}

#[test]
fn a_list_takes_words_up_to_an_option_or_its_mark() {
    gives("--exclude a b -0", Find { exclude: strings(&["a", "b"]), null: true, ..find() });
    let exec = strings(&["rm", "-0", "--", "--help"]);
    gives("-x rm -0 -- --help ; p", Find { exec, pattern: Some("p".into()), ..find() });
    gives("--separator --color", Find { separator: Some("--color".into()), ..find() });
    gives("-- -0 help", Find { paths: strings(&["-0", "help"]), ..find() });
    gives("-1", Find { pattern: Some("-1".into()), ..find() });
    assert_eq!(kind(Find::parse("--exclude -0")), ErrorKind::MissingValue);
}

#[derive(Parse, Format, Debug, PartialEq)]
enum Tool {
    Cp {
        #[arg(required)]
        sources: Vec<String>,
        target: String,
        #[arg(short)]
        force: bool,
    },
    Run {
        #[arg(short)]
        quiet: bool,
        #[arg(trailing)]
        command: Vec<String>,
    },
    Export {
        #[arg(flatten)]
        output: Output,
        #[arg(long, conflicts = output.json)]
        pretty: bool,
        #[arg(long, requires = login)]
        upload: bool,
        #[arg(flatten)]
        login: Option<Login>,
    },
    #[command(check = is_ordered)]
    Span { low: u8, high: u8 },
}

#[derive(Parse, Format, Debug, PartialEq)]
struct Login {
    #[arg(long)]
    user: String,
    #[arg(long)]
    host: String,
}

fn is_ordered(tool: &Tool) -> Result<(), &'static str> {
    matches!(tool, Tool::Span { low, high } if low <= high).then_some(()).ok_or("low is above high")
}

#[test]
fn a_list_leaves_its_last_words_to_what_follows() {
    gives(
        "cp a -f b c",
        Tool::Cp { sources: strings(&["a", "b"]), target: "c".into(), force: true },
    );
    assert_eq!(kind(Tool::parse("cp a")), ErrorKind::MissingArgument);
}

#[test]
fn from_a_trailing_word_on_all_is_a_value() {
    gives(
        "run -q ls -q -- help",
        Tool::Run { quiet: true, command: strings(&["ls", "-q", "--", "help"]) },
    );
    assert_eq!(kind(Tool::parse("run -z ls")), ErrorKind::UnknownOption);
}

#[test]
fn a_group_needs_one_option_and_names_them_all() {
    let export = |output, login| Tool::Export { output, pretty: false, upload: false, login };
    gives("export --file a", export(Output::File("a".into()), None));
    let missing = message(Tool::parse("export"));
    ["--text", "--json", "--file"].into_iter().for_each(|name| assert_has!(missing, name));
    assert_eq!(kind(Tool::parse("export -J --text")), ErrorKind::Conflict);
    let login = Login { user: "u".into(), host: "h".into() };
    gives("export -J --user u --host h", export(Output::Json, Some(login)));
    assert_has!(message(Tool::parse("export -J --user u")), "--host");
}

#[test]
fn relations_reach_into_flattened_types() {
    assert_has!(message(Tool::parse("export --json --pretty")), "--json");
    assert!(Tool::parse("export --text --pretty").is_ok());
    assert_has!(message(Tool::parse("export --text --upload")), "--user");
}

#[test]
fn a_check_of_the_whole_command_is_a_usage_error() {
    gives("span 1 2", Tool::Span { low: 1, high: 2 });
    let report = Tool::parse("span 2 1").unwrap_err().report("span 2 1").to_string();
    assert_has!(report, "low is above high");
    assert_has!(report, "span <low> <high>");
}

#[test]
fn a_strict_program_takes_nothing_on_trust() {
    let strict = Cli::<Find>::new().strict(true);
    for args in [&["--COLOR"][..], &["-00"], &["--depth", "1", "-1"], &["--file", ""]] {
        assert!(Find::parse_args(args).is_ok(), "{args:?}");
        assert!(strict.parse_args(args).is_err(), "{args:?}");
    }
    assert_eq!(strict.parse_args(["—color"]).unwrap().pattern.as_deref(), Some("—color"));
}

#[test]
fn lists_need_no_vec() {
    #[derive(Parse)]
    struct Borrowed<'a> {
        #[arg(long, variadic)]
        ids: List<u8, 3>,
        #[arg(trailing)]
        command: List<&'a str, 2>,
    }
    let mut parser = Parser::<Borrowed>::new();
    let parsed = parser.parse("--ids 1 2 --ids 3 -- ls -l").unwrap();
    assert_eq!((&parsed.ids[..], &parsed.command[..]), (&[1, 2, 3][..], &["ls", "-l"][..]));
}

#[test]
fn an_attached_value_may_need_escapes() {
    #[derive(Parse, Format, Debug, PartialEq)]
    struct Print {
        #[arg(long, attached)]
        end: Option<Option<String>>,
        text: Option<String>,
    }
    for end in ["\n", "", "a="] {
        let print = Print { end: Some(Some(end.into())), text: Some("\t".into()) };
        assert_eq!(Print::parse(&print.to_line()), Ok(print));
    }
}
