//! What a `Repl` does on a terminal. Each test runs itself again as the console.

use std::os::unix::process::ExitStatusExt;
use std::time::Duration;

use command_core::{AsyncCommand, Command, Dispatcher, Interrupt, Parse, Printer, Repl, Value};
use command_example_support::feed;
use command_example_support::terminal::Terminal;

const PROMPT: &str = "desk> ";

#[derive(Parse, Command)]
#[command(context = Desk, output = String)]
enum Work {
    Spin,
    Hang,
    Crash,
    Later,
    Paint {
        /// The paint to use.
        colour: Colour,
        #[arg(keyword)]
        on: String,
        #[arg(long, range = 1..=3)]
        coats: u8,
    },
    Login {
        #[arg(secret)]
        password: String,
    },
}

#[derive(Parse, AsyncCommand)]
#[command(context = Desk, output = String)]
enum Waiting {
    Sleep,
    Crash,
}

#[derive(Value, Debug)]
enum Colour {
    Red,
    #[command(name = "sky blue")]
    SkyBlue,
}

struct Desk {
    interrupt: Interrupt,
    printer: Printer,
}

impl Desk {
    fn spin(&self) -> String {
        self.printer.print("spinning").unwrap();
        while !self.interrupt.is_set() {
            std::thread::yield_now();
        }
        "stopped".into()
    }

    fn hang(&self) -> String {
        self.spin();
        self.printer.print("deaf").unwrap();
        loop {
            std::thread::park();
        }
    }

    fn crash(&self) -> String {
        panic!("on purpose")
    }

    fn later(&self) -> String {
        let printer = self.printer.clone();
        std::thread::spawn(move || {
            loop {
                std::thread::sleep(Duration::from_millis(50));
                printer.print("news").unwrap();
            }
        });
        String::new()
    }

    fn paint(&self, colour: Colour, on: String, coats: u8) -> String {
        format!("painted {colour:?} [{on}] {coats}")
    }

    fn login(&self, password: String) -> String {
        format!("length {}", password.len())
    }

    async fn sleep(&self) -> String {
        self.printer.print("sleeping").unwrap();
        std::future::pending().await
    }
}

/// A console with every setting, and its context.
macro_rules! prepare {
    ($dispatcher:expr) => {{
        let interrupt = Interrupt::new();
        let repl = Repl::new($dispatcher).prompt(|_| PROMPT);
        let mut repl = repl.interrupt(&interrupt).catch_panics(true).ask(true);
        let desk = Desk { interrupt, printer: repl.printer() };
        (repl, desk)
    }};
}

fn work() {
    let dispatcher = Dispatcher::<Work, Desk>::new();
    let (repl, mut desk) = prepare!(&dispatcher);
    repl.run(&mut desk).unwrap();
}

/// One thread serves the console and a task that ticks, and drops the console at the last tick.
#[tokio::main(flavor = "current_thread")]
async fn wait(ticks: usize) {
    let dispatcher = Dispatcher::<Waiting, Desk>::new();
    let (repl, mut desk) = prepare!(&dispatcher);
    let printer = desk.printer.clone();
    let ticking = tokio::spawn(async move {
        for _ in 0..ticks {
            tokio::time::sleep(Duration::from_millis(200)).await;
            printer.print("tick").unwrap();
        }
    });
    tokio::select! {
        result = repl.run_async(&mut desk) => result.unwrap(),
        _ = ticking => {}
    }
}

/// The command that runs `console` in place of this test.
fn again(console: fn()) -> std::process::Command {
    if std::env::var_os("IS_CONSOLE").is_some() {
        console();
        std::process::exit(0);
    }
    let mut command = std::process::Command::new(std::env::current_exe().unwrap());
    command.args(["--exact", std::thread::current().name().unwrap(), "--nocapture"]);
    command.envs([("IS_CONSOLE", "1"), ("NO_COLOR", "1"), ("RUST_BACKTRACE", "0")]);
    command
}

fn start(command: &mut std::process::Command) -> Terminal {
    let mut terminal = Terminal::start(command);
    terminal.type_until("", PROMPT);
    terminal
}

