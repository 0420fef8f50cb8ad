use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use command_core::{
    Cli, Command, Dispatcher, ErrorKind, Format, Limits, Outcome, Parse, ParseError, Registry,
    Value,
};
use serde_json::json;
use tempfile::TempDir;

use crate::support::{assert_has, kind, message, strings};

#[derive(Value, Debug, PartialEq, Default)]
enum When {
    #[default]
    Auto,
    Always,
}

#[derive(Parse, Debug, PartialEq, Default)]
struct Site {
    #[arg(long, config)]
    config: Vec<PathBuf>,
    #[arg(long, conflicts = force)]
    dry_run: bool,
    #[arg(long)]
    force: bool,
    #[arg(long, global, alias = "folder")]
    dir: Option<PathBuf>,
    #[arg(short, long, count, range = ..=3)]
    verbose: u8,
    #[arg(long, negatable)]
    cache: Option<bool>,
    #[arg(long)]
    color: Option<Option<When>>,
    #[arg(long, delimiter = ',')]
    tags: Option<Vec<String>>,
    #[arg(long)]
    points: Vec<(u8, String)>,
    #[arg(long, variadic)]
    hooks: Vec<Vec<String>>,
    #[arg(long)]
    limits: BTreeMap<String, u8>,
    #[arg(long)]
    release: Option<String>,
    #[arg(long, secret)]
    pin: Option<u16>,
    #[arg(long, requires = pin)]
    user: Option<String>,
    /// Cargo sets this variable for every test.
    #[arg(long, env = "CARGO_PKG_NAME")]
    package: Option<String>,
    /// Cargo sets this variable to 0.
    #[arg(long, env = "CARGO_PKG_VERSION_MAJOR")]
    stable: bool,
    #[arg(subcommand)]
    action: Option<Action>,
}

#[derive(Parse, Debug, PartialEq)]
enum Action {
    #[command(name = "serve now")]
    Serve {
        #[arg(long, range = 1.., default = 80)]
        port: u16,
    },
    Deploy {
        #[arg(long)]
        host: String,
    },
}

/// A directory with a file for each of `texts`, named `0.toml` and so on.
fn files(texts: &[impl AsRef<[u8]>]) -> (TempDir, Vec<String>) {
    let directory = tempfile::tempdir().unwrap();
    let write = |(index, text)| {
        let path = directory.path().join(format!("{index}.toml"));
        fs::write(&path, text).unwrap();
        path.display().to_string()
    };
    let paths = texts.iter().enumerate().map(write).collect();
    (directory, paths)
}

fn layered(texts: &[impl AsRef<[u8]>], args: &[&str]) -> Result<Site, ParseError> {
    let (_directory, paths) = files(texts);
    paths.iter().fold(Cli::<Site>::new(), Cli::config_file).parse_args(args)
}

fn read(text: &str) -> Result<Site, ParseError> {
    layered(&[text], &[])
}

const EVERY_FORM: &str = "# Café
dry_run = true
folder = '~/www'
verbose = 2
no-cache = true
color = true
tags = [
    'a,b', \"é\",
]
points = [[0x10, 'x'], [1_0, 2026-01-31]]
hooks = [['make', '-j'], ['true']]
release = 1.10
user = '''two
lines'''
pin = '7'

[limits]
'a b' = 1
c = 2

[serve-now]
port = 8080
";

#[test]
fn a_file_gives_every_form_of_option() {
    let expected = Site {
        dry_run: true,
        dir: Some(std::env::home_dir().unwrap().join("www")),
        verbose: 2,
        cache: Some(false),
        color: Some(None),
        tags: Some(strings(&["a,b", "é"])),
        points: vec![(16, "x".into()), (10, "2026-01-31".into())],
        hooks: vec![strings(&["make", "-j"]), strings(&["true"])],
        limits: [("a b".into(), 1), ("c".into(), 2)].into(),
        release: Some("1.10".into()),
        user: Some("two\nlines".into()),
        pin: Some(7),
        package: Some(env!("CARGO_PKG_NAME").into()),
        action: Some(Action::Serve { port: 8080 }),
        ..Site::default()
    };
    assert_eq!(layered(&[EVERY_FORM], &["serve", "now"]), Ok(expected));
}

