//! Tests of `ops` that need a real process. `tests/mcp` compares its front ends.

use std::fs;
use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::Command;

use command_example_support::terminal::Terminal;
use command_example_support::{feed, stdout};
use tempfile::TempDir;

fn ops(dir: &TempDir) -> Command {
    let mut ops = Command::new(env!("CARGO_BIN_EXE_ops"));
    ops.current_dir(dir).env_remove("OPS_DIR").env_remove("OPS_ADMIN").env("NO_COLOR", "1");
    ops
}

fn with_one_job() -> TempDir {
    let dir = tempfile::tempdir().unwrap();
    assert_eq!(
        stdout(&mut ops(&dir), "queue add mail && submit mail welcome"),
        "submitted job 1\n"
    );
    dir
}

#[test]
fn a_shell_and_a_command_line_see_the_live_state() {
    let dir = with_one_job();
    let complete = |line| stdout(ops(&dir).args(["--__complete", "fish", line]), "");
    assert_eq!(complete("ops submit "), "mail\t\n");
    assert_eq!(complete("ops show "), "1\twelcome\n");
    assert_eq!(complete("ops -C elsewhere show "), "");
    assert_eq!(complete("ops pur"), "");
    assert!(complete("ops --admin pur").starts_with("purge\t"));

    let output = feed(ops(&dir).args(["take", "mial"]), "");
    assert!(String::from_utf8_lossy(&output.stderr).contains("did you mean `mail`?"));
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(
        stdout(ops(&dir).arg("--admin"), "finish 1; purge; queue remove mail; queue list"),
        "1\n"
    );
}

#[test]
fn the_console_has_operators_completion_and_ctrl_c() {
    let dir = with_one_job();
    let mut terminal = Terminal::start(&mut ops(&dir));
    let mut run = |keys: &str, expected: &str| {
        terminal.type_until("", "ops> ");
        terminal.type_until(keys, expected)
    };
    run("nonsense; list | tr a-z A-Z\r", "WELCOME");
    run("show 1 --j\t > job && take ma\t\r", "running");
    run("queue list; take mail --wait 600\r", "WAITING");
    terminal.type_until("\x03", "ops> ");
    assert!(terminal.leave());
    assert!(fs::read_to_string(dir.path().join("job")).unwrap().starts_with("{\"id\":1,"));
}

#[test]
fn a_socket_gets_no_operators() {
    let dir = with_one_job();
    let (mut near, far) = UnixStream::pair().unwrap();
    near.write_all(b"list > stolen\n").unwrap();
    let mut child = ops(&dir)
        .stderr(OwnedFd::from(far.try_clone().unwrap()))
        .stdin(OwnedFd::from(far))
        .spawn()
        .unwrap();
    near.shutdown(std::net::Shutdown::Write).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
    let mut errors = String::new();
    near.read_to_string(&mut errors).unwrap();
    assert!(
        errors.contains("unexpected argument `>`") && !dir.path().join("stolen").exists(),
        "{errors}"
    );
}
