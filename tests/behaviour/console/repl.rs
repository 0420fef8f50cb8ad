use std::io::{self, Write};

use command_core::{LineBuffer, LineError, Repl};
use command_sample::invariants::Trickle;

use crate::support::{Desk, assert_has, console};

fn session(input: &[u8]) -> String {
    let mut printed = Vec::new();
    Repl::new(&console()).streams(Trickle(input), &mut printed).run(&mut Desk::default()).unwrap();
    String::from_utf8(printed).unwrap()
}

#[test]
fn an_error_never_ends_it_and_quit_does() {
    let printed = session(b"fail\nwipe\n\xff\nprint\nsay on\nquit\nsay never\n");
    let expected = "\
error: it broke
error: `wipe` is not allowed
error: the encoding is not UTF-8, nor UTF-16 with a byte-order mark: save the text as UTF-8
warning: `print` is deprecated: use `show`
0
on
";
    assert_eq!(printed, expected);
}

#[test]
fn each_line_end_ends_one_line_even_across_reads() {
    assert_eq!(session(b"say a\r\nsay b\rsay c\r\0say d\nsay e"), "a\nb\nc\nd\ne\n");
}

#[test]
fn the_prompt_comes_from_the_context() {
    let (dispatcher, mut printed) = (console(), Vec::new());
    let repl = Repl::new(&dispatcher).streams(&b"set 4\n"[..], &mut printed).interactive(true);
    repl.prompt(|desk| format!("[{}] ", desk.number)).run(&mut Desk::default()).unwrap();
    assert_eq!(printed, b"[0] [4] ");
}

#[test]
fn a_closed_output_ends_it_quietly_and_another_failure_does_not() {
    struct Failing(io::ErrorKind);
    impl Write for Failing {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(self.0.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let desk = &mut Desk::default();
    let mut run = |kind| {
        Repl::new(&console()).streams(&b"show\nset 1\n"[..], Failing(kind)).run(desk).is_ok()
    };
    assert_eq!((run(io::ErrorKind::BrokenPipe), run(io::ErrorKind::StorageFull)), (true, false));
    assert_eq!(desk.number, 0);
}

#[test]
fn source_is_off_by_default() {
    assert_has!(session(b"source Cargo.toml"), "unknown command `source`");
}

#[test]
fn a_line_buffer_drops_the_excess_and_goes_on() {
    let mut buffer = LineBuffer::<4>::new();
    let lines: Vec<_> = "abcd\r\nabcde\raé\x7f\r\0"
        .bytes()
        .filter_map(|byte| Some(buffer.push(byte)?.map(String::from)))
        .collect();
    assert_eq!(lines, [Ok("abcd".into()), Err(LineError::TooLong { limit: 4 }), Ok("a".into())]);
}
