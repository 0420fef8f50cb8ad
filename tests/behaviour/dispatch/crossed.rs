//! Every way into a dispatcher, crossed with every kind of command and with every hook.
//!
//! Each cell must call the same hooks once each, in the same order, and give the same result.

use std::fmt::{self, Write};
use std::io::Cursor;
use std::process::ExitCode;
use std::sync::Mutex;

use command_core::{
    App, AsyncCommand, Call, Command, Denied, Dispatcher, Format, History, LineEditor, Outcome,
    Parse, Plugin, Registry, Rejection, Repl, Script, StreamRepl, Undo,
};
use serde_json::json;
use tokio::task::yield_now;
use tokio_util::compat::TokioAsyncReadCompatExt;

/// The context, which records each hook that is called.
#[derive(Default)]
struct Probe {
    hooks: Mutex<Vec<String>>,
    /// The hook that refuses or fails.
    refuser: Option<&'static str>,
    total: u8,
    history: History<Self>,
    /// What a `LineEditor` prints.
    port: String,
}

impl Probe {
    fn hook(&self, name: &str) -> Result<(), Denied> {
        self.hooks.lock().unwrap().push(name.into());
        if self.refuser == Some(name) {
            Err(Denied::new(format!("{name} says no")))
        } else {
            Ok(())
        }
    }

    async fn async_hook(&self, name: &str) -> Result<(), Denied> {
        yield_now().await;
        self.hook(name)
    }

    fn guard(&self) -> Result<(), Denied> {
        self.hook("guard")
    }

    fn first_when(&self) -> Result<(), Denied> {
        self.hook("first when")
    }

    fn second_when(&self) -> Result<(), Denied> {
        self.hook("second when")
    }

    async fn async_first_when(&self) -> Result<(), Denied> {
        self.async_hook("first when").await
    }

    fn add(&mut self, amount: u8) -> Result<String, Denied> {
        self.hook("handler")?;
        self.total += amount;
        Ok(format!("total {}", self.total))
    }

    async fn async_add(&mut self, amount: u8) -> Result<String, Denied> {
        yield_now().await;
        self.add(amount)
    }

    fn save(&self, _: &u8) -> Undo<Self> {
        Undo::new(self.total, |probe: &mut Self, total| {
            probe.hooks.get_mut().unwrap().push("restore".into());
            std::mem::replace(&mut probe.total, total)
        })
    }
}

impl Write for Probe {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.port.write_str(text)
    }
}

#[derive(Parse, Command, Format)]
#[command(context = Probe, output = String, error = Denied)]
enum PlainSet {
    #[command(guard = Probe::guard, when = Probe::first_when, when = Probe::second_when)]
    #[command(undo = Probe::save)]
    Add { amount: u8 },
}

#[derive(Parse, AsyncCommand, Format)]
#[command(context = Probe, output = String, error = Denied)]
enum AsyncSet {
    #[command(guard = Probe::guard, when = Probe::async_first_when, when = Probe::second_when)]
    #[command(undo = Probe::save, run = Probe::async_add)]
    Add { amount: u8 },
}

#[derive(Parse, Command)]
#[command(context = Probe, output = String, error = Denied, run = Probe::add, undo = Probe::save)]
#[command(guard = Probe::guard, when = Probe::first_when, when = Probe::second_when)]
struct Plug {
    amount: u8,
}

#[derive(Parse)]
#[command(context = Probe)]
#[command(guard = Probe::guard, when = Probe::async_first_when, when = Probe::second_when)]
struct Await {
    amount: u8,
}

type Plugins<T> = Registry<T, Probe, String, Denied>;

fn before(call: &Call, probe: &mut Probe) -> Result<(), Denied> {
    probe.hook(&format!("before {}", call.name()))
}

async fn async_before(call: &Call, probe: &mut Probe) -> Result<(), Denied> {
    probe.async_hook(&format!("before {}", call.name())).await
}

fn after(call: &Call, probe: &mut Probe) {
    let verdict = if call.succeeded() { "ran" } else { "failed" };
    probe
        .hooks
        .get_mut()
        .unwrap()
        .push(format!("{} {verdict}", call.line().replace(['$', '\''], "")));
}

