//! Each limit, just under it and just past it.

use std::fs;

use command_core::{Cli, ErrorKind, Limits, Parse, Parser, RegistryErrorKind, Repl, Script};
use command_sample::sample::Sample;

use crate::support::{Desk, assert_has, console, kind, message, run};

const MIB: usize = 1 << 20;

#[test]
fn a_line_has_at_most_a_mebibyte() {
    let line = |length: usize| format!("say {}", "a".repeat(length - 4));
    assert!(Sample::parse(&line(MIB)).is_ok());
    assert_eq!(
        message(Sample::parse(&line(MIB + 1))),
        "the line is longer than the limit of 1048576 bytes"
    );
    assert!(
        crate::console::script::play(line(MIB).as_bytes()).is_ok()
            && crate::console::script::play(line(MIB + 1).as_bytes()).is_err()
    );
    assert_eq!(
        kind(Parser::<Sample>::new().limits(Limits::new().line_bytes(8)).parse(&line(9))),
        ErrorKind::Limit
    );
}

#[test]
fn a_reader_drops_the_excess_and_goes_on() {
    let (input, mut printed) = (format!("say {}\nsay next", "a".repeat(3 * MIB)), Vec::new());
    Repl::new(&console())
        .streams(input.as_bytes(), &mut printed)
        .run(&mut Desk::default())
        .unwrap();
    assert_eq!(
        String::from_utf8(printed).unwrap(),
        "error: the line is longer than the limit of 1048576 bytes\nnext\n"
    );
}

/// Files `1` to `count`, each of which names the next with `link`.
fn chain(count: usize, link: &str, last: &str) -> tempfile::TempDir {
    let directory = tempfile::tempdir().unwrap();
    for number in 1..=count {
        let text = if number < count { format!("{link}{}", number + 1) } else { last.into() };
        fs::write(directory.path().join(number.to_string()), text).unwrap();
    }
    directory
}

#[test]
fn scripts_nest_32_deep() {
    let play = |below: usize| {
        Script::file(&console(), chain(below + 1, "source ", "set 1").path().join("1"))
            .source(true)
            .run(&mut Desk::default())
    };
    assert!(play(32).is_ok());
    assert_has!(play(33).unwrap_err(), "nested deeper than the limit of 32");
}

#[test]
fn argument_files_nest_32_deep_and_give_100_000_words() {
    let parse = |depth, last: &str| {
        let directory = chain(depth, "@", last);
        Cli::<Sample>::new()
            .arg_files()
            .parse_args(["del", &format!("@{}", directory.path().join("1").display())])
    };
    assert!(parse(32, "a").is_ok() && parse(1, &"a\n".repeat(100_000)).is_ok());
    assert_has!(message(parse(33, "a")), "nested deeper than the limit of 32");
    assert_has!(message(parse(1, &"a\n".repeat(100_001))), "past the limit of 100000");
}

#[test]
fn stored_commands_nest_32_deep() {
    let desk = &mut Desk::default();
    desk.registry.define("c1", "show").unwrap();
    (2..=32).for_each(|level| {
        drop(desk.registry.define(&format!("c{level}"), &format!("c{}", level - 1)).unwrap())
    });
    assert_eq!(run(&console().registry(&desk.registry), desk, "c32"), "0");
    assert_eq!(
        desk.registry.define("c33", "c32").unwrap_err().to_string(),
        "nested deeper than the limit of 32"
    );
    assert_has!(
        run(&console().limits(Limits::new().depth(31)).registry(&desk.registry), desk, "c32"),
        "the limit of 31"
    );
}

#[test]
fn a_stored_command_gives_100_000_commands() {
    let desk = &mut Desk::default();
    desk.registry.define("some", &"show\n".repeat(999)).unwrap();
    desk.registry.define("all", &"some\n".repeat(100)).unwrap();
    assert_eq!(run(&console().registry(&desk.registry), desk, "all").lines().count(), 99_900);
    let error = desk.registry.define("more", "all").unwrap_err();
    assert_eq!(
        (error.kind(), error.to_string()),
        (RegistryErrorKind::Limit, "`more` expands past the limit of 100000".into())
    );
    assert_has!(
        run(&console().limits(Limits::new().expansion(998)).registry(&desk.registry), desk, "some"),
        "the limit of 998"
    );
}

#[test]
fn a_parameter_cannot_grow_past_a_line() {
    let desk = &mut Desk::default();
    desk.registry.define("c0", "say $1").unwrap();
    (1..30).for_each(|level| {
        drop(
            desk.registry
                .define(&format!("c{level}"), &format!("c{} $1$1$1$1", level - 1))
                .unwrap(),
        )
    });
    assert_has!(run(&console().registry(&desk.registry), desk, "c29 a"), "longer than the limit");
}

#[test]
fn an_error_repeats_a_word_only_so_far() {
    assert_has!(message(Sample::parse(&"z".repeat(40))), &format!("`{}`", "z".repeat(40)));
    assert_has!(message(Sample::parse(&"z".repeat(41))), &format!("`{}…`", "z".repeat(40)));
}
