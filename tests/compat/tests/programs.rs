//! What a program that was written against the release, and its users' shells, rely on.

use std::process::Command;

use command_compat::{release, today};

#[test]
fn no_public_type_loses_a_marker_trait() {
    let (mut lost, kept) = (release::auto_traits::all(), today::auto_traits::all());
    assert!(lost.contains(&"ParseError: Send") && !lost.contains(&"ParseError: Copy"));
    lost.retain(|entry| !kept.contains(entry));
    assert_eq!(lost, [""; 0]);
}

/// Calls `program` as the release's script for `shell` does, and returns the candidates.
fn complete(program: &str, shell: &str, line: &str) -> String {
    let mut command = Command::new(program);
    command.args(["--__complete", shell, line]);
    if shell == "bash" {
        command.arg(line.rsplit([' ', '=']).next().unwrap());
    }
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn an_installed_completion_script_gets_the_same_answers() {
    for shell in ["bash", "zsh", "fish"] {
        for line in ["tool s", "tool --ve", "tool -v spawn a 1 --d", "tool server --z", "tool 'sp"]
        {
            let released = complete(env!("CARGO_BIN_EXE_release"), shell, line);
            assert!(!released.trim().is_empty(), "{shell}: {line}");
            assert_eq!(complete(env!("CARGO_BIN_EXE_today"), shell, line), released, "{shell}");
        }
    }
}