#[test]
fn one_value_stands_for_a_list_of_one() {
    let site = read("tags = 'a, b'\npoints = [1, 'x']\nhooks = ['make', 'all']").unwrap();
    assert_eq!(site.tags, Some(strings(&["a", "b"])));
    assert_eq!((site.points, site.hooks), (vec![(1, "x".into())], vec![strings(&["make", "all"])]));
    assert_eq!(read("tags = []").unwrap().tags, Some(Vec::new()));
    assert_eq!(read("color = 'always'").unwrap().color, Some(Some(When::Always)));
    assert_eq!(read("color = false").unwrap().color, None);
}

#[test]
fn a_file_as_windows_and_editors_save_it_gives_the_same_values() {
    let args = ["serve", "now"];
    let clean = layered(&[EVERY_FORM], &args).unwrap();
    let windows = format!("\u{feff}{}", EVERY_FORM.trim_end().replace('\n', "\r\n"));
    let wide = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{EVERY_FORM}").into();
    for bytes in
        [marked, windows.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)]
    {
        assert_eq!(layered(&[bytes], &args).as_ref(), Ok(&clean));
    }
    assert_has!(message(layered(&[b"\nrelease = '\xe9'"], &[])), "0.toml:2: the encoding");
}

#[test]
fn the_line_wins_over_the_environment_and_later_files_over_earlier_ones() {
    let earlier =
        "release = 'a'\nforce = true\npin = 1\ntags = ['a']\npackage = 'a'\nstable = true";
    let later = "release = 'b'\nforce = false\ntags = ['b']";
    let site = layered(&[earlier, later], &[]).unwrap();
    assert_eq!((site.release.as_deref(), site.force, site.pin), (Some("b"), false, Some(1)));
    assert_eq!(site.tags, Some(strings(&["b"])));
    assert_eq!((site.package.as_deref(), site.stable), (Some(env!("CARGO_PKG_NAME")), false));

    let site = layered(&[earlier], &["--release", "c", "--dry-run", "--tags", "c"]).unwrap();
    assert_eq!((site.release.as_deref(), site.dry_run, site.force), (Some("c"), true, false));
    assert_eq!(site.tags, Some(strings(&["c"])));
    assert!(!layered(&[earlier, "dry-run = true"], &[]).unwrap().force);
}

#[test]
fn a_table_applies_only_to_its_command() {
    let text = "dir = 'top'\n[deploy]\nhost = 'far'\ndir = 'inner'\n['serve now']\nport = 0";
    let site = layered(&[text], &["deploy"]).unwrap();
    assert_eq!(site.action, Some(Action::Deploy { host: "far".into() }));
    assert_eq!((site.dir, read(text).unwrap().dir), (Some("inner".into()), Some("top".into())));
    assert_eq!(kind(layered(&[""], &["deploy"])), ErrorKind::MissingArgument);
}

#[test]
fn a_file_that_the_user_names_must_exist_and_wins() {
    let (directory, paths) = files(&["release = 'a'\npin = 1", "release = 'b'", "release = 'c'"]);
    let absent = directory.path().join("absent").display().to_string();
    let cli = Cli::<Site>::new().config_file(&paths[0]).config_file(&absent).strict(true);
    let cli = cli.config_file(format!("{}/below-a-file", paths[0]));
    let site = cli.parse_args(["--config", &paths[2], "--config", &paths[1]]).unwrap();
    assert_eq!((site.release.as_deref(), site.pin), (Some("b"), Some(1)));

    let error = cli.parse_args(["--config", &absent]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::File);
    assert!(error.to_string().starts_with(&format!("can't read {absent}: ")), "{error}");
    assert_eq!(kind(cli.parse_args(["--config", &absent, "--help"])), ErrorKind::Help);
    assert_eq!(
        kind(Cli::<Site>::new().config_file(directory.path()).parse_args([""; 0])),
        ErrorKind::File
    );
}