fn rejected(rejection: &Rejection, probe: &mut Probe) {
    let (line, reason) = (rejection.line(), rejection.reason());
    let name = line.split(' ').next().unwrap();
    probe.hooks.get_mut().unwrap().push(format!("{name} rejected: {reason}"));
}

fn plain_dispatcher() -> Dispatcher<PlainSet, Probe, Plugins<PlainSet>> {
    let registry = Plugins::new();
    registry.add(Plugin::of::<Plug>()).unwrap();
    registry.define("stored", "add $1").unwrap();
    let dispatcher =
        Dispatcher::<PlainSet, Probe>::new().before(before).after(after).on_rejected(rejected);
    dispatcher.history(|probe| &mut probe.history).registry(&registry)
}

fn async_dispatcher() -> Dispatcher<AsyncSet, Probe, Plugins<AsyncSet>> {
    async fn run(probe: &mut Probe, command: Await) -> Result<String, Denied> {
        probe.async_add(command.amount).await
    }

    let registry = Plugins::new();
    registry.add(Plugin::of::<Plug>()).unwrap();
    registry.add(Plugin::from_async_fn::<Await>(run)).unwrap();
    registry.define("stored", "add $1").unwrap();
    let dispatcher = Dispatcher::<AsyncSet, Probe>::new()
        .before_async(async_before)
        .after(after)
        .on_rejected(rejected);
    dispatcher.history(|probe| &mut probe.history).registry(&registry)
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Way {
    Line,
    Words,
    Value,
    All,
    Json,
    Script,
    Repl,
    StreamRepl,
    LineEditor,
    AppArguments,
    AppInput,
}

const WAYS: [Way; 11] = [
    Way::Line,
    Way::Words,
    Way::Value,
    Way::All,
    Way::Json,
    Way::Script,
    Way::Repl,
    Way::StreamRepl,
    Way::LineEditor,
    Way::AppArguments,
    Way::AppInput,
];

/// One command, and what it must come to.
struct Cell {
    name: &'static str,
    refuser: Option<&'static str>,
    hooks: Vec<String>,
    /// Part of what the user is shown.
    shown: String,
    total: u8,
}

impl Cell {
    fn line(&self) -> String {
        if self.name == "undo" { "undo".into() } else { format!("{} 2", self.name) }
    }

    fn arguments(&self) -> serde_json::Value {
        match self.name {
            "undo" => json!({}),
            "stored" => json!({"arg1": "2"}),
            _ => json!({"amount": 2}),
        }
    }

    /// Only a command of the static set can be given as a value.
    fn ways(&self) -> impl Iterator<Item = Way> {
        WAYS.into_iter().filter(|&way| way != Way::Value || self.name == "add")
    }

    /// The arguments of an `App`, which reads its input if it has none.
    fn program_arguments(&self, way: Way) -> Vec<String> {
        let line = if way == Way::AppArguments { self.line() } else { String::new() };
        line.split_whitespace().chain(["--json"]).map(String::from).collect()
    }

    fn assert(&self, way: Way, probe: Probe, shown: &str) {
        let cell = format!("{} by {way:?}, refused by {:?}", self.name, self.refuser);
        assert_eq!(probe.hooks.into_inner().unwrap(), self.hooks, "{cell}");
        assert!(shown.contains(&self.shown), "{cell} showed {shown:?}");
        assert_eq!(probe.total, self.total, "{cell}");
    }
}

/// Returns a cell for each hook of the command `name` that can refuse, and one where none does.
///
/// Before each cell, `add 1` has run.
fn cells(name: &'static str) -> Vec<Cell> {
    const CHECKS: [&str; 3] = ["guard", "first when", "second when"];
    let steps = match name {
        "add" => [&CHECKS[..], &["before add", "handler"]].concat(),
        "plug" => [&CHECKS[..], &["before plug", "handler"]].concat(),
        "await" => [&CHECKS[..], &["before await", "handler"]].concat(),
        "stored" => [&["before stored"], &CHECKS[..], &["before add", "handler"]].concat(),
        _ => [&["before undo"], &CHECKS[..]].concat(),
    };
    let cell = |refuser: Option<&'static str>| {
        let count = steps.iter().position(|&step| Some(step) == refuser);
        let called = &steps[..count.map_or(steps.len(), |index| index + 1)];
        let mut hooks: Vec<String> = called.iter().map(|&step| step.into()).collect();
        if name == "undo" && refuser.is_none() {
            hooks.push("restore".into());
        }
        if let Some(refuser) = refuser.filter(|&refuser| refuser != "handler") {
            let inner = if name == "stored" { "add" } else { name };
            let refused = refuser.strip_prefix("before ").unwrap_or(inner);
            hooks.push(format!("{refused} rejected: {refuser} says no"));
        }
        // `after` hears of each command that `before` has let in, the innermost first.
        let admitted = called.iter().rev().filter(|&&step| Some(step) != refuser);
        for command in admitted.filter_map(|step| step.strip_prefix("before ")) {
            let arguments = if command == "undo" { "" } else { " 2" };
            let verdict = if refuser.is_none() { "ran" } else { "failed" };
            hooks.push(format!("{command}{arguments} {verdict}"));
        }
        let (shown, total) = match refuser {
            Some(refuser) => (format!("{refuser} says no"), 1),
            None if name == "undo" => ("add 1".into(), 0),
            None => ("total 3".into(), 3),
        };
        Cell { name, refuser, hooks, shown, total }
    };
    steps.iter().copied().map(Some).chain([None]).map(cell).collect()
}

