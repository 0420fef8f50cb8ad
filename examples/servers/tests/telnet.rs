//! The `admin` example with Debian's Telnet client, on a pseudo-terminal.

use std::process::Command;

use command_example_support::terminal::Terminal;
use command_example_support::{Running, example, serve};

const PROMPT: &str = "admin> ";

/// Starts the server and connects to it. With `-` before the port, the client negotiates options.
fn connect(port_prefix: &str) -> (Running, Terminal) {
    let version = Command::new("inetutils-telnet").arg("--version").output();
    version.expect("this test needs Debian's package inetutils-telnet");
    let (server, port) = serve(example!("admin"));
    let mut client = Command::new("inetutils-telnet");
    client.args(["--no-rc", "--", "127.0.0.1", &format!("{port_prefix}{port}")]);
    let mut terminal = Terminal::start(&mut client);
    terminal.type_until("", PROMPT);
    (server, terminal)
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
