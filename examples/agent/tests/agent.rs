//! The agent against the official Python client.

use std::process::Command;

#[test]
fn the_python_client_debugs_in_both_eras_of_the_protocol() {
    let client = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/client.py");
    let status = Command::new("python3").args([client, env!("CARGO_BIN_EXE_agent")]).status();
    assert!(status.unwrap().success());
}

#[test]
fn the_manual_shows_this_program() {
    assert!(include_str!("../../../docs/agents.md").contains(include_str!("../src/main.rs")));
}