fn show<E: ToString>(result: Result<Outcome<String>, E>) -> String {
    match result {
        Ok(Outcome::Done(text) | Outcome::Notice(text)) => text,
        Ok(other) => panic!("{other:?}"),
        Err(error) => error.to_string(),
    }
}

/// Readies a context in which `add 1` has run for `cell`.
fn ready(mut probe: Probe, cell: &Cell) -> Probe {
    probe.hooks.get_mut().unwrap().clear();
    Probe { refuser: cell.refuser, ..probe }
}

fn script_text(printed: &[u8], result: Result<(), impl ToString>) -> String {
    let error = result.err().map(|error| error.to_string()).unwrap_or_default();
    format!("{}{error}", String::from_utf8_lossy(printed))
}

async fn run_plain(way: Way, cell: &Cell, probe: &mut Probe) -> String {
    let (dispatcher, line, mut printed) = (&plain_dispatcher(), cell.line(), Vec::new());
    let input = format!("{line}\n");
    let result = match way {
        Way::Line => return show(dispatcher.dispatch(&line, probe)),
        Way::Words => {
            return show(dispatcher.dispatch_words(&Vec::from_iter(line.split(' ')), probe));
        }
        Way::Value => return show(dispatcher.dispatch_command(PlainSet::Add { amount: 2 }, probe)),
        Way::All => return dispatcher.dispatch_all(&line, probe).into_iter().map(show).collect(),
        Way::Json => return show(dispatcher.dispatch_json(cell.name, &cell.arguments(), probe)),
        Way::Script => {
            let script = Script::reader(dispatcher, "script", input.as_bytes());
            let result = script.output(&mut printed).run(probe);
            return script_text(&printed, result);
        }
        Way::Repl => Repl::new(dispatcher).streams(input.as_bytes(), &mut printed).run(probe),
        Way::StreamRepl => {
            let client = tokio::io::join(Cursor::new(input), &mut printed).compat();
            StreamRepl::new(dispatcher).run_plain(client, probe).await
        }
        Way::AppArguments | Way::AppInput => {
            let mut errors = Vec::new();
            let app = App::new(plain_dispatcher()).args(cell.program_arguments(way));
            let status = app.streams(input.as_bytes(), &mut printed, &mut errors).run(probe);
            assert_eq!(status, ExitCode::from(u8::from(cell.refuser.is_some())));
            return String::from_utf8([printed, errors].concat()).unwrap();
        }
        Way::LineEditor => {
            let mut editor = LineEditor::<32, 32>::new();
            for byte in input.bytes() {
                assert!(editor.serve(byte, dispatcher, probe).unwrap().is_continue());
            }
            return probe.port.clone();
        }
    };
    result.unwrap();
    String::from_utf8(printed).unwrap()
}

