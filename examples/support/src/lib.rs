//! Running the examples as their users do.

#[cfg(unix)]
pub mod terminal;

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Output, Stdio};

/// Returns the command that runs an example.
#[macro_export]
macro_rules! example {
    ($name:literal) => {
        std::process::Command::new(env!(concat!("CARGO_BIN_EXE_", $name)))
            .env_remove("COLUMNS")
            .env_remove("CLICOLOR_FORCE")
    };
}

pub fn feed(command: &mut Command, input: impl AsRef<[u8]>) -> Output {
    let spawned =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("can't run {command:?}: {error}"));
    child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
    child.wait_with_output().unwrap()
}

/// Runs a command that must succeed, and returns its standard output.
pub fn stdout(command: &mut Command, input: impl AsRef<[u8]>) -> String {
    let output = feed(command, input);
    assert!(output.status.success(), "{command:?}: {output:?}");
    String::from_utf8_lossy(&output.stdout).into()
}

/// A child process that ends with the test.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Starts an example server on a free port of loopback, and returns that port.
pub fn serve(command: &mut Command) -> (Running, u16) {
    let mut server = Running(command.args(["--port", "0"]).stdout(Stdio::piped()).spawn().unwrap());
    let line = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    (server, line.strip_prefix("listening on 127.0.0.1:").unwrap().parse().unwrap())
}

/// Types each line of `transcript` that starts with `> `, and checks that the other lines are
/// printed. Returns all the output, including errors.
#[track_caller]
pub fn check(command: &mut Command, transcript: &str) -> String {
    let (mut typed, mut expected, mut printed) = (String::new(), String::new(), String::new());
    for line in transcript.lines() {
        match line.strip_prefix("> ") {
            Some(line) => typed.extend([line, "\n"]),
            None => expected.extend([line, "\n"]),
        }
    }
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    command.stdout(Stdio::null()).stderr(Stdio::null());
    child.stdin.take().unwrap().write_all(typed.as_bytes()).unwrap();
    reader.read_to_string(&mut printed).unwrap();
    assert!(
        child.wait().unwrap().success() && printed == expected,
        "expected:\n{expected}\nprinted:\n{printed}"
    );
    printed
}
