//! The settings of a `Cli` on an `App`.

use std::path::PathBuf;
use std::process::{self, ExitCode};
use std::{env, fs};

use anstyle::AnsiColor;
use command_core::{App, Cli, Command, Dispatcher, Parse, Registry, Styles};
use tempfile::NamedTempFile;

use crate::support::assert_has;

#[derive(Parse, Command)]
#[command(context = Options, output = String)]
enum Tool {
    #[command(run = pack)]
    Pack {
        file: PathBuf,
        #[arg(long, default = 1)]
        level: u8,
    },
}

#[derive(Parse)]
struct Options {
    #[arg(long)]
    root: Option<PathBuf>,
    #[arg(long)]
    quiet: bool,
}

fn pack(Options { root, quiet }: &mut Options, file: PathBuf, level: u8) -> String {
    let root = root.as_ref().map(|root| format!(" in {}", root.display())).unwrap_or_default();
    if *quiet { String::new() } else { format!("{} at {level}{root}", file.display()) }
}

/// Returns the exit status, and the output followed by the errors.
fn run(args: &[&str], input: &str, change: impl FnOnce(Cli<Tool>) -> Cli<Tool>) -> (u8, String) {
    let registry = Registry::<Tool, Options, String>::new();
    registry.define("again", "PACK $1").unwrap();
    let dispatcher = Dispatcher::<Tool, Options>::new().abbreviations(true).registry(&registry);
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let status = App::new(dispatcher)
        .name("tool")
        .cli(change)
        .args(args)
        .streams(input.as_bytes(), &mut output, &mut errors)
        .run_with(|options: Options| options);
    let status = (0..=2).find(|&number| ExitCode::from(number) == status).unwrap();
    (status, String::from_utf8([output, errors].concat()).unwrap())
}

fn file_with(text: &str) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, text).unwrap();
    file
}

fn at(file: &NamedTempFile) -> String {
    format!("@{}", file.path().display())
}

#[test]
fn an_argument_file_may_hold_every_kind_of_argument() {
    let file = file_with("--json # for a program\npack --root r\n--level 3");
    assert_eq!(run(&[&at(&file), "a"], "", Cli::arg_files), (0, "\"a at 3 in r\"\n".into()));
    assert_eq!(run(&["pack", "@a"], "", |cli| cli), (0, "@a at 1\n".into()));
    assert_eq!(run(&[], "pack @a", Cli::arg_files), (0, "@a at 1\n".into()));
}

#[test]
fn only_an_unquoted_tilde_from_a_file_is_the_home_directory() {
    let home = env::home_dir().unwrap().display().to_string();
    for (text, more, expected) in [
        ("--root ~/r pack ~/a", &[][..], format!("{home}/a at 1 in {home}/r\n")),
        ("pack --root=~/a '~/a'", &[], format!("~/a at 1 in {home}/a\n")),
        ("pack ~/a", &["--root", "~/a"], format!("{home}/a at 1 in ~/a\n")),
    ] {
        let file = file_with(text);
        assert_eq!(run(&[&[&*at(&file)], more].concat(), "", Cli::arg_files), (0, expected));
    }
}

#[test]
fn a_missing_argument_file_is_a_usage_error() {
    let (status, text) = run(&["pack", "@no-such-file", "--json"], "", Cli::arg_files);
    assert_eq!(status, 2);
    assert_has!(text, r#""kind":"file""#, "can't read no-such-file");
}

#[test]
fn strict_applies_only_to_the_arguments() {
    for args in [&["PACK", "a"][..], &["pack", ""], &["--quiet", "pack", "a", "--quiet"]] {
        assert_eq!(run(args, "", |cli| cli).0, 0, "{args:?}");
        assert_eq!(run(args, "", |cli| cli.strict(true)).0, 2, "{args:?}");
    }
    let strict = |args, input| run(args, input, |cli| cli.strict(true));
    assert_eq!(
        strict(&["pack", "a", "--root", "r", "--json"], ""),
        (0, "\"a at 1 in r\"\n".into())
    );
    assert_eq!(strict(&["again", "a"], ""), (0, "a at 1\n".into()));
    assert_eq!(strict(&[], "PACK a"), (0, "a at 1\n".into()));
}

#[test]
fn a_configuration_file_applies_to_arguments_lines_and_stored_commands() {
    let file = file_with("[pack]\nlevel = 9");
    let configured = |args, input| run(args, input, |cli| cli.config_file(file.path()));
    assert_eq!(configured(&["pack", "a"], ""), (0, "a at 9\n".into()));
    assert_eq!(configured(&["again", "a"], ""), (0, "a at 9\n".into()));
    let lines = "pack a\npack b --level 2\nagain c";
    assert_eq!(configured(&[], lines), (0, "a at 9\nb at 2\nc at 9\n".into()));

    fs::write(&file, "[pack]\nlevl = 9").unwrap();
    let (status, text) = configured(&["pack", "a"], "");
    assert_eq!(status, 2);
    assert_has!(text, ":2: unknown key", "`level`");
    assert_eq!(configured(&["pack", "--help"], "").0, 0);
}

#[test]
fn the_cli_starts_with_the_dispatcher_s_settings() {
    assert_eq!(run(&["pa", "a"], "", Cli::arg_files), (0, "a at 1\n".into()));
    assert_eq!(run(&[], "pa a", |cli| cli.abbreviations(false)).0, 1);
}

/// Only the standard streams have colours, so the test runs itself as a child process.
#[test]
fn styles_colour_help_and_errors() {
    const IS_CHILD: &str = "STYLED_APP";
    if env::var_os(IS_CHILD).is_some() {
        let magenta = AnsiColor::Magenta.on_default();
        for args in [&["--help"][..], &["pack"], &["--root"]] {
            let _status = App::new(Dispatcher::<Tool, Options>::new())
                .cli(|cli| cli.styles(Styles::styled().usage(magenta).error(magenta)))
                .args(args)
                .run_with(|options: Options| options);
        }
        return;
    }
    let child = process::Command::new(env::current_exe().unwrap())
        .arg("app::cli_settings::styles_colour_help_and_errors")
        .envs([(IS_CHILD, "1"), ("CLICOLOR_FORCE", "1")])
        .env_remove("NO_COLOR")
        .output()
        .unwrap();
    assert_has!(String::from_utf8_lossy(&child.stdout), "\x1b[35mUsage:");
    assert_eq!(String::from_utf8_lossy(&child.stderr).matches("\x1b[35merror:").count(), 2);
}
