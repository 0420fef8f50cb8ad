//! Stored commands that the first release saved.

use command_core::{Command, Dispatcher, Outcome, Parse, Registry, RegistryErrorKind};

use crate::support::assert_has;

#[derive(Parse, Command)]
#[command(output = String, version = "1.0")]
enum Files {
    #[command(run = copy)]
    Copy {
        #[arg(short, long)]
        output: Option<String>,
        names: Vec<String>,
    },
}

fn copy((): &mut (), output: Option<String>, names: Vec<String>) -> String {
    format!("{output:?} {names:?}")
}

fn run(registry: &Registry<Files>, line: &str) -> String {
    let outcome = Dispatcher::<Files>::new().registry(registry).dispatch(line, &mut ());
    match outcome.unwrap() {
        Outcome::Done(text) => text,
        other => panic!("{other:?}"),
    }
}

#[test]
fn load_respells_only_the_lines_that_are_now_refused() {
    let registry = Registry::<Files>::new();
    registry.load("a = b −o\nb = copy −o $1 -output\nc = copy {\"a\":1}").unwrap();
    assert_eq!(run(&registry, "b x"), r#"Some("utput") ["−o", "x"]"#);
    let saved = "a = b −o\nb = copy \"−o\" $1 -o \"utput\"\nc = copy {\"a\":1}\n";
    assert_eq!(registry.save(), saved);
    assert_eq!(
        registry.define("d", "copy −o").unwrap_err().kind(),
        RegistryErrorKind::InvalidDefinition
    );
}

#[test]
fn a_line_that_gave_the_version_still_does() {
    let registry = Registry::<Files>::new();
    registry.load("a = copy x --version 1.2").unwrap();
    assert_eq!(registry.save(), "a = copy --version\n");
}

#[test]
fn a_line_that_no_release_accepts_is_reported_as_it_was_written() {
    let registry = Registry::<Files>::new();
    let error = registry.load("a = copy −o\nb = copy −o --oops").unwrap_err();
    assert_has!(error, "line 2: in `b`, line 1: unknown option `−o`");
    assert_eq!(registry.save(), "");
}

#[test]
fn the_migration_keeps_the_words_of_every_line() {
    let registry = Registry::<Files>::new();
    registry.upgrade_and_load("a = copy 24\" 27\"").unwrap();
    assert_eq!(run(&registry, "a"), r#"None ["24 27"]"#);
}
