//! `tiny::Console`, as a terminal emulator shows it.

use std::fmt::{self, Write};

use command_core::{AsyncCommand, Command, Denied, EmbeddedIo, Parse, tiny};
use command_sample::generate::seeded;
use command_sample::tiny::{Board, Panel, running, typing};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::editor::{KEYS, Model, Terminal};

const UP: &str = "\x1b[A";

/// Types `keys` until the console ends.
fn type_at(mut board: Board, keys: impl AsRef<[u8]>) -> Board {
    let mut console = tiny::Console::<Panel, 40, 64>::new();
    for &byte in keys.as_ref() {
        if console.serve(byte, &mut board).unwrap().is_break() {
            break;
        }
    }
    board
}

fn as_guest(keys: impl AsRef<[u8]>) -> Board {
    type_at(Board::default(), keys)
}

fn as_root(keys: &str) -> Board {
    type_at(Board { is_root: true, ..Board::default() }, keys)
}

fn screen(board: &Board) -> String {
    let mut terminal = Terminal::new(80);
    terminal.write_str(&board.shown).unwrap();
    terminal.contents()
}

#[test]
fn outputs_and_errors_share_the_port() {
    assert_eq!(
        screen(&as_guest("status\r\n\rstop\nfan x\rstop\x03")),
        "> status\n7\n>\n> stop\nerror: it is stuck\n> fan x\n\
         error: invalid value `x` for `<next>`; expected one of: fast, slow\n> stop^C\n>"
    );
}

#[test]
fn it_ends_at_quit_and_at_ctrl_d() {
    assert_eq!(screen(&as_guest("quit\rstatus\r")), "> quit");
    assert_eq!(screen(&as_guest("\x04status\r")), ">");
    assert_eq!(as_guest("halt\rstatus\r").log, ["halt"]);
}

#[test]
fn tab_adds_what_is_shared_and_then_lists() {
    let rows = [
        ("s\t", "> st"),
        ("S\t\t", "> st\nstatus  stop\n> st"),
        ("help f\t", "> help fan"),
        ("fan --\ts\t", "> fan --mode slow"),
        ("fan \t", "> fan\nfast  slow\n> fan"),
        ("fxx slow\x01\x06\t", "> fan slow"),
    ];
    for (keys, expected) in rows {
        assert_eq!(screen(&as_guest(keys)), expected, "{keys:?}");
    }
    for keys in ["x\t", "login \t", "status \t", &format!("{}f\t", " ".repeat(38))] {
        assert!(as_guest(keys).shown.contains('\x07'), "{keys:?}");
    }
}

#[test]
fn a_guards_refusal_runs_nothing() {
    let rows = [
        ("wipe", "`wipe` is not allowed"),
        ("help wipe", "`wipe` is not allowed"),
        ("solder", "`solder` is not allowed"),
        ("admin erase 3", "the board is locked"),
        ("admin erase x", "the board is locked"),
    ];
    for (line, reason) in rows {
        let board = as_guest(format!("{line}\r"));
        assert_eq!(screen(&board), format!("> {line}\nerror: {reason}\n>"));
        assert_eq!(board.log, [""; 0]);
    }
    assert_eq!(as_root("wipe\rsolder\radmin erase 3\r").log, ["wipe", "solder", "(erase, 3)"]);
}

#[test]
fn a_set_with_guards_may_have_fmt_error_as_its_error() {
    #[derive(Parse, Command)]
    #[command(context = String, error = fmt::Error)]
    enum Chip {
        Flash(Flash),
        #[command(run = |port, _| port.write_str("banked"))]
        Bank {
            #[arg(subcommand)]
            action: Flash,
        },
    }

    #[derive(Parse, Command)]
    #[command(context = String, error = fmt::Error)]
    enum Flash {
        #[command(guard = is_unlocked, run = |port| port.write_str("erased"))]
        Erase,
    }

    fn is_unlocked(shown: &str) -> Result<(), Denied> {
        if shown.starts_with("key") { Ok(()) } else { Err(Denied::new("locked")) }
    }

    let mut port = String::new();
    let mut console = tiny::Console::<Chip, 16, 0>::new();
    for byte in *b"flash erase\r" {
        assert!(console.serve(byte, &mut port).unwrap().is_continue());
    }
    assert_eq!(port, "> flash erase\r\nerror: locked\r\n> ");

    for (line, done) in [("flash erase", "key erased"), ("bank erase", "key banked")] {
        let (mut locked, mut unlocked) = (String::new(), String::from("key "));
        assert_eq!(Chip::parse(line).unwrap().execute(&mut locked), Err(fmt::Error));
        assert_eq!(Chip::parse(line).unwrap().execute(&mut unlocked), Ok(()));
        assert_eq!((&*locked, &*unlocked), ("", done));
    }
}

#[test]
fn a_refused_command_is_in_no_list_and_no_hint() {
    let rows = [("help\r", "wipe"), ("\t", "solder"), ("wpie\r", "wipe"), ("admin \t", "erase")];
    for (keys, name) in rows {
        assert!(!as_guest(keys).shown.contains(name), "{keys:?}");
        assert!(as_root(keys).shown.contains(name), "{keys:?}");
    }
}