async fn run_async(way: Way, cell: &Cell, probe: &mut Probe) -> String {
    let (dispatcher, line, mut printed) = (&async_dispatcher(), cell.line(), Vec::new());
    let input = format!("{line}\n");
    let result = match way {
        Way::Line => return show(dispatcher.dispatch_async(&line, probe).await),
        Way::Words => {
            let words = Vec::from_iter(line.split(' '));
            return show(dispatcher.dispatch_words_async(&words, probe).await);
        }
        Way::Value => {
            return show(
                dispatcher.dispatch_command_async(AsyncSet::Add { amount: 2 }, probe).await,
            );
        }
        Way::All => {
            return dispatcher
                .dispatch_all_async(&line, probe)
                .await
                .into_iter()
                .map(show)
                .collect();
        }
        Way::Json => {
            return show(dispatcher.dispatch_json_async(cell.name, &cell.arguments(), probe).await);
        }
        Way::Script => {
            let script = Script::reader(dispatcher, "script", input.as_bytes());
            let result = script.output(&mut printed).run_async(probe).await;
            return script_text(&printed, result);
        }
        Way::Repl => {
            Repl::new(dispatcher).streams(input.as_bytes(), &mut printed).run_async(probe).await
        }
        Way::StreamRepl => {
            // The client stays connected until it has seen the next prompt.
            let (mut near, far) = tokio::io::duplex(1024);
            let client = async {
                use tokio::io::{AsyncReadExt, AsyncWriteExt};
                near.write_all(input.as_bytes()).await.unwrap();
                while !printed.ends_with(b"\n> ") {
                    printed.push(near.read_u8().await.unwrap());
                }
                drop(near);
            };
            tokio::join!(StreamRepl::new(dispatcher).run(far.compat(), probe), client).0
        }
        Way::AppArguments | Way::AppInput => {
            let mut errors = Vec::new();
            let app = App::new(async_dispatcher()).args(cell.program_arguments(way));
            let status =
                app.streams(input.as_bytes(), &mut printed, &mut errors).run_async(probe).await;
            assert_eq!(status, ExitCode::from(u8::from(cell.refuser.is_some())));
            return String::from_utf8([printed, errors].concat()).unwrap();
        }
        Way::LineEditor => {
            let mut editor = LineEditor::<32, 32>::new();
            for byte in input.bytes() {
                assert!(editor.serve_async(byte, dispatcher, probe).await.unwrap().is_continue());
            }
            return probe.port.clone();
        }
    };
    result.unwrap();
    String::from_utf8(printed).unwrap()
}

#[tokio::test]
async fn every_plain_way_in_calls_the_same_hooks() {
    for cell in ["add", "plug", "stored", "undo"].into_iter().flat_map(cells) {
        for way in cell.ways() {
            let mut probe = Probe::default();
            plain_dispatcher().dispatch("add 1", &mut probe).unwrap();
            let mut probe = ready(probe, &cell);
            let shown = run_plain(way, &cell, &mut probe).await;
            cell.assert(way, probe, &shown);
        }
    }
}

#[tokio::test]
async fn every_async_way_in_calls_the_same_hooks() {
    for cell in ["add", "plug", "await", "stored", "undo"].into_iter().flat_map(cells) {
        for way in cell.ways() {
            let mut probe = Probe::default();
            async_dispatcher().dispatch_async("add 1", &mut probe).await.unwrap();
            let mut probe = ready(probe, &cell);
            let shown = run_async(way, &cell, &mut probe).await;
            cell.assert(way, probe, &shown);
        }
    }
}

#[tokio::test]
async fn an_undo_that_is_dropped_while_it_waits_can_be_tried_again() {
    let dispatcher = Dispatcher::<AsyncSet, Probe>::new().history(|probe| &mut probe.history);
    let probe = &mut Probe::default();
    dispatcher.dispatch_async("add 1", probe).await.unwrap();
    {
        let undo = std::pin::pin!(dispatcher.dispatch_async("undo", probe));
        let task = &mut std::task::Context::from_waker(std::task::Waker::noop());
        assert!(undo.poll(task).is_pending());
    }
    assert_eq!(probe.total, 1);
    dispatcher.dispatch_async("undo", probe).await.unwrap();
    assert_eq!(probe.total, 0);
}
