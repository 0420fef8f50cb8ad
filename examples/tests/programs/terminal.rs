use command_core::{Command, Dispatcher, Parse, Repl};

use command_example_support::example;
use command_example_support::terminal::Terminal;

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
        // Up recalls the previous line, in which Tab completed the breakpoint's address.
        ("\x1b[A\r", "invalid value `0x1234` for `<addr>`"),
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
    terminal.type_until("x y\r", "error: invalid");
}

#[test]
fn clicolor_switches_colour_off() {
    let mut terminal =
        Terminal::start(example!("todo").arg("-h").env_remove("NO_COLOR").env("CLICOLOR", "0"));
    assert!(!terminal.type_until("", "Show the version").contains('\x1b'));
}

#[test]
fn each_pasted_line_runs_and_is_remembered_alone() {
    let mut terminal = Terminal::start(example!("debugger").env("NO_COLOR", "1"));
    terminal.type_until("", PROMPT);
    terminal.type_until(&paste("# note\npoke 0x100 1 \\\n  2\nset b 3\npeek 0x100 2"), "01 02");
    terminal.type_until("\x1b[A\x1b[A", "> set b 3");
    terminal.type_until("\x03", "\n");
    terminal.type_until("", PROMPT);
    terminal
        .type_until(&paste("nonsense\nset b 4\n\nset b 5\n"), "pasted lines that were not run: 2");
    terminal.type_until("regs\r", "BC=03");
}

#[test]
fn a_tilde_is_completed_and_read() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("my init"), "echo from home").unwrap();
    let mut terminal = Terminal::start(example!("debugger").env("HOME", home.path()));
    terminal.type_until("", PROMPT);
    terminal.type_until("source ~/m\t\r", "from home");
}

#[test]
fn a_resize_after_ctrl_v_does_not_end_the_console() {
    let mut terminal = Terminal::start(example!("debugger"));
    terminal.type_until("", PROMPT);
    terminal.type_until("ec\x16", "ec");
    // The signal must find the editor waiting for the key that Ctrl-V quotes.
    std::thread::sleep(std::time::Duration::from_millis(200));
    terminal.resize();
    terminal.type_until("h", "h");
    terminal.type_until("\x03", "\n");
    terminal.type_until("", PROMPT);
    terminal.type_until("regs\r", "HL=");
}

#[test]
fn ctrl_c_clears_the_line_on_a_dumb_terminal() {
    let mut terminal = Terminal::start(example!("debugger").env("TERM", "dumb"));
    terminal.type_until("", PROMPT);
    assert!(!terminal.type_until("nonsense\x03regs\r", "HL=").contains("error"));
}

/// No example has a secret, so the test runs itself as the console.
#[test]
fn the_history_file_holds_no_secret() {
    #[derive(Parse, Command)]
    #[command(output = usize)]
    enum Vault {
        #[command(run = measure)]
        Note(#[arg(rest)] String),
        #[command(run = measure)]
        Login(#[arg(secret)] String),
        #[command(run = change_directory)]
        Cd(#[arg] String),
    }
    fn measure(_: &mut (), text: String) -> usize {
        text.len()
    }
    fn change_directory(_: &mut (), path: String) -> usize {
        std::env::set_current_dir(path).map_or(1, |()| 0)
    }
    if std::env::var_os("VAULT").is_some() {
        let dispatcher = Dispatcher::<Vault>::new();
        return Repl::new(&dispatcher)
            .prompt(|()| "vault> ")
            .history_file("history")
            .run(&mut ())
            .unwrap();
    }
    let directory = tempfile::tempdir().unwrap();
    std::fs::create_dir(directory.path().join("elsewhere")).unwrap();
    let mut console = std::process::Command::new(std::env::current_exe().unwrap());
    console.args(["--exact", "terminal::the_history_file_holds_no_secret"]);
    console.env("VAULT", "1").current_dir(&directory);
    let mut terminal = Terminal::start(&mut console);
    terminal.type_until("", "vault> ");
    let typed = [
        "cd elsewhere",
        "login hunter2",
        "lgoin hunter2",
        "login \"hunter2",
        "# login hunter2",
        "note login hunter2",
        "cd . # login hunter2",
        "login \\\n hunter2",
        "note a\nlogin hunter2",
    ];
    for text in typed {
        terminal.type_until(&paste(text), "\x1b[?2004h");
    }
    terminal.type_until("note kept\r", "\n4\r\n");
    let history = std::fs::read_to_string(directory.path().join("history")).unwrap();
    assert_eq!(history, "#V2\ncd elsewhere\nnote a\nnote kept\n");

    let mut again = Terminal::start(&mut console);
    again.type_until("", "vault> ");
    again.type_until("\x1b[A", "note kept");
}

/// `text` as a terminal sends a paste, and then Enter.
fn paste(text: &str) -> String {
    format!("\x1b[200~{text}\x1b[201~\r")
}

#[test]
fn the_debugger_stops_running_at_ctrl_c_and_the_rest_of_a_file_does_not_run() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "poke 0 0x18 0xfe\necho looping\nrun --limit 4000000000\necho after")
        .unwrap();
    let mut terminal = Terminal::start(example!("debugger"));
    terminal.type_until("", PROMPT);
    terminal.type_until(&format!("source {}\r", file.path().display()), "looping\r\n");
    assert!(!terminal.type_until("\x03", PROMPT).contains("after"));
    terminal.type_until("run --limit 9\r", "after 9 instructions");
}

#[test]
fn serial_edits_on_a_terminal() {
    let mut terminal = Terminal::start(example!("serial"));
    terminal.type_until("", "> ");
    terminal.type_until("le\t1 on\rst\t\r", "leds [Off, On, Off, Off]");
    terminal.type_until("", "> ");
    assert!(terminal.leave());
}

#[test]
fn serial_swallows_sequences_reads_a_paste_and_refuses_a_truncated_line() {
    let mut terminal = Terminal::start(example!("serial"));
    terminal.type_until("", "> ");
    terminal.type_until("pwm \x1bb\x1b[[E\x1b]11;rgb:0/0/0\x07\x1b[3$4\x1bOw\r", "\n");
    terminal.type_until(&paste("led\t2\ton"), "\n");
    terminal.type_until("status\r", "leds [Off, Off, On, Off], motor 47%");
    let too_long = format!("pwm 1{}0", " ".repeat(80));
    terminal.type_until(&format!("{too_long}\x1b[A\x1b[B\r"), "error");
    terminal.type_until("status\r", "motor 47%");
}
