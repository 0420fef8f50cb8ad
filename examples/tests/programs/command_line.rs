use std::fs;
use std::process::Stdio;

use command_example_support::{example, feed, stdout};

#[test]
fn todo_is_a_command_line_and_a_console_over_one_file() {
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("list");
    assert_eq!(
        stdout(example!("todo").args(["add", "buy", "milk"]).env("TODO_FILE", &file), ""),
        "added 1\n"
    );
    assert_eq!(
        stdout(example!("todo").arg("-f").arg(&file), "add # pay \"$5\"\ndone buy milk\n"),
        "added 2\n"
    );
    assert_eq!(
        stdout(example!("todo").args(["list", "--file"]).arg(&file), ""),
        "1 [x] buy milk\n2 [ ] # pay \"$5\"\n"
    );

    let output = feed(example!("todo").args(["done", "7"]).env("TODO_FILE", &file), "");
    assert!(String::from_utf8_lossy(&output.stderr).contains("       ^\nthere is no such item"));
    assert_eq!(output.status.code(), Some(2));

    fs::write(&file, "one\n\"two\n").unwrap();
    let output = feed(example!("todo").args(["add", "three"]).env("TODO_FILE", &file), "");
    assert!(String::from_utf8_lossy(&output.stderr).contains("list:2: unclosed quote"));
    assert_eq!(
        (output.status.code(), fs::read_to_string(file).unwrap()),
        (Some(1), "one\n\"two\n".into())
    );
}

#[test]
fn help_goes_to_standard_output_and_a_usage_error_to_standard_error() {
    assert!(stdout(example!("todo").arg("--help"), "").contains("Usage: todo"));
    assert_eq!(
        stdout(example!("todo").arg("--version"), ""),
        format!("todo {}\n", env!("CARGO_PKG_VERSION"))
    );
    assert!(
        stdout(example!("todo").arg("-h").env("COLUMNS", "30"), "")
            .lines()
            .all(|line| line.len() <= 30)
    );
    let output = feed(example!("todo").arg("lsit"), "");
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    assert!(output.stderr.starts_with(b"error: unknown command `lsit`"));
}

#[cfg(unix)]
#[test]
fn the_name_is_the_one_it_was_called_by() {
    use std::os::unix::process::CommandExt;
    assert!(stdout(example!("todo").arg0("/opt/chores").arg("-h"), "").contains("Usage: chores "));
}

#[test]
fn a_closed_pipe_is_no_panic() {
    for argument in ["--help", "--man"] {
        let (_, closed) = std::io::pipe().unwrap();
        let output =
            example!("todo").arg(argument).stdout(closed).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}

#[test]
fn the_debugger_runs_a_script_and_fails_with_it() {
    let directory = tempfile::tempdir().unwrap();
    let (code, script) = (directory.path().join("code.bin"), directory.path().join("script"));
    fs::write(&code, [0x3e, 0x2a, 0x76]).unwrap();
    fs::write(&script, format!("load \"{}\" 0x100\nrun\nregs\nstpe\nregs", code.display()))
        .unwrap();
    let output = feed(example!("debugger").arg(&script), "");
    assert!(
        output.stdout.starts_with(b"loaded 3 bytes at 0100\nhalted at 0102\nA=2a "),
        "{output:?}"
    );
    assert!(
        String::from_utf8_lossy(&output.stderr)
            .contains("script:4:1: error: unknown command `stpe`")
    );
    assert_eq!(output.status.code(), Some(1));
}

#[test]
fn todo_completes_from_the_file_that_the_line_names() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "milk\n").unwrap();
    let line = format!("todo --file '{}' done m", file.path().display());
    let mut todo = std::process::Command::new(example!("todo").get_program());
    assert_eq!(
        command_example_support::stdout(todo.args(["--__complete", "bash", &line]), ""),
        "milk\n"
    );
}