#[test]
fn a_secret_is_in_no_error_and_no_history() {
    let lines = [
        "login ann hunter2hunter2",
        "login ann hunter2",
        "login ann x hunter2",
        "login ann --hunter2",
        "login ann -hunter2",
        "login ann 'hunter2",
        "login ann password --pin hunter2",
        "login ann password --pni=hunter2",
        "login ann hunter2 --help",
        "lgoin ann hunter2",
        "loginhunter2",
        "help login ann hunter2",
        "# login ann hunter2",
    ];
    for line in lines {
        let board = as_guest(format!("status\r{line}\r{UP}"));
        assert_eq!(
            board.shown.matches("hunter2").count(),
            line.matches("hunter2").count(),
            "{line}"
        );
        assert!(screen(&board).ends_with("\n> status"), "{line}");
    }
}

#[test]
fn a_line_that_lost_input_never_runs() {
    let overflow = format!("status{}x", " ".repeat(34));
    for keys in ["", "\t", "\x01", "\x0b", "\x1b[A\x1b[B"] {
        let board = as_guest(format!("fan\r{overflow}{keys}\r{UP}"));
        assert!(screen(&board).ends_with("\nerror: the line is too long\n> fan"), "{keys:?}");
        assert_eq!(board.log.len(), 1);
    }
    for keys in [&b"sta\xfftus\r"[..], b"status\xe6\x9d\r", "status\u{9b}\r".as_bytes()] {
        let board = as_guest(keys);
        assert_eq!(screen(&board), "> status\nerror: the line is not plain text\n>");
        assert_eq!(board.log, [""; 0]);
    }
    // An erasure shows that the user has seen what is left.
    assert_eq!(as_guest(overflow + "\x7f\r").log, ["status"]);
}

#[tokio::test]
async fn it_awaits_async_handlers_in_a_future_that_is_send() {
    #[derive(Parse, AsyncCommand)]
    #[command(context = Sensor, output = usize)]
    enum Probe<'a> {
        Measure { name: &'a str },
    }

    struct Sensor(String);

    impl Sensor {
        async fn measure(&mut self, name: &str) -> usize {
            tokio::task::yield_now().await;
            name.len()
        }
    }

    impl Write for Sensor {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.write_str(text)
        }
    }

    let task = tokio::spawn(async {
        let mut sensor = Sensor(String::new());
        let mut console = tiny::Console::<Probe, 24, 0>::new().prompt("$ ");
        for byte in *b"measure abc\r" {
            assert!(console.serve_async(byte, &mut sensor).await.unwrap().is_continue());
        }
        sensor.0
    });
    assert_eq!(task.await.unwrap(), "$ measure abc\r\n3\r\n$ ");
}

#[test]
fn it_writes_to_an_embedded_io_port_and_reports_its_failure() {
    #[derive(Parse, Command)]
    #[command(context = EmbeddedIo<&mut [u8]>, output = &'static str)]
    enum Link {
        #[command(run = pong)]
        Ping,
    }

    fn pong(_: &mut EmbeddedIo<&mut [u8]>) -> &'static str {
        "pong"
    }

    let mut sent = [0; 16];
    let mut port = EmbeddedIo(&mut sent[..]);
    let mut console = tiny::Console::<Link, 8, 0>::new();
    for byte in *b"ping\r" {
        assert!(console.serve(byte, &mut port).unwrap().is_continue());
    }
    assert_eq!(console.serve(b'p', &mut port), Err(fmt::Error));
    assert_eq!(&sent, b"> ping\r\npong\r\n> ");
}

/// A command that takes any line, and prints it between brackets.
#[derive(Parse, Command)]
#[command(context = Terminal, output = String, run = bracketed)]
struct Note<'a> {
    #[arg(rest, default)]
    text: &'a str,
}

fn bracketed(_: &mut Terminal, text: &str) -> String {
    format!("[{text}]")
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_screen_is_right_after_every_key(
        steps in vec((select([&KEYS[..], &["\t"]].concat()), prop::bool::weighted(0.05)), 0..80),
        columns in select(&[12_u16, 20, 200][..]),
    ) {
        let mut console = tiny::Console::<Note, 400, 8000>::new().columns(columns.into());
        let mut terminal = Terminal::new(columns);
        let mut model = Model::default();
        for (key, is_news) in steps {
            for byte in key.bytes() {
                prop_assert!(console.serve(byte, &mut terminal).unwrap().is_continue());
            }
            // Tab has nothing to offer here, so it must change nothing.
            let entered = if key == "\t" { None } else { model.press(key) };
            if let Some(line) = entered.filter(|_| columns == 200) {
                prop_assert_eq!(terminal.row_above(), format!("[{}]", line.trim()));
            }
            if is_news {
                console.print_above(&mut terminal, "news").unwrap();
                prop_assert_eq!(terminal.row_above(), "news");
            }
            prop_assert_eq!(terminal.row(), model.row(columns));
        }
    }

    #[test]
    fn noise_wedges_nothing(pieces in vec(prop_oneof![
        any::<u8>().prop_map(|byte| vec![byte]),
        select([&KEYS[..], &["\t", "\t", "\x1b", "\x1b[", "s", "fan --", "\"", "wipe\r", "admin "]].concat()).prop_map(Vec::from),
    ], 0..120)) {
        typing(&pieces.concat());
    }
}

#[test]
fn every_line_of_three_words_runs_only_what_a_dispatcher_would() {
    let words = [
        "", "wipe", "ADMIN", "erase", "'solder'", "fan", "--mode", "lazy", "3", "--", "help",
        "halt",
    ];
    let mut ran = 0;
    for first in words {
        for second in words {
            for third in words {
                let line = [first, second, third].join(" ");
                ran += usize::from(running(&line, false)) + usize::from(running(&line, true));
            }
        }
    }
    assert!(ran > 50, "only {ran} lines ran");
}
