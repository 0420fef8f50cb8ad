//! The examples as MCP servers. Python's `mcp` package must be installed.

mod protocol;
#[cfg(unix)]
mod same_everywhere;

use std::process::Command;

use command_example_support::stdout;

/// Returns the command that runs one of the Python clients beside this file.
fn python(client: &str) -> Command {
    let mut python = Command::new("python3");
    python.arg(format!("{}/tests/mcp/{client}", env!("CARGO_MANIFEST_DIR")));
    python
}

#[test]
fn the_python_client_debugs_in_both_eras_of_the_protocol() {
    stdout(python("agent.py").arg(env!("CARGO_BIN_EXE_agent")), "");
}

#[test]
fn the_manual_shows_the_agent() {
    assert!(
        include_str!("../../../docs/agents.md").contains(include_str!("../../src/bin/agent.rs"))
    );
}