#[test]
fn ctrl_c_sets_the_flag_for_one_line_and_a_second_ends_the_process() {
    let mut terminal = start(&mut again(work));
    for _ in 0..2 {
        terminal.type_until("spin\r", "spinning\r\n");
        assert!(terminal.type_until("\x03", PROMPT).contains("stopped"));
    }
    terminal.type_until("hang\r", "spinning\r\n");
    terminal.type_until("\x03", "deaf");
    terminal.type_until("\x03", "");
    assert_eq!(terminal.status().signal(), Some(libc::SIGINT));
}

#[test]
fn a_panic_ends_one_command() {
    let mut terminal = start(&mut again(work));
    terminal.type_until("crash\r", "error: the command panicked");
    terminal.type_until("", PROMPT);
    terminal.type_until("login abc\r", "length 3");
}

#[test]
fn another_thread_prints_above_what_is_typed() {
    let mut terminal = start(&mut again(work));
    terminal.type_until("later\r", "\n");
    terminal.type_until("", PROMPT);
    terminal.type_until("login ab", "login ab");
    terminal.type_until("", "news");
    terminal.type_until("", "desk> login ab");
    terminal.type_until("c\r", "length 3");
}

#[test]
fn missing_arguments_are_explained_completed_and_asked_for_again() {
    let mut terminal = start(&mut again(work));
    assert!(
        terminal
            .type_until("paint\r", "<colour>: ")
            .contains("The paint to use. [choices: red, sky blue]")
    );
    terminal.type_until("green\r", "invalid value `green`");
    terminal.type_until("", "<colour>: ");
    terminal.type_until("s\t\r", "on <on>: ");
    terminal.type_until("--the \"big\" door\r", "--coats <coats>: ");
    terminal.type_until("9\r", "expected 1 to 3");
    terminal.type_until("", "--coats <coats>: ");
    terminal.type_until("2\r", "painted SkyBlue [--the \"big\" door] 2");
    terminal.type_until("", PROMPT);
    terminal.type_until("\x1b[A\r", "painted SkyBlue [--the \"big\" door] 2");

    for (keys, printed) in [("\r", "error: missing `<colour>`"), ("\x03", "\n"), ("\x04", "\n")] {
        terminal.type_until("", PROMPT);
        terminal.type_until("paint\r", "<colour>: ");
        terminal.type_until(keys, printed);
    }
    terminal.type_until("", PROMPT);
}

#[test]
fn a_secret_is_asked_for_with_no_echo_and_not_remembered() {
    for name in ["xterm", "dumb"] {
        let mut terminal = start(again(work).env("TERM", name));
        terminal.type_until("login\r", "<password>: ");
        let mut shown = terminal.type_until("ZZ 'Z\r", "length 5");
        shown += &terminal.type_until("", PROMPT);
        shown += &terminal.type_until("\x1b[A\rlogin a\r", "length 1");
        assert!(!shown.contains('Z'), "{shown:?}");
    }
}

#[test]
fn nothing_is_asked_of_a_pipe() {
    let output = feed(&mut again(work), "login\nlogin abc\n");
    assert!(String::from_utf8_lossy(&output.stderr).contains("missing `<password>`"));
    assert!(String::from_utf8_lossy(&output.stdout).ends_with("length 3\n"));
}

#[test]
fn tasks_run_while_a_line_is_typed_and_ctrl_c_drops_an_async_command() {
    let mut terminal = start(&mut again(|| wait(usize::MAX)));
    terminal.type_until("", "tick");
    terminal.type_until("sl\t\r", "sleeping\r\n");
    terminal.type_until("\x03", "error: the command was interrupted");
    terminal.type_until("", PROMPT);
    terminal.type_until("crash\r", "error: the command panicked");
    terminal.type_until("", PROMPT);
    assert!(terminal.leave());
}

#[test]
fn a_console_that_is_dropped_gives_the_terminal_back() {
    let mut terminal = start(&mut again(|| wait(5)));
    terminal.type_until("", "\x1b[?2004l");
    assert!(terminal.echoes());
}
