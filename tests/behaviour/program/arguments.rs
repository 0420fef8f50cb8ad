use std::fs;
use std::path::PathBuf;

use anstyle::AnsiColor;
use command_core::{Cli, ErrorKind, Parse, Shell, Styles, Value, Variants};

use crate::support::{assert_has, kind, message, strings};

/// Build things.
#[derive(Parse, Debug, PartialEq)]
#[command(version = "2.1")]
struct Tool {
    #[arg(short = 'C', long, global)]
    dir: Option<PathBuf>,
    /// Cargo sets this variable for every test.
    #[arg(long, env = "CARGO_PKG_NAME")]
    package: String,
    #[arg(subcommand)]
    action: Action,
}

#[derive(Parse, Debug, PartialEq)]
enum Action {
    Build { targets: Vec<String> },
}

fn cli() -> Cli<Tool> {
    Cli::new().name("tool")
}

fn targets(cli: &Cli<Tool>, args: &[&str]) -> Vec<String> {
    let Action::Build { targets } = cli.parse_args(args).unwrap().action;
    targets
}

#[test]
fn a_variable_stands_in_and_an_argument_wins() {
    assert_eq!(Tool::parse_args(["build"]).unwrap().package, env!("CARGO_PKG_NAME"));
    assert_eq!(Tool::parse_args(["--package", "p", "build"]).unwrap().package, "p");
}

#[test]
fn help_and_the_version_have_the_programs_name() {
    assert_eq!(message(cli().parse_args(["--version"])), "tool 2.1");
    assert_eq!(kind(cli().parse_args(["-V"])), ErrorKind::Version);
    assert_has!(message(cli().parse_args(["build", "-h"])), "build [<targets>]...");
    assert_has!(message(cli().parse_args(["help"])), "Usage: tool [--dir <dir>]");
    assert_eq!(kind(cli().parse_args([""; 0])), ErrorKind::MissingCommand);
}

#[test]
fn argument_files_expand_in_order_from_the_file_that_names_them() {
    let directory = tempfile::tempdir().unwrap();
    let (root, at) = (directory.path().display().to_string(), |name| {
        format!("@{}", directory.path().join(name).display())
    });
    fs::create_dir(directory.path().join("sub")).unwrap();
    let wide: Vec<_> = "\u{feff}é\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (name, text) in [
        ("a", &b"# note\n\"x y\" @sub/b @@at '@quoted'"[..]),
        ("sub/b", b"@c"),
        ("sub/c", &wide),
        ("loop", b"@loop"),
        ("latin", b"\n\xe9"),
    ] {
        fs::write(directory.path().join(name), text).unwrap();
    }
    let (expanding, all) = (cli().arg_files(), strings(&["x y", "é", "@at", "@quoted", "@z", "@"]));
    assert_eq!(targets(&expanding, &["build", &at("a"), "@@z", "@"]), all);
    assert_eq!(targets(&expanding, &["build", "--", "@types/node"]), ["@types/node"]);
    assert_eq!(targets(&cli(), &["build", "@a"]), ["@a"]);
    for (name, cause) in [
        ("loop", "loop:1: these call each other"),
        ("latin", "latin:2: the encoding"),
        ("absent", "can't read"),
    ] {
        assert_has!(message(expanding.parse_args([at(name)])), cause);
    }
    let located = cli().arg_files_from(|path, options| {
        PathBuf::from(options.value("dir").unwrap_or_default()).join(path)
    });
    assert_eq!(targets(&located, &["build", &format!("-C{root}"), "@a", "@@z", "@"]), all);
}

#[test]
fn a_tilde_in_a_path_from_an_argument_file_is_the_home_directory() {
    let home = std::env::home_dir().unwrap();
    let file = tempfile::NamedTempFile::new().unwrap();
    let at_file = format!("@{}", file.path().display());
    let parse = |text: &str, more: &[&str]| {
        fs::write(&file, text).unwrap();
        let cli = cli().arg_files_from(|path, options| {
            options.value("dir").map_or_else(|| path.into(), |dir| PathBuf::from(dir).join(path))
        });
        cli.parse_args(["--package", "p", &at_file].iter().chain(more))
    };
    for text in ["--dir ~/x build ~/y", "build ~/y\n--dir=~/x"] {
        let tool = parse(text, &[]).unwrap();
        assert_eq!(tool.dir, Some(home.join("x")));
        assert_eq!(tool.action, Action::Build { targets: strings(&["~/y"]) });
    }
    assert_eq!(parse("--dir '~/x' build", &[]).unwrap().dir, Some("~/x".into()));
    assert_eq!(parse("build ~/y", &["--dir", "~/x"]).unwrap().dir, Some("~/x".into()));

    let absent = home.join("absent").join("file").display().to_string();
    assert_has!(message(parse("@~/absent/file", &[])), &absent);
    assert_has!(message(parse("--dir ~/absent", &["@file"])), &absent);
}

#[test]
fn rewritten_arguments_start_with_the_programs_name() {
    let tool = cli().try_parse_from(["ignored", "build", "x"]).unwrap();
    assert_eq!(tool.action, Action::Build { targets: strings(&["x"]) });
    assert_eq!(kind(cli().try_parse_from(["build"])), ErrorKind::MissingCommand);
}

#[test]
fn a_programs_own_error_shows_the_usage() {
    let error = cli().error(format_args!("no target\x1b {}", 7));
    assert_eq!(error.kind(), ErrorKind::Usage);
    let report = error.report("").to_string();
    assert!(report.starts_with("error: no target") && !report.contains('\x1b'), "{report}");
    assert_has!(report, " 7\nUsage: tool [--dir <dir>]", "\nFor more, try `tool --help`.");
}

#[test]
fn styles_colour_each_part_of_help_and_errors() {
    let styles = Styles::styled()
        .header(AnsiColor::Green.on_default())
        .usage(AnsiColor::Yellow.on_default())
        .literal(AnsiColor::Blue.on_default())
        .placeholder(AnsiColor::Magenta.on_default())
        .error(AnsiColor::Cyan.on_default())
        .invalid(AnsiColor::White.on_default());
    let shown = |styles: &Styles, word: &str, color| {
        let error = cli().styles(styles.clone()).parse_args([word]).unwrap_err();
        error.report(word).color(color).to_string()
    };
    let page = shown(&styles, "-h", true);
    assert_has!(page, "\x1b[32mOptions:\x1b[0m", "\x1b[33mUsage:\x1b[0m");
    assert_has!(page, "\x1b[34m-C, --dir \x1b[0m\x1b[35m<dir>\x1b[0m");
    assert_has!(shown(&styles, "-z", true), "\x1b[36merror:\x1b[0m", "\x1b[37m^^\x1b[0m");
    for word in ["-h", "-z"] {
        assert!(!shown(&styles, word, false).contains('\x1b'));
        assert_eq!(shown(&Styles::plain(), word, true), shown(&styles, word, false));
    }
    let default = cli().parse_args(["-h"]).unwrap_err().report("").color(true).to_string();
    assert_eq!(shown(&Styles::styled(), "-h", true), default);
}

#[test]
fn an_enum_of_choices_lists_its_variants() {
    #[derive(Value, Debug, PartialEq)]
    enum Theme {
        Light,
        #[command(name = "night", hidden)]
        Dark,
    }

    assert_eq!(Theme::variants(), [Theme::Light, Theme::Dark]);
    assert_eq!(Theme::Dark.variant_name(), "night");
    let shells: Vec<_> = Shell::variants().iter().map(Shell::variant_name).collect();
    assert_eq!(shells, ["bash", "zsh", "fish", "powershell", "nushell", "elvish"]);
}