#[test]
fn the_default_file_need_not_exist() {
    fn usual() -> PathBuf {
        PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("{}.toml", std::process::id()))
    }

    #[derive(Parse)]
    struct Tool {
        #[arg(long, config, default = usual())]
        config: PathBuf,
        #[arg(long, default = 1)]
        jobs: u8,
    }

    assert_eq!(Tool::parse("").unwrap().jobs, 1);
    fs::write(usual(), "jobs = 4").unwrap();
    let tool = Tool::parse("").unwrap();
    fs::remove_file(usual()).unwrap();
    assert_eq!((tool.jobs, tool.config), (4, usual()));
}

#[test]
fn a_mistake_has_its_file_and_line() {
    use ErrorKind::*;

    for (text, expected_kind, expected) in [
        ("\ndry_rn = true", UnknownOption, "2: unknown key `dry_rn`; did you mean `dry-run`?"),
        ("[deploy]\nhots = 'x'", UnknownOption, "2: unknown key `hots`; did you mean `host`?"),
        ("[deplyo]", UnknownOption, "1: unknown key `deplyo`; did you mean `deploy`?"),
        ("config = 'other'", UnknownOption, "1: unknown key `config`"),
        ("\"\\u001b\" = 1", UnknownOption, "1: unknown key `\\x1b`"),
        ("deploy = 1", InvalidValue, "1: `deploy` is a command, and needs a table"),
        ("force = 'yes'", InvalidValue, "1: `force` needs `true` or `false`"),
        ("verbose = -1", InvalidValue, "1: `verbose` needs a number of times"),
        ("release = ['a']", InvalidValue, "1: `release` needs a plain value here"),
        ("points = [\n[1]]", InvalidValue, "2: `points` needs an array of 2 values"),
        ("verbose = 4", InvalidValue, "1: invalid value `4` for `--verbose`; expected at most 3"),
        (
            "\ncolor = 'alwys'",
            InvalidValue,
            "2: invalid value `alwys` for `--color`; expected one of: auto, always; did you mean `always`?",
        ),
        (
            "points = [[1, 'a'],\n['x', 'b']]",
            InvalidValue,
            "2: invalid value `x` for `--points`; expected a whole number",
        ),
        ("force = true\ndry-run = true", Conflict, "2: `--dry-run` can't be used with `--force`"),
        ("dir = 'a'\nfolder = 'b'", RepeatedOption, "2: `--dir` is given twice"),
        ("\nuser = 'a'", MissingArgument, "2: `--user` needs `--pin`"),
        ("limits.'a=b' = 1", InvalidValue, "1: the key `a=b` of a map can't hold `=`"),
        (
            "[limits]\na = 'x'",
            InvalidValue,
            "2: invalid value `x` for `--limits`; expected a whole number",
        ),
        ("pin = 1\npin = 2", File, "2: duplicate key"),
    ] {
        let error = read(text).unwrap_err();
        let report = error.report("").to_string();
        assert_eq!(report.split_once("0.toml:").map(|(_, rest)| rest), Some(expected), "{report}");
        assert_eq!(error.kind(), expected_kind, "{text}");
    }
    let (_directory, paths) = files(&["dir = ''"]);
    let strict = Cli::<Site>::new().strict(true).config_file(&paths[0]);
    assert_has!(message(strict.parse_args([""; 0])), "0.toml:1: invalid value `` for `--dir`");
}

#[test]
fn no_error_shows_a_secret() {
    for text in ["pin = 'hunter2'", "pin = hunter2", "pin = ['hunter2']", "pni = 'hunter2'"] {
        let error = read(text).unwrap_err();
        assert_has!(error, "0.toml:1: ");
        assert_has!(format!("{} {error:?}", error.report("")), !"hunter2");
    }
}

