//! Uses each layer of the library, and prints the results. They must be those in `expected.txt`.
//!
//! On WebAssembly with no operating system, the standard library panics if it is asked for the
//! time, a thread or the parts of `PATH`. This program shows that no ordinary call does that.

use std::future::poll_fn;
use std::path::PathBuf;
use std::task::Poll;
use std::time::Duration;

use command_core::slash::Slash;
use command_core::{
    AsyncCommand, Catalog, Cli, Command, Denied, Dispatcher, Format, Frame, History, Outcome,
    Parse, Registry, Repl, Script, StreamRepl, Undo,
};
use command_sample::consoles::{Client, block_on};
use command_sample::sample::{Packet, Sample};
use serde_json::json;

#[cfg(target_family = "wasm")]
fn print(text: &str) {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        /// Writes these bytes of the program's memory to standard output. It is in `run.js`.
        safe fn print(start: *const u8, length: usize);
    }
    print(text.as_ptr(), text.len());
}

#[cfg(not(target_family = "wasm"))]
fn print(text: &str) {
    print!("{text}");
}

macro_rules! say {
    ($($arguments:tt)*) => { print(&format!("{}\n", format!($($arguments)*).trim_end())) };
}

/// Keep a total.
#[derive(Parse, Command, AsyncCommand)]
#[command(context = Counter, output = String, error = String)]
enum Count<'a> {
    /// Add to the total.
    #[command(undo = Counter::before_add)]
    Add {
        #[arg(range = 1..=9)]
        amount: u8,
        /// How often to add it.
        #[arg(long, env = "PLATFORMS_UNSET", default = 1)]
        times: u8,
    },
    /// Unlock the other commands.
    Login(#[arg(secret)] &'a str),
    #[command(guard = |counter| counter.is_root)]
    Clear,
    /// Pass a file to a program.
    Open {
        #[arg(value_hint = CommandName)]
        program: String,
        file: PathBuf,
    },
}

#[derive(Default)]
struct Counter {
    total: u32,
    is_root: bool,
    history: History<Self>,
}

impl Counter {
    fn add(&mut self, amount: u8, times: u8) -> String {
        self.total += u32::from(amount) * u32::from(times);
        self.total.to_string()
    }

    fn before_add(&self, _: &u8, _: &u8) -> Undo<Self> {
        Undo::new(self.total, |counter: &mut Self, saved| {
            std::mem::replace(&mut counter.total, saved)
        })
    }

    fn login(&mut self, password: &str) -> Result<String, String> {
        self.is_root = password == "sesame";
        if self.is_root { Ok("welcome".into()) } else { Err("wrong password".into()) }
    }

    fn clear(&mut self) -> String {
        self.total = 0;
        "0".into()
    }

    fn open(&self, program: String, file: PathBuf) -> String {
        format!("{program} {:?}", file.file_name())
    }
}

#[derive(Parse, AsyncCommand)]
#[command(output = &'static str)]
enum Remote {
    #[command(run = wait)]
    Wait,
}

/// Stays pending for some polls, so that a console looks at its client meanwhile.
async fn wait((): &mut ()) -> &'static str {
    let mut polls = 0..3;
    poll_fn(|task| {
        task.waker().wake_by_ref();
        polls.next().map_or(Poll::Ready("done"), |_| Poll::Pending)
    })
    .await
}

fn parsing() {
    for line in [
        "set greeting 'hello world' --ttl 0x10 -vv",
        "tp 1 -2 3",
        "launch app -e A=1 --timeout 1h30m",
        "東京",
        "set a --ttl 0",
        "sett a",
    ] {
        match Sample::parse(line) {
            Ok(command) => say!("{command:?}\n{}", command.to_line()),
            Err(error) => say!("{}", error.report(line)),
        }
    }
    say!("{:?}", Packet::decode(&[4, 1, 2]));

    let cli = Cli::<Sample>::new().name("sample").arg_files();
    say!("{:?}", cli.parse_args(["del", "a b"]));
    say!("{:?}", cli.parse_args(["@absent"]).map_err(|error| error.kind()));
}

