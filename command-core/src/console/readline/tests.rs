//! The decisions that Windows depends on, checked on every system.

use std::io::Write;
use std::process::{Command, Stdio};
use std::string::String;
use std::sync::mpsc::sync_channel;
use std::{env, println, thread};

use rustyline::Prompt as _;

use super::{Echo, Input, Prompt, Readline, RustylinePrompt};

#[test]
fn rustyline_measures_a_prompt_without_its_styles() {
    for (styled, raw) in [
        ("\x1b[1;32mdésk>\x1b[0m ", "désk> "),
        ("\x1b[38:2::255:0:0m机\x1b(B\x1b[m> ", "机> "),
        ("\x1b]0;a title\x07one\n\x1b]8;;file:///\x1b\\two> ", "one\ntwo> "),
        ("[1] > ", "[1] > "),
    ] {
        let prompt = RustylinePrompt::new(styled);
        assert_eq!((prompt.raw(), prompt.styled()), (raw, styled));
    }
}

/// On Windows, rustyline asserts that the measured prompt has no `ESC [`.
#[test]
fn no_broken_sequence_leaves_an_escape_in_the_measured_prompt() {
    const PIECES: [&str; 9] = ["\x1b", "[", "]", "O", "M", "200~", "m", "\x07", "é"];
    for number in 0..PIECES.len().pow(5) {
        let piece = |place| PIECES[number / PIECES.len().pow(place) % PIECES.len()];
        let styled: String = (0..5).map(piece).collect();
        assert!(!RustylinePrompt::new(&styled).raw().contains('\x1b'), "{styled:?}");
    }
}

/// To a program on Windows, an msys terminal is two pipes that `IsTerminal` takes for a terminal.
/// So this test runs itself again with pipes, and reads them as a terminal.
#[test]
fn a_terminal_made_of_pipes_gets_a_prompt_and_is_asked_for_no_secret() {
    if env::var_os("IS_CONSOLE").is_some() {
        let mut readline = Readline::open(None, 80).unwrap();
        for (text, echo) in [("password: ", Echo::Off), ("desk> ", Echo::On)] {
            let prompt = Prompt { echo, ..Prompt::new(text) };
            let input = readline.read(&prompt, sync_channel(0).0).unwrap();
            let Input::Text(line) = input else { panic!("no line was read") };
            println!("[{line}]");
        }
        return;
    }
    let mut console = Command::new(env::current_exe().unwrap())
        .args(["--exact", thread::current().name().unwrap(), "--nocapture"])
        .envs([("IS_CONSOLE", "1"), ("TERM", "xterm")])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    console.stdin.take().unwrap().write_all(b"status\r\n").unwrap();
    let shown = String::from_utf8(console.wait_with_output().unwrap().stdout).unwrap();
    assert!(shown.contains("[]\ndesk> [status]\n") && !shown.contains("password"), "{shown:?}");
}
