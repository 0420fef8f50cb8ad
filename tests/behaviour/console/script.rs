use std::fs;
use std::io::{self, Read};

use command_core::{DispatchError, Script};
use command_sample::invariants::Trickle;

use crate::support::{Desk, Failure, assert_has, console};

/// The output, or the error.
pub fn play(reader: impl Read) -> Result<String, String> {
    let mut printed = Vec::new();
    let result =
        Script::reader(&console(), "s.txt", reader).output(&mut printed).run(&mut Desk::default());
    result.map(|()| String::from_utf8(printed).unwrap()).map_err(|error| error.to_string())
}

#[test]
fn every_encoding_and_line_end_reads_the_same() {
    for end in ["\n", "\r\n", "\r", "\r\0"] {
        let text = ["# note", "say é 😀", "", "say 東京"].join(end);
        let marked = format!("\u{feff}{text}");
        let wide =
            |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect::<Vec<_>>();
        for bytes in [
            text.clone().into(),
            marked.clone().into(),
            wide(u16::to_le_bytes),
            wide(u16::to_be_bytes),
        ] {
            assert_eq!(play(&bytes[..]).unwrap(), "é 😀\n東京\n");
            assert_eq!(play(Trickle(&bytes)).unwrap(), "é 😀\n東京\n");
        }
    }
}

#[test]
fn it_stops_at_the_first_error_with_its_place() {
    let expected = "\
s.txt:2:5: error: invalid value `x` for `<number>`
  set x
      ^
expected a whole number
Usage: set <number>";
    assert_eq!(play(&b"show\nset x\nfail"[..]).unwrap_err(), expected);
    assert_eq!(
        play(&b"\n  fail"[..]).unwrap_err(),
        "s.txt:2:3: error: it broke\n    fail\n    ^^^^"
    );
    assert_eq!(play(&b"say a\nquit\nfail"[..]), Ok("a\n".into()));
}

#[test]
fn a_handlers_error_keeps_its_type() {
    let error =
        Script::reader(&console(), "s", &b"fail"[..]).run(&mut Desk::default()).unwrap_err();
    assert_eq!((error.file(), error.line(), error.column()), (Some("s"), Some(1), Some(1)));
    assert_eq!(error.into_error(), DispatchError::Handler(Failure::Broke));
}

#[test]
fn it_goes_on_if_asked() {
    let (desk, mut errors) = (&mut Desk::default(), Vec::new());
    let result = Script::reader(&console(), "s", &b"fail\n\xff\nset 3"[..])
        .keep_going(true)
        .errors(&mut errors)
        .run(desk);
    assert_eq!(
        (result.unwrap_err().to_string(), desk.number),
        ("error: lines that failed: 2".into(), 3)
    );
    assert_has!(String::from_utf8(errors).unwrap(), "s:2:1: error: the encoding");
}

#[test]
fn a_check_runs_nothing() {
    let (dispatcher, desk) = (console(), Desk::default());
    assert!(Script::reader(&dispatcher, "s", &b"set 1\nfail\nhelp"[..]).check(&desk).is_ok());
    assert_eq!(
        Script::reader(&dispatcher, "s", &b"set 1\nquit\nwipe"[..])
            .check(&desk)
            .unwrap_err()
            .line(),
        Some(3)
    );
}

#[test]
fn a_wrong_encoding_is_named_with_its_place() {
    assert_has!(
        play(&b"show\nsay caf\xe9\n"[..]).unwrap_err(),
        "s.txt:2:8: error: the encoding is not UTF-8"
    );
    assert_has!(play(&b"s\0h\0o\0w\0"[..]).unwrap_err(), "s.txt:1:2: error: the encoding");
    assert_has!(
        play(&b"\xff\xfes\0\0\xd8"[..]).unwrap_err(),
        "s.txt:1:2: error: the encoding is marked as UTF-16"
    );
}

#[test]
fn a_huge_line_is_refused_without_reading_it_all() {
    let mut huge = b"show\n".chain(io::repeat(b'a').take(50 << 20));
    assert_eq!(
        play(&mut huge).unwrap_err(),
        "s.txt:2:1: error: the line is longer than the limit of 1048576 bytes"
    );
    assert!(huge.get_ref().1.limit() > 48 << 20);
}

#[test]
fn source_resolves_from_the_including_file_and_names_a_cycle() {
    let (directory, dispatcher, desk) =
        (tempfile::tempdir().unwrap(), console(), &mut Desk::default());
    let path = |name| directory.path().join(name);
    fs::create_dir(path("sub")).unwrap();
    for (name, text) in [
        ("main", "source sub/a"),
        ("sub/a", "source b"),
        ("sub/b", "set 7"),
        ("x", "source sub/y"),
        ("sub/y", "\nsource ../x"),
    ] {
        fs::write(path(name), text).unwrap();
    }
    let script = |name| Script::file(&dispatcher, path(name)).source(true);
    assert_eq!((script("main").run(desk).is_ok(), desk.number), (true, 7));
    for error in [
        script("x").run(desk).unwrap_err().to_string(),
        script("x").check(desk).unwrap_err().to_string(),
    ] {
        assert_has!(error, "y:2:1: error: these call each other in a cycle");
        assert_has!(error, "y -> ");
    }
    assert_has!(script("absent").run(desk).unwrap_err(), "can't read");
    assert_has!(script("sub").run(desk).unwrap_err(), "can't read");
    assert_has!(script("main").source(false).run(desk).unwrap_err(), "unknown command `source`");
}
