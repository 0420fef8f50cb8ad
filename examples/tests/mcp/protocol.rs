//! Cases that an ordinary client doesn't reach: protocol errors, cancellation and the end of input.

use std::io::{BufRead, BufReader, Write};
use std::process::{self, ExitCode, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};
use std::{env, thread};

use command_core::{App, AsyncCommand, Dispatcher, Failure, Parse, Reply};
use command_example_support::{Running, example, feed};
use serde_json::{Value, json};

/// The timeout, which only a failing test reaches.
const PATIENCE: Duration = Duration::from_secs(20);

struct Client {
    server: Running,
    messages: Receiver<Value>,
}

impl Client {
    fn start(server: &mut process::Command) -> Self {
        let mut server =
            Running(server.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap());
        let lines = BufReader::new(server.0.stdout.take().unwrap()).lines().map_while(Result::ok);
        let (sender, messages) = channel();
        // If the server is this test binary, its output also has the test runner's lines.
        let mut parsed = lines.filter_map(|line| line.parse().ok());
        thread::spawn(move || parsed.try_for_each(|message| sender.send(message)));
        let mut client = Self { server, messages };
        let info = json!({"name": "test", "version": "1"});
        let params =
            json!({"protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": info});
        client.send(json!({"id": 0, "method": "initialize", "params": params}));
        client.answer(0);
        client.send(json!({"method": "notifications/initialized"}));
        client
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        writeln!(self.server.0.stdin.as_mut().unwrap(), "{message}").unwrap();
    }

    fn call(&mut self, id: u8, name: &str, arguments: Value) {
        self.send(json!({"id": id, "method": "tools/call", "params": {"name": name, "arguments": arguments}}));
    }

    fn cancel(&mut self, id: u8) {
        self.send(json!({"method": "notifications/cancelled", "params": {"requestId": id}}));
    }

    /// Returns the next message, which must answer the request `id`.
    #[track_caller]
    fn answer(&self, id: u8) -> Value {
        let message = self.messages.recv_timeout(PATIENCE).unwrap();
        assert_eq!(message["id"], id, "{message}");
        message
    }

    /// Closes the server's input, and returns its exit status.
    fn close(&mut self) -> Option<i32> {
        self.server.0.stdin = None;
        let mut status = None;
        wait_until(|| {
            status = self.server.0.try_wait().unwrap();
            status.is_some()
        });
        status?.code()
    }
}

#[track_caller]
fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE);
        thread::sleep(Duration::from_millis(10));
    }
}

#[test]
fn ops_follows_the_specification() {
    let dir = tempfile::tempdir().unwrap();
    let mut client = Client::start(example!("ops").arg("--mcp").env("OPS_DIR", dir.path()));
    for unknown in ["lsit", "quit"] {
        client.call(1, unknown, json!({}));
        assert_eq!(client.answer(1)["error"]["code"], -32602);
    }
    client.call(2, "queue_add", json!({"name": "mail"}));
    assert_eq!(client.answer(2)["result"], json!({"content": [], "isError": false}));
    client.call(3, "queue_list", json!({}));
    let result = client.answer(3)["result"].take();
    assert_eq!(
        result["content"],
        json!([{"type": "text", "text": r#"[{"queue":"mail","waiting":0}]"#}])
    );
    assert_eq!(result["structuredContent"], json!({"result": [{"queue": "mail", "waiting": 0}]}));

    client.send(json!({"id": 4, "method": "tools/list"}));
    let tools = client.answer(4)["result"]["tools"].take();
    let hints = |name| &tools.as_array().unwrap().iter().find(|it| it["name"] == name).unwrap()["annotations"];
    assert_eq!(*hints("list"), json!({"readOnlyHint": true, "destructiveHint": false}));
    assert_eq!(*hints("purge"), json!({"readOnlyHint": false, "destructiveHint": true}));
    assert_eq!(*hints("retry"), json!({"readOnlyHint": false}));

    // A call that was sent just before the end of the input is still answered.
    client.call(5, "list", json!({}));
    assert_eq!(client.close(), Some(0));
    client.answer(5);
    let output = feed(example!("ops").arg("--mcp"), "");
    assert!(output.status.success() && output.stdout.is_empty() && output.stderr.is_empty());
}

#[derive(Parse, AsyncCommand)]
#[command(context = Probe, output = Reply)]
enum Wait {
    /// Wait as an async handler does.
    Pend,
    /// Wait as a plain handler that checks the interrupt does.
    Poll,
    /// Wait as a plain handler that checks nothing does.
    Hang,
    /// Show how each earlier call ended.
    Endings,
}

#[derive(Default)]
struct Probe {
    interrupt: command_core::Interrupt,
    endings: Vec<Option<Failure>>,
}

impl Probe {
    /// Tells the test that a handler has started.
    fn announce(&self) {
        println!("{}", json!({"id": 99}));
    }

    async fn pend(&self) {
        self.announce();
        tokio::time::sleep(10 * PATIENCE).await;
    }

    fn poll(&self) {
        self.announce();
        wait_until(|| self.interrupt.is_set());
    }

    fn hang(&self) {
        self.announce();
        thread::sleep(10 * PATIENCE);
    }

    fn endings(&self) -> String {
        format!("{:?}, interrupted: {}", self.endings, self.interrupt.is_set())
    }
}

/// Starts the current test again in another process, in which this function serves `Wait`.
async fn waiting_server() -> Client {
    if env::var_os("IS_SERVER").is_some() {
        println!();
        let dispatcher = Dispatcher::<Wait, Probe>::new()
            .after(|call, probe| probe.endings.push(call.failure().cloned()));
        let app = App::new(dispatcher).args(["--mcp"]).interrupt(|probe| &probe.interrupt);
        let status = app.run_async(&mut Probe::default()).await;
        process::exit(if status == ExitCode::SUCCESS { 0 } else { 2 });
    }
    let mut test = process::Command::new(env::current_exe().unwrap());
    let test = test.args(["--exact", "--nocapture", thread::current().name().unwrap()]);
    Client::start(test.env("IS_SERVER", "1"))
}

#[tokio::test]
async fn a_cancelled_call_stops_and_holds_up_no_other() {
    let mut client = waiting_server().await;
    for name in ["pend", "poll"] {
        client.call(1, name, json!({}));
        client.answer(99);
        // The server still answers, and a call that is cancelled while it waits never runs.
        client.call(2, "hang", json!({}));
        client.cancel(2);
        client.send(json!({"id": 3, "method": "ping"}));
        client.answer(3);
        client.cancel(1);
        client.call(4, "endings", json!({}));
        let text = client.answer(4)["result"]["content"][0]["text"].take();
        let endings =
            if name == "pend" { "[Some(Cancelled)]" } else { "[Some(Cancelled), None, None]" };
        assert_eq!(text, format!("{endings}, interrupted: false"));
    }
}

#[tokio::test]
async fn the_process_ends_with_its_input_whatever_is_running() {
    for (name, status) in [("pend", 0), ("poll", 0), ("hang", 1)] {
        let mut client = waiting_server().await;
        client.call(1, name, json!({}));
        client.answer(99);
        assert_eq!(client.close(), Some(status), "{name}");
    }
}
