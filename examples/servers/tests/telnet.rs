//! The `admin` example and `Repl::socket` with Debian's Telnet client, on a pseudo-terminal.

use std::net::{Ipv4Addr, TcpListener};
use std::process::Command;
use std::sync::mpsc::{Sender, channel};
use std::thread;
use std::time::Duration;

use command_core::{Dispatcher, Interrupt, Parse, Repl};
use command_example_support::terminal::Terminal;
use command_example_support::{Running, example, serve};

const PROMPT: &str = "admin> ";

/// Starts the server and connects to it. With `-` before the port, the client negotiates options.
fn connect(port_prefix: &str) -> (Running, Terminal) {
    let (server, port) = serve(example!("admin"));
    (server, start_client(&format!("{port_prefix}{port}")))
}

/// Connects to `port` on loopback, and waits for the first prompt.
fn start_client(port: &str) -> Terminal {
    let version = Command::new("inetutils-telnet").arg("--version").output();
    version.expect("this test needs Debian's package inetutils-telnet");
    let mut client = Command::new("inetutils-telnet");
    client.args(["--no-rc", "--", "127.0.0.1", port]);
    let mut terminal = Terminal::start(&mut client);
    terminal.type_until("", PROMPT);
    terminal
}

/// Types `text`, and then gives `command` to the client itself.
fn client_command(terminal: &mut Terminal, text: &str, command: &str) {
    terminal.type_until(&format!("{text}\x1d"), "telnet> ");
    terminal.type_until(&format!("{command}\r"), "\n");
}

#[track_caller]
fn assert_status_runs(terminal: &mut Terminal, keys: &str) {
    let shown = terminal.type_until(keys, "jobs done") + &terminal.type_until("", PROMPT);
    assert!(!shown.contains("error"), "{shown:?}");
}

#[test]
fn lines_run_whether_or_not_the_client_negotiates() {
    for port_prefix in ["", "-"] {
        let (_server, mut terminal) = connect(port_prefix);
        assert_status_runs(&mut terminal, "status\r");
        terminal.resize();
        assert_status_runs(&mut terminal, "status\r");
        terminal.type_until("quit\r", "Connection closed");
    }
}

#[test]
fn ctrl_c_stops_a_command_after_many_enters_and_the_next_line_runs() {
    let (_server, mut terminal) = connect("");
    terminal.type_until("watch --every 3600000\r", "jobs done");
    terminal.type_until(&format!("{}end", "\r".repeat(20)), "end");
    terminal.type_until("\x03", "the command was interrupted");
    terminal.type_until("", PROMPT);
    assert_status_runs(&mut terminal, "status\r");
}

#[test]
fn the_commands_that_the_client_can_send_are_obeyed() {
    let (_server, mut terminal) = connect("");
    client_command(&mut terminal, "", "send ayt");
    terminal.type_until("", "[yes]");
    for (text, command, rest) in [
        ("statusx", "send ec", "\r"),
        ("nonsense", "send el", "status\r"),
        ("sta", "send nop ga ao", "tus\r"),
        ("", "send synch", "status\r"),
    ] {
        client_command(&mut terminal, text, command);
        assert_status_runs(&mut terminal, rest);
    }
    client_command(&mut terminal, "nonsense", "send ip synch");
    terminal.type_until("", PROMPT);
    assert_status_runs(&mut terminal, "status\r");
    client_command(&mut terminal, "", "send eof");
    terminal.type_until("", "Connection closed");
}

#[derive(Parse, command_core::Command)]
#[command(context = Worker, output = &'static str)]
enum Work {
    Spin,
    Status,
}

struct Worker {
    interrupt: Interrupt,
    events: Sender<&'static str>,
}

impl Worker {
    fn spin(&self) -> &'static str {
        self.events.send("started").unwrap();
        while !self.interrupt.is_set() {
            thread::sleep(Duration::from_millis(1));
        }
        self.events.send("stopped").unwrap();
        ""
    }

    fn status(&self) -> &'static str {
        "jobs done"
    }
}

#[test]
fn ctrl_c_stops_a_plain_handler_on_a_blocking_socket_and_the_next_line_runs() {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let port = listener.local_addr().unwrap().port();
    let (events, received) = channel();
    thread::spawn(move || {
        let dispatcher = Dispatcher::<Work, Worker>::new();
        let interrupt = Interrupt::new();
        let repl = Repl::new(&dispatcher).socket(listener.accept()?.0).interrupt(&interrupt);
        repl.prompt(|_| PROMPT).run(&mut Worker { interrupt, events })
    });
    let mut terminal = start_client(&port.to_string());
    for (keys, event) in [("spin\r", "started"), ("\x03", "stopped")] {
        terminal.type_until(keys, "");
        assert_eq!(received.recv_timeout(Duration::from_secs(60)), Ok(event));
    }
    assert_status_runs(&mut terminal, "status\r");
}
