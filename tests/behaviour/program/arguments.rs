use std::fs;
use std::path::PathBuf;

use command_core::{Cli, ErrorKind, Parse};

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
