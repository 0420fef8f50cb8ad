//! What a `Repl` does on a terminal. Each test runs itself again as the console.

use std::fs::File;
use std::io::{BufRead, BufReader, ErrorKind, Write};
use std::os::fd::{AsFd, AsRawFd};
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::Stdio;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Once, OnceLock};
use std::time::Duration;

use command_core::{AsyncCommand, Command, Dispatcher, Interrupt, Parse, Printer, Repl, Value};
use command_example_support::terminal::Terminal;
use command_example_support::{Running, feed};

pub const PROMPT: &str = "desk> ";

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
    Open {
        #[arg(rest)]
        path: PathBuf,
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

    fn open(&self, path: PathBuf) -> String {
        format!("opened [{}]", path.display())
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
pub fn again(console: fn()) -> std::process::Command {
    if std::env::var_os("IS_CONSOLE").is_some() {
        console();
        std::process::exit(0);
    }
    let mut command = std::process::Command::new(std::env::current_exe().unwrap());
    command.args(["--exact", std::thread::current().name().unwrap(), "--nocapture"]);
    command.envs([("IS_CONSOLE", "1"), ("NO_COLOR", "1"), ("RUST_BACKTRACE", "0")]);
    command
}

pub fn start(command: &mut std::process::Command) -> Terminal {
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
fn an_answer_for_a_rest_may_be_a_path_in_the_home_directory() {
    let mut terminal = start(again(work).env("HOME", "/home/ann"));
    terminal.type_until("open\r", ">: ");
    terminal.type_until("~/notes\r", "opened [/home/ann/notes]");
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

/// Commands that put a terminal under strain. A completer runs while the editor has the terminal.
#[derive(Parse, Command, AsyncCommand)]
#[command(context = Lab, output = String)]
enum Strain {
    /// Print many lines from another thread.
    Flood,
    /// Tab prints until the printer refuses.
    Fill(#[arg(complete = Lab::fill_printer)] String),
    /// Tab installs a handler for SIGINT, and the command waits for that to be called.
    Trap(#[arg(complete = Lab::install_handler)] String),
    /// Take every low file descriptor.
    Hoard,
    Ping,
    #[command(quit)]
    Quit,
}

const FLOOD_LINES: usize = 200_000;

static HAS_SIGNAL: AtomicBool = AtomicBool::new(false);

struct Lab {
    printer: Printer,
    flood: Option<std::thread::JoinHandle<()>>,
    files: Vec<File>,
}

impl Lab {
    fn new(printer: Printer) -> Self {
        Self { printer, flood: None, files: Vec::new() }
    }

    fn flood(&mut self) -> String {
        let printer = self.printer.clone();
        self.flood = Some(std::thread::spawn(move || {
            for number in 0..FLOOD_LINES {
                while let Err(error) = printer.print(format_args!("<{number}>")) {
                    assert_eq!(error.kind(), ErrorKind::WouldBlock);
                    std::thread::yield_now();
                }
            }
        }));
        String::new()
    }

    fn fill_printer(&self) -> [String; 1] {
        static ACCEPTED: OnceLock<usize> = OnceLock::new();
        let line = "x".repeat(1023);
        let fill = || (0..4096).take_while(|_| self.printer.print(&line).is_ok()).count();
        [format!("accepted-{}", ACCEPTED.get_or_init(fill))]
    }

    fn fill(&self, word: String) -> String {
        word
    }

    fn install_handler(&self) -> [&'static str; 1] {
        extern "C" fn note(_: libc::c_int) {
            HAS_SIGNAL.store(true, Relaxed);
        }
        // SAFETY: the handler only stores to an atomic.
        unsafe { libc::signal(libc::SIGINT, note as *const () as libc::sighandler_t) };
        ["installed"]
    }

    fn trap(&self, _: String) -> String {
        self.printer.print("waiting").unwrap();
        while !HAS_SIGNAL.load(Relaxed) {
            std::thread::yield_now();
        }
        "trapped".into()
    }

    fn hoard(&mut self) -> String {
        self.files = open_many_files();
        "hoarded".into()
    }

    fn ping(&self) -> String {
        "pong".into()
    }
}

fn open_many_files() -> Vec<File> {
    let limit = libc::rlimit { rlim_cur: 2048, rlim_max: 2048 };
    // SAFETY: the pointer is to a whole `rlimit`.
    assert_eq!(unsafe { libc::setrlimit(libc::RLIMIT_NOFILE, &raw const limit) }, 0);
    (0..1100).map(|_| File::open("/dev/null").unwrap()).collect()
}

fn strain() {
    let dispatcher = Dispatcher::<Strain, Lab>::new();
    let mut repl = Repl::new(&dispatcher).prompt(|_| PROMPT);
    let mut lab = Lab::new(repl.printer());
    repl.run(&mut lab).unwrap();
    if let Some(flood) = lab.flood {
        flood.join().unwrap();
    }
    println!("the end");
}

/// Runs an async console, after dropping `dropped` others while they wait for a line.
#[tokio::main(flavor = "current_thread")]
async fn strain_async(dropped: usize) {
    let dispatcher = Dispatcher::<Strain, Lab>::new();
    for _ in 0..dropped {
        let mut repl = Repl::new(&dispatcher).prompt(|_| PROMPT);
        let mut lab = Lab::new(repl.printer());
        tokio::select! {
            biased;
            result = repl.run_async(&mut lab) => panic!("it ended with {result:?}"),
            () = std::future::ready(()) => {}
        }
    }
    let mut repl = Repl::new(&dispatcher).prompt(|_| PROMPT);
    let mut lab = Lab::new(repl.printer());
    println!("the last console");
    repl.run_async(&mut lab).await.unwrap();
}

#[test]
fn a_flood_of_printed_lines_arrives_whole_and_in_order_despite_quit() {
    let mut terminal = start(&mut again(strain));
    let mut shown = terminal.type_until("flood\r", "\x1b[?2004h");
    shown += &terminal.type_until("quit\r", "the end");
    let numbers = shown.split('<').skip(1).map(|rest| rest.split_once('>').unwrap().0);
    assert!(numbers.map(|number| number.parse::<usize>().unwrap()).eq(0..FLOOD_LINES));
}

#[test]
fn a_mebibyte_waits_for_the_editor_and_is_then_printed() {
    let mut terminal = start(&mut again(strain));
    let shown = terminal.type_until("fill a\t\r", "\naccepted-1024");
    assert_eq!(shown.matches('x').count(), 1024 * 1023);
}

#[test]
fn a_sigint_handler_that_is_installed_at_the_prompt_stays() {
    let mut terminal = start(&mut again(|| strain_async(0)));
    terminal.type_until("trap i\t\r", "waiting");
    terminal.type_until("\x03", "trapped");
}

#[test]
fn a_console_that_follows_dropped_ones_gets_every_line() {
    for name in ["xterm", "dumb"] {
        let mut terminal = Terminal::start(again(|| strain_async(3)).env("TERM", name));
        terminal.type_until("", "the last console");
        if name == "xterm" {
            // The first console's editor may draw its prompt late, before the last console has
            // taken the read over. That console switches bracketed paste on when it has.
            terminal.type_until("", "\x1b[?2004h");
        }
        let line = if name == "dumb" { "ping\r" } else { "pi\t\r" };
        for _ in 0..3 {
            terminal.type_until("", PROMPT);
            terminal.type_until(line, "pong");
        }
        terminal.type_until("", PROMPT);
        terminal.type_until("quit\r", "\n");
        assert!(terminal.status().success());
    }
}

#[test]
fn a_console_that_follows_dropped_ones_gets_every_line_of_a_pipe() {
    let mut command = again(|| strain_async(3));
    let mut console =
        Running(command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap());
    let mut lines = BufReader::new(console.0.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line.ends_with("the last console")));
    console.0.stdin.take().unwrap().write_all(b"ping\nping\n").unwrap();
    assert_eq!(lines.collect::<Vec<_>>(), ["pong", "pong"]);
}

#[test]
fn editing_goes_on_when_many_files_are_opened() {
    let mut terminal = start(&mut again(|| strain_async(0)));
    terminal.type_until("hoard\r", "hoarded");
    for _ in 0..2 {
        terminal.type_until("", PROMPT);
        assert!(!terminal.type_until("pi\t\r", "pong").contains("panic"));
    }
}

#[test]
fn lines_run_when_many_files_were_open_from_the_start() {
    let mut terminal = start(&mut again(|| {
        let _files = open_many_files();
        strain_async(0);
    }));
    assert!(!terminal.type_until("pinx\x7fg\r", "pong").contains("panic"));
    terminal.type_until("", PROMPT);
    terminal.type_until("\x04", "");
    assert!(terminal.status().success());
}

#[test]
fn a_prompt_may_have_colours_and_set_the_title() {
    const STYLED: &str = "\x1b]0;a title\x07\x1b[32mdesk>\x1b[0m ";
    let mut terminal = Terminal::start(&mut again(|| {
        let dispatcher = Dispatcher::<Strain, Lab>::new();
        let mut repl = Repl::new(&dispatcher).prompt(|_| STYLED);
        let mut lab = Lab::new(repl.printer());
        repl.run(&mut lab).unwrap();
    }));
    // The cursor is put after the six cells that the prompt shows.
    terminal.type_until("", &format!("{STYLED}\r\x1b[6C"));
    terminal.type_until("ping\r", "pong");
}

/// Puts a pipe between the terminal and standard input, as mintty does on Windows. The terminal
/// then echoes every key, and the program can't switch that off.
fn relay_stdin_through_pipe() {
    let mut terminal = File::from(std::io::stdin().as_fd().try_clone_to_owned().unwrap());
    let (reader, mut writer) = std::io::pipe().unwrap();
    // SAFETY: both descriptors are open, and nothing is reading standard input.
    assert_eq!(unsafe { libc::dup2(reader.as_raw_fd(), libc::STDIN_FILENO) }, 0);
    std::thread::spawn(move || std::io::copy(&mut terminal, &mut writer));
}

#[test]
fn a_terminal_that_cannot_hide_a_secret_is_asked_only_for_other_arguments() {
    let mut command = again(|| {
        let dispatcher = Dispatcher::<Work, Desk>::new();
        let (repl, mut desk) = prepare!(&dispatcher);
        // By its first prompt, the console has taken standard input for a terminal.
        let relay = Once::new();
        let prompt = move |_: &Desk| {
            relay.call_once(relay_stdin_through_pipe);
            PROMPT
        };
        repl.prompt(prompt).run(&mut desk).unwrap();
    });
    let mut terminal = start(command.env("TERM", "dumb"));
    let shown = terminal.type_until("login\r", PROMPT);
    assert!(shown.contains("missing `<password>`") && !shown.contains("<password>: "), "{shown:?}");
    terminal.type_until("paint red on door\r", "--coats <coats>: ");
    terminal.type_until("2\r", "painted Red [door] 2");
}