#[test]
fn a_file_past_the_limits_is_refused() {
    let limited = |text: &str, limits| {
        let (_directory, paths) = files(&[text]);
        Cli::<Site>::new().limits(limits).config_file(&paths[0]).parse_args([""; 0])
    };
    // The error's line shows that the rest of the file is not read.
    let comments = "# 45678\n".repeat(1000);
    let error = limited(&comments, Limits::new().line_bytes(80)).unwrap_err();
    assert_has!(error, "0.toml:11: the file is longer than the limit of 80 bytes");
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert_eq!(kind(limited("tags = [1, 2, 3]", Limits::new().expansion(2))), ErrorKind::Limit);
    for deep in
        [format!("tags = {}", "[".repeat(100_000)), format!("{}a = 1", "a.".repeat(100_000))]
    {
        assert_eq!(kind(read(&deep)), ErrorKind::File);
    }
    #[cfg(unix)]
    assert_eq!(kind(Site::parse_args(["--config", "/dev/zero"])), ErrorKind::Limit);
}

#[derive(Parse, Command, Format, Debug, PartialEq)]
#[command(output = String)]
enum Console {
    #[command(overload, run = |_, _, count| format!("{count} times"))]
    Ping {
        #[arg(long, config)]
        config: Option<PathBuf>,
        #[arg(long)]
        count: u8,
    },
    #[command(name = "ping", overload, run = |_, _, host| host)]
    PingHost {
        #[arg(long, config)]
        config: Option<PathBuf>,
        #[arg(long)]
        host: String,
    },
}

#[test]
fn a_file_is_read_for_typed_lines_stored_commands_and_json_calls() {
    let (_directory, paths) = files(&["[ping]\nhost = 'far'", "ping.count = 3"]);
    let registry = Registry::<Console, ()>::new();
    let dispatcher = Dispatcher::<Console>::new().registry(&registry);
    let run = |line: &str| dispatcher.dispatch(line, &mut ()).unwrap();
    assert_eq!(run(&format!("ping --config '{}'", paths[0])), Outcome::Done("far".into()));
    registry.define("again", "ping --config $1").unwrap();
    assert_eq!(run(&format!("again '{}'", paths[1])), Outcome::Done("3 times".into()));
    let called = dispatcher.dispatch_json("ping", &json!({"config": paths[1]}), &mut ());
    assert_eq!(called.unwrap(), Outcome::Done("3 times".into()));

    let ping = Console::parse(&format!("ping --config '{}'", paths[1])).unwrap();
    assert_eq!(Console::parse(&ping.to_line()), Ok(ping));
}

#[test]
fn a_value_from_a_file_is_checked_against_the_context() {
    #[derive(Parse, Command)]
    #[command(run = |_, _, _| ())]
    struct Visit {
        #[arg(long, config)]
        config: PathBuf,
        #[arg(long, among = |_: &()| ["hall", "cellar"])]
        rooms: Vec<String>,
    }

    let (_directory, paths) = files(&["rooms = [\n'hall',\n'celar']"]);
    let line = format!("--config '{}'", paths[0]);
    let error = Dispatcher::<Visit>::new().dispatch(&line, &mut ()).unwrap_err();
    assert_has!(error, "0.toml:3: ", "`celar`", "`cellar`");
}

#[test]
fn the_opposite_of_a_flag_switches_it_off() {
    #[derive(Parse, Debug)]
    struct Find {
        #[arg(long, negatable = "ignore")]
        no_ignore: Option<bool>,
    }
    let read = |text| {
        let (_directory, paths) = files(&[text]);
        Cli::<Find>::new().config_file(&paths[0]).parse_args([""; 0]).map(|find| find.no_ignore)
    };
    assert_eq!(read("ignore = true"), Ok(Some(false)));
    assert_eq!(read("ignore = false"), Ok(Some(true)));
    assert_eq!(read("no-ignore = true"), Ok(Some(true)));
    assert_eq!(kind(read("no-no-ignore = true")), ErrorKind::UnknownOption);
}
