use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::support::terminal::Terminal;
use crate::support::{example, feed, stdout};

const ITEMS: [&str; 4] = ["pay $5 `id` to O'Neil!", "a=b:c \"d\"", "water \\ plants", "!; echo x"];

/// A directory with a list and a completion script, and `shell` set up to run there.
fn prepare(shell: &str) -> (TempDir, Command) {
    let directory = tempfile::tempdir().unwrap();
    for item in ITEMS {
        stdout(example!("todo").args(["add", item]).current_dir(&directory), "");
    }
    std::fs::write(
        directory.path().join("script"),
        stdout(example!("todo").args(["completions", shell]), ""),
    )
    .unwrap();
    let programs = Path::new(env!("CARGO_BIN_EXE_todo")).parent().unwrap();
    let mut command = Command::new(shell);
    command.current_dir(&directory).env("HOME", directory.path()).env("PS1", "ready> ");
    command.env("PATH", format!("{}:{}", programs.display(), std::env::var("PATH").unwrap()));
    (directory, command)
}

/// Tab finishes each item, however it is begun, and the program gets its exact text.
fn completes_on_a_terminal(shell: &str, option: &str, setup: &str) {
    for starts in [["p", "a=b:", "w", ""], ["\"pay ", "'a=", "'water \\", "\""]] {
        let (directory, mut command) = prepare(shell);
        let mut terminal = Terminal::start(command.args([option, "-i"]));
        terminal.type_until("", "ready> ");
        terminal.type_until(&format!("{setup} source ./script; echo set$((1))\r"), "set1");
        for start in starts {
            terminal.type_until("", "ready> ");
            terminal.type_until(&format!("todo do\t{start}\t; echo status$?\r"), "status0");
        }
        terminal.type_until("", "ready> ");
        assert!(terminal.leave());
        let list = stdout(example!("todo").arg("list").current_dir(&directory), "");
        assert_eq!(list.matches("[x]").count(), ITEMS.len(), "{list}");
    }
}

#[test]
fn bash_completes() {
    completes_on_a_terminal("bash", "--norc", "");
}

#[test]
fn zsh_completes() {
    completes_on_a_terminal("zsh", "-f", "autoload -U compinit; compinit -u -D;");
}

#[test]
fn fish_completes() {
    let (_directory, mut fish) = prepare("fish");
    let script = "source script; complete -C 'todo done '; complete -C 'todo done \"pay '; complete -C 'todo --f'; complete -C 'todo completions z'";
    let printed = stdout(fish.args(["--no-config", "-c", script]), "");
    assert_eq!(
        printed.lines().collect::<Vec<_>>(),
        [&ITEMS[..], &[ITEMS[0], "--file\tWhere the list is kept.", "zsh"]].concat()
    );
}

#[test]
fn mandoc_has_no_warning() {
    use command_core::{Cli, Parse};

    /// \fB"odd" é
    ///
    /// .SH NO
    /// - 'br, in a line that is long enough for the page to need to break it somewhere along the way
    #[derive(Parse)]
    enum Odd {
        Bare,
    }
    let odd = Cli::<Odd>::new().name("odd").help().man_page("2026-01-31");
    for page in [&stdout(example!("todo").arg("man"), ""), &odd] {
        let output = feed(Command::new("mandoc").args(["-T", "lint"]), page);
        assert!(output.status.success() && output.stdout.is_empty(), "{output:?}");
    }
    let shown = stdout(Command::new("mandoc").args(["-T", "utf8"]), odd);
    assert!(shown.contains("\\fB\"odd\" é") && shown.contains(".SH NO"), "{shown}");
}
