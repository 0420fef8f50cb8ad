//! The forms of argument that programs bring from clap.

use command_core::{Cli, Command, Dispatcher, ErrorKind, Format, FormatError, Outcome, Parse};
use serde_json::json;

use crate::support::{assert_has, kind, message, strings};

/// Returns the value of `line`, and checks that it is written as a line that gives it again.
#[track_caller]
fn round_trip<T: command_core::Owned + Format + PartialEq + std::fmt::Debug>(line: &str) -> T {
    let parse = |line: &str| T::parse(line).unwrap();
    let value = parse(line);
    assert_eq!(parse(&value.to_line()), value, "{line} is written as {}", value.to_line());
    value
}

fn candidates<T: Parse + command_core::__private::Hooks<()>>(line: &str) -> Vec<String> {
    let completions = Dispatcher::<T>::new().complete(line, line.len(), &());
    completions.candidates().iter().map(|candidate| candidate.text().into()).collect()
}

#[derive(Parse, Format, Debug, PartialEq)]
#[command(one_of)]
enum Width {
    #[arg(short = '1', no_long)]
    One,
    #[arg(short = 'w', no_long)]
    Columns(#[arg] u8),
    #[command(hidden_alias = "broad")]
    Wide,
}

#[derive(Parse, Format, Debug, PartialEq)]
enum Spelt {
    #[command(hidden_alias = "dir", alias = "ls")]
    List {
        #[arg(long, hidden_alias = "tint", hidden_alias = 't', alias = "colour", alias = 'c')]
        color: bool,
        #[arg(short = 'I', long, negatable = "ignore")]
        no_ignore: Option<bool>,
        #[arg(flatten)]
        width: Option<Width>,
    },
}

#[test]
fn a_hidden_alias_works_and_is_never_revealed() {
    for line in ["dir --tint --broad", "DIR -t --wide", "ls -c --wide"] {
        assert_eq!(round_trip::<Spelt>(line), round_trip("list --color --wide"));
    }
    let help = Cli::<Spelt>::new().help();
    let pages = [help.to_string(), help.markdown(), help.man_page("2026-01-31")].concat();
    assert_has!(pages, "[aliases: ls]", "aliases: -c, --colour");
    for hidden in ["dir", "tint", "-t", "broad"] {
        assert_has!(pages, !hidden);
    }
    assert_has!(message(Spelt::parse("dirr")), !"`dir`");
    assert_has!(message(Spelt::parse("list --tintt")), !"`--tint`");
    assert_eq!([candidates::<Spelt>("d"), candidates::<Spelt>("list --t")], [[""; 0]; 2]);
    assert_eq!(Spelt::spec().commands().next().unwrap().aliases(), ["ls"]);
}

#[test]
fn a_flag_may_name_its_opposite() {
    let state = |line| {
        let Spelt::List { no_ignore, .. } = round_trip(line);
        no_ignore
    };
    assert_eq!(["list", "list -I", "list -I --IGNORE"].map(state), [None, Some(true), Some(false)]);
    assert_eq!(state("list --ignore --no-ignore"), Some(true));
    assert_eq!(kind(Spelt::parse("list --no-no-ignore")), ErrorKind::UnknownOption);
    assert_has!(message(Spelt::parse("list --ignor")), "did you mean `--ignore`?");
    assert_has!(message(Spelt::parse("help list")), "-I, --no-ignore | --ignore\n");
    assert_eq!(candidates::<Spelt>("list --i"), ["--ignore"]);
}

#[test]
fn a_variant_of_one_of_may_have_no_long_name() {
    let width = |line| {
        let Spelt::List { width, .. } = round_trip(line);
        width
    };
    assert_eq!(["list -1", "list -w3"].map(width), [Some(Width::One), Some(Width::Columns(3))]);
    assert_eq!(kind(Spelt::parse("list --one")), ErrorKind::UnknownOption);
    assert_has!(message(Spelt::parse("help list")), "[-1 | -w <columns> | --wide]");
}

#[derive(Parse, Format, Debug, PartialEq, Default)]
struct Filters {
    #[arg(long)]
    only: Vec<String>,
    #[arg(long, secret)]
    token: Option<String>,
}

#[derive(Parse, Format, Debug, PartialEq, Default)]
struct Search {
    #[arg(short, long, overrides_with = verbose, overrides_with = depth)]
    quiet: bool,
    #[arg(short, long, count, range = ..=9)]
    verbose: u8,
    #[arg(short, long, default = 3, overrides_with = depth)]
    depth: u8,
    #[arg(short, long, overrides_with = only, overrides_with = filters.token, overrides_with = depth)]
    all: bool,
    #[arg(long, negatable, default = true, overrides_with = quiet)]
    color: bool,
    #[arg(flatten)]
    filters: Filters,
}

#[test]
fn the_later_of_two_overriding_options_wins() {
    for (line, same) in [
        ("-vv -q", "-q"),
        ("-vv -q -v", "-v"),
        ("-d1 -d2", "-d2"),
        ("-q -d1 -a", "-a"),
        ("-q -a", "-a -q"),
        ("--only a --only b -a --only c -v --only=d", "-v --only c --only d"),
        ("-a --token x", "--token x"),
        ("-q --color", ""),
        ("--no-color -q", "-q --no-color"),
    ] {
        assert_eq!(round_trip::<Search>(line), round_trip(same), "{line}");
    }
    let search = round_trip::<Search>("-d1 --only a -qa --no-color");
    assert_eq!(search, Search { quiet: true, all: true, depth: 3, ..Search::default() });
    assert_eq!(Cli::<Search>::new().strict(true).parse_args(["-qvq"]), Search::parse("-q"));
    assert!(candidates::<Search>("-q --").contains(&"--verbose".into()));

    let both = Search { quiet: true, verbose: 1, depth: 3, ..Search::default() };
    assert_eq!(both.write_line(&mut String::new()), Err(FormatError::NoLine("verbose")));
}

#[derive(Parse, Command, Format, Debug, PartialEq)]
#[command(output = String)]
enum Finder {
    #[command(run = |_, search: Search| search.to_line())]
    Search(Search),
}

fn call<
    T: Parse + command_core::Dispatch<(), Output = String, Error = std::convert::Infallible>,
>(
    name: &str,
    arguments: serde_json::Value,
) -> Result<Outcome<String>, String> {
    Dispatcher::<T>::new()
        .dispatch_json(name, &arguments, &mut ())
        .map_err(|error| error.to_string())
}

#[test]
fn a_json_call_may_not_give_two_overriding_options() {
    let filled = json!({"quiet": true, "verbose": 0, "depth": 3, "all": false, "color": true});
    assert_eq!(call::<Finder>("search", filled), Ok(Outcome::Done("--quiet".into())));
    assert_has!(
        call::<Finder>("search", json!({"quiet": true, "verbose": 1})).unwrap_err(),
        "can't be used with"
    );
}

#[test]
fn middleware_does_not_see_a_cancelled_secret() {
    let dispatcher = Dispatcher::<Finder>::new().before(|call, _| {
        assert_has!(call.line(), !"hunter2");
        Err(command_core::Denied::new(call.line()))
    });
    let refused = dispatcher.dispatch("search --token hunter2 -a", &mut ()).unwrap_err();
    assert_has!(refused, "search --token");
}

#[derive(Parse, Format, Debug, PartialEq, Default)]
struct Run {
    #[arg(short = 'x', long, trailing, until = ";")]
    exec: Vec<Vec<String>>,
    #[arg(long, variadic)]
    path: Option<Vec<Vec<(i8, i8)>>>,
    #[arg(long, delimiter = ',')]
    tags: Vec<Vec<String>>,
    #[arg(long)]
    bytes: Vec<Vec<u8>>,
    #[arg(short)]
    verbose: bool,
}

#[derive(Parse, Command, Debug)]
#[command(output = String)]
enum Runner {
    #[command(run = |_, run: Run| run.to_line())]
    Run(Run),
}

#[test]
fn a_list_of_lists_has_one_for_each_occurrence() {
    let run = round_trip::<Run>("-x a -v ; -v -x ';' ; --exec=b -x c d");
    assert_eq!(run.exec, [&["a", "-v"][..], &[";"], &["b"], &["c", "d"]]);
    let run =
        round_trip::<Run>("--path 1 2 3 -4 --tags a,b --path 5 6 --tags=c --tags d, e --bytes ab");
    assert_eq!(run.path, Some(vec![vec![(1, 2), (3, -4)], vec![(5, 6)]]));
    assert_eq!(run.tags, [&["a", "b"][..], &["c"], &["d", "e"]]);
    assert_eq!(run.bytes, [b"ab"]);
    assert_eq!(
        Run::parse_args(["-x", "a", "b", ";", "-x", "c"]).unwrap().exec,
        [&["a", "b"][..], &["c"]]
    );
    assert_eq!(kind(Run::parse("-x a ; -x ;")), ErrorKind::MissingValue);
    assert_has!(Run::help(), "[--exec <exec>... ;]...");
}

#[test]
fn a_list_of_lists_that_no_line_gives_is_not_written() {
    let empty = Run { exec: vec![strings(&["a"]), Vec::new()], ..Run::default() };
    assert_eq!(empty.write_line(&mut String::new()), Err(FormatError::NoLine("exec")));
    let commas = Run { tags: vec![strings(&["a,b", "c"])], ..Run::default() };
    assert_eq!(commas.write_line(&mut String::new()), Err(FormatError::NoLine("tags")));
}

#[test]
fn a_list_of_lists_is_an_array_of_arrays_in_json() {
    let line = |arguments| call::<Runner>("run", arguments);
    let nested =
        json!({"exec": [["a", "b"], ["c"]], "path": [[[1, 2]], [[3, 4]]], "tags": ["d", "e"]});
    let expected = r#"--exec "a" "b" ; --exec "c" ; --path 1 2 --path 3 4 --tags d,e"#;
    assert_eq!(line(nested), Ok(Outcome::Done(expected.into())));
    assert_has!(line(json!({"exec": [["a"], []]})).unwrap_err(), "at least one item in each list");
    let schema = Dispatcher::<Runner>::new().tools()[0].input_schema();
    let list = json!({"type": "array", "items": {"type": "string"}, "minItems": 1});
    assert_eq!(schema["properties"]["exec"]["items"], list);
}

#[cfg(unix)]
#[test]
fn a_hint_chooses_the_files_that_tab_offers() {
    use std::os::unix::fs::PermissionsExt;

    #[derive(Parse)]
    #[expect(dead_code, reason = "the fields are only completed")]
    struct Hinted {
        #[arg(long, value_hint = DirPath)]
        dir: Option<std::path::PathBuf>,
        #[arg(long, value_hint = clap::ValueHint::FilePath)]
        file: Vec<String>,
        #[arg(long, value_hint = CommandName)]
        pager: Option<String>,
        #[arg(long, value_hint = Other)]
        new: Option<std::path::PathBuf>,
    }

    let directory = tempfile::tempdir().unwrap();
    let root = format!("{}/", directory.path().display());
    std::fs::create_dir(directory.path().join("folder")).unwrap();
    for (name, mode) in [("notes", 0o644), ("tool", 0o755)] {
        let file = std::fs::File::create(directory.path().join(name)).unwrap();
        file.set_permissions(std::fs::Permissions::from_mode(mode)).unwrap();
    }
    let offered =
        |option| candidates::<Hinted>(&format!("{option} {root}")).join(" ").replace(&root, "");
    let all = ["--dir", "--file", "--pager", "--new"].map(offered);
    assert_eq!(all, ["folder/", "folder/ notes tool", "folder/ tool", ""]);
    let programs = candidates::<Hinted>("--pager=s");
    assert_eq!(programs.iter().filter(|program| *program == "--pager=sh").count(), 1);
}

#[test]
fn a_bare_env_and_a_constant_as_the_default_of_text_work_as_in_clap() {
    const USUAL: &str = "main";

    #[derive(Parse)]
    struct Build {
        #[arg(long = "package", env)]
        cargo_pkg_name: String,
        #[arg(long, default = USUAL)]
        branch: String,
        #[arg(long, default = USUAL, implied = USUAL)]
        folder: std::path::PathBuf,
    }

    let build = Build::parse("").unwrap();
    assert_eq!([&*build.cargo_pkg_name, &*build.branch], [env!("CARGO_PKG_NAME"), USUAL]);
    assert_eq!(build.folder.to_str(), Some(USUAL));
    assert_has!(Build::help(), "[default: main]", "[env: CARGO_PKG_NAME]");
}