fn dispatching() {
    let registry = Registry::<Count, Counter>::new();
    let dispatcher = Dispatcher::<Count, Counter>::new()
        .before(|call, _| {
            say!("before: {}", call.line());
            if call.line() == "add 7" { Err(Denied::new("not seven")) } else { Ok(()) }
        })
        .after(|call, _| {
            say!("after: {}, succeeded: {}", call.line(), call.succeeded());
            assert!(call.elapsed() < Duration::from_secs(600));
        })
        .on_rejected(|rejection, _| say!("rejected: {}", rejection.line()))
        .history(|counter| &mut counter.history)
        .registry(&registry);
    registry.define("twice", "add $1\nadd $1").expect("the definition is valid");
    say!("{}", registry.save());

    let counter = &mut Counter::default();
    for line in [
        "add 2 --times 3",
        "add 7",
        "add 10",
        "clear",
        "login guess",
        "login sesame",
        "twice 4",
        "undo",
        "redo",
        "clear",
        "help",
        "add --help",
    ] {
        say!("> {line}");
        match dispatcher.dispatch(line, counter) {
            Ok(Outcome::Help(help)) => say!("{help}"),
            Ok(outcome) => say!("{outcome:?}"),
            Err(error) => say!("{}", error.report(line)),
        }
    }

    say!("{}", dispatcher.tools()[0].input_schema());
    say!("{:?}", dispatcher.dispatch_json("add", &json!({"amount": 5}), counter));
    say!("{:?}", block_on(dispatcher.dispatch_async("add 1", counter)));

    for line in ["", "add 1 --t", "open no-such-program", "open cat no-such-file"] {
        let completions = dispatcher.complete(line, line.len(), counter);
        let texts: Vec<_> = completions.candidates().iter().map(|one| one.text()).collect();
        say!("{line:?} completes to {texts:?}");
    }
}

fn describing() {
    let french = Catalog::from_ftl("command-add = ajouter").expect("the catalog is valid");
    let dispatcher = Dispatcher::<Count, Counter>::new().catalog(&french);
    say!("{:?}", dispatcher.dispatch("ajouter 1", &mut Counter::default()));
    say!("{}", Slash::new(&dispatcher).expect("the commands fit").definitions()[0]["name"]);
    say!("{}", Count::help().man_page("2026-01-31").contains("Keep a total."));
}

fn consoles() {
    let dispatcher = Dispatcher::<Count, Counter>::new().after(|_, _| {});
    let counter = &mut Counter::default();
    let (mut output, mut errors) = (Vec::new(), Vec::new());

    let text = "add 1 # one\nopen cat ~/notes\nadd \\\n  x\n";
    let script = Script::reader(&dispatcher, "script", text.as_bytes()).keep_going(true);
    let result = script.output(&mut output).errors(&mut errors).run(counter);
    say!("{:?}", result.map_err(|error| error.to_string()));

    for is_interactive in [false, true] {
        let repl = Repl::new(&dispatcher).streams(&b"add 2\nad\n"[..], &mut output);
        repl.interactive(is_interactive).run(counter).expect("a vector takes any text");
    }

    let remote = Dispatcher::<Remote>::new();
    let mut client = Client::new(b"wait\r\n", &[8]);
    block_on(StreamRepl::new(&remote).run(&mut client, &mut ())).expect("the client never fails");

    for bytes in [output, errors, client.received] {
        say!("{}", String::from_utf8_lossy(&bytes).replace('\r', ""));
    }
}

fn main() {
    // WebAssembly has no standard error, so a panic would be a trap with no message.
    std::panic::set_hook(Box::new(|panic| say!("{panic}")));
    parsing();
    dispatching();
    describing();
    consoles();
}
