use command_core::{Command, Dispatcher, Parse, Repl};

use crate::support::example;
use crate::support::terminal::Terminal;

const PROMPT: &str = "0000> ";

#[test]
fn tab_hints_history_ctrl_c_and_ctrl_d() {
    let mut terminal = Terminal::start(example!("debugger").env_remove("NO_COLOR"));
    terminal.type_until("", PROMPT);
    terminal.type_until("pok\t", "\x1b[2m<addr>");
    terminal.type_until("\x03", "\n");
    assert!(!terminal.type_until("", PROMPT).contains("error"));

    for (keys, printed) in [
        ("bre\ta\t0x1234\r", "\n"),
        ("break l\t\r", "0x1234\r\n"),
        ("break r\t\t\r", "\n"),
        // Up recalls that line, in which Tab had put the live breakpoint.
        ("\x1b[A\r", "error:\x1b[0m no breakpoint at 0x1234"),
        // Tab in the middle of a word replaces all of it.
        ("set hlxx 7\x02\x02\x02\x02\t\r", "\n"),
        ("regs\r", "HL=0007"),
    ] {
        terminal.type_until(keys, printed);
        terminal.type_until("", PROMPT);
    }
    assert!(terminal.leave());
}

#[test]
fn colour_follows_the_terminal_and_no_color() {
    let help = |no_color| {
        Terminal::start(example!("todo").arg("-h").env("NO_COLOR", no_color))
            .type_until("", "Show the version")
    };
    assert!(help("").contains("\x1b[1m") && !help("1").contains('\x1b'));
    let mut terminal = Terminal::start(example!("debugger").env("NO_COLOR", "1"));
    terminal.type_until("", PROMPT);
    terminal.type_until("x\r", "error: missing");
}

/// No example has a secret, so the test runs itself as the console.
#[test]
fn the_history_file_holds_no_secret() {
    #[derive(Parse, Command)]
    #[command(output = usize)]
    enum Vault {
        #[command(run = measure)]
        Note(#[arg] String),
        #[command(run = measure)]
        Login(#[arg(secret)] String),
    }
    fn measure(_: &mut (), text: String) -> usize {
        text.len()
    }
    if let Some(file) = std::env::var_os("VAULT_HISTORY") {
        return Repl::new(&Dispatcher::<Vault>::new())
            .prompt(|()| "vault> ")
            .history_file(file)
            .run(&mut ())
            .unwrap();
    }
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("history");
    let mut console = std::process::Command::new(std::env::current_exe().unwrap());
    console
        .args(["--exact", "terminal::the_history_file_holds_no_secret"])
        .env("VAULT_HISTORY", &file);
    let mut terminal = Terminal::start(&mut console);
    for line in ["login hunter2\r", "lgoin hunter2\r", "login \"hunter2\r", "note kept\r"] {
        terminal.type_until("", "vault> ");
        terminal.type_until(line, "\n");
    }
    terminal.type_until("", "vault> ");
    let history = std::fs::read_to_string(&file).unwrap();
    assert!(history.contains("note kept") && !history.contains("hunter2"), "{history}");

    let mut again = Terminal::start(&mut console);
    again.type_until("", "vault> ");
    again.type_until("\x1b[A", "note kept");
}
