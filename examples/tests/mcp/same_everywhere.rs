//! The same commands of `ops`, through each of its front ends.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use command_example_support::terminal::Terminal;
use command_example_support::{feed, stdout};
use serde_json::{Value, json};

/// One command, as a line and as a JSON call, with its expected result.
struct Step {
    line: &'static str,
    call: Value,
    /// The text that a person sees and the data that a program gets, or `None` for an error.
    result: Option<(&'static str, Value)>,
}

fn steps() -> Vec<Step> {
    let step = |line, call, result| Step { line, call, result };
    let job = |id, title, priority, state| json!({"id": id, "queue": "mail", "title": title, "priority": priority, "state": state});
    let submit = |queue, title| json!(["submit", {"queue": queue, "title": title}]);
    let taken = "id:       2\nqueue:    mail\ntitle:    東京\npriority: 9\nstate:    running\n";
    let table = "\
ID  QUEUE  TITLE    PRIORITY  STATE
 1  mail   welcome         5  waiting
 2  mail   東京            9  failed
";
    vec![
        step("queue add mail", json!(["queue_add", {"name": "mail"}]), Some(("", Value::Null))),
        step(
            "submit mail welcome",
            submit("mail", "welcome"),
            Some(("submitted job 1\n", json!(1))),
        ),
        step(
            "submit mail 東京 --priority 9",
            json!(["submit", {"queue": "mail", "title": "東京", "priority": 9}]),
            Some(("submitted job 2\n", json!(2))),
        ),
        step("submit mial lost", submit("mial", "lost"), None),
        step(
            "take mail",
            json!(["take", {"queue": "mail"}]),
            Some((taken, job(2, "東京", 9, "running"))),
        ),
        step(
            "finish 2 --failed",
            json!(["finish", {"job": 2, "failed": true}]),
            Some(("", Value::Null)),
        ),
        step("show 3", json!(["show", {"job": 3}]), None),
        step("purge", json!(["purge", {}]), None),
        step("queue add mail", json!(["queue_add", {"name": "mail"}]), None),
        step(
            "list",
            json!(["list", {}]),
            Some((table, json!([job(1, "welcome", 5, "waiting"), job(2, "東京", 9, "failed")]))),
        ),
    ]
}

const AUDIT_LOG: &str = "\
ran: queue add mail
ran: submit mail welcome
ran: submit mail 東京 --priority 9
refused: submit mial lost
ran: take mail
ran: finish 2 --failed
refused: show 3
refused: purge
failed: queue add mail
ran: list
";

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shown {
    Text,
    Json,
}

impl Shown {
    fn option(self) -> Option<&'static str> {
        (self == Self::Json).then_some("--json")
    }

    /// Checks what was printed for `steps`. Only the last of them may fail.
    #[track_caller]
    fn check(self, steps: &[Step], output: &str, errors: &str) {
        let results = steps.iter().filter_map(|step| step.result.as_ref());
        let must_fail = steps.last().unwrap().result.is_none();
        if self == Self::Text {
            assert_eq!(output, String::from_iter(results.map(|(text, _)| *text)));
            assert_eq!(errors.contains("error: "), must_fail, "{errors}");
        } else {
            let documents =
                |text: &str| Vec::<Value>::from_iter(text.lines().map(|it| it.parse().unwrap()));
            assert_eq!(documents(output), Vec::from_iter(results.map(|(_, data)| data.clone())));
            let kinds = documents(errors).into_iter().map(|it| it["error"]["kind"].is_string());
            assert!(kinds.eq(must_fail.then_some(true)), "{errors}");
        }
    }

    #[track_caller]
    fn check_process(self, steps: &[Step], Output { status, stdout, stderr }: Output) {
        self.check(steps, str::from_utf8(&stdout).unwrap(), str::from_utf8(&stderr).unwrap());
        assert_eq!(status.success(), stderr.is_empty());
    }
}

fn ops(dir: &Path) -> Command {
    let mut ops = Command::new(env!("CARGO_BIN_EXE_ops"));
    ops.env_remove("OPS_ADMIN").env("NO_COLOR", "1").arg("--dir").arg(dir);
    ops
}

fn as_arguments(dir: &Path, shown: Shown) {
    for step in steps() {
        let output = feed(ops(dir).args(step.line.split(' ')).args(shown.option()), "");
        shown.check_process(&[step], output);
    }
}

fn on_a_terminal(dir: &Path, shown: Shown) {
    let mut terminal = Terminal::start(&mut ops(dir));
    terminal.type_until("", "ops> ");
    for step in steps() {
        terminal.type_until(&format!("{} {}\r", step.line, shown.option().unwrap_or("")), "\r\n");
        let screen = terminal.type_until("", "ops> ").replace("\r\n", "\n");
        // The editor starts each prompt with an escape code.
        let printed = screen.split('\x1b').next().unwrap();
        let (output, errors) = if step.result.is_some() { (printed, "") } else { ("", printed) };
        shown.check(&[step], output, errors);
    }
    assert!(terminal.leave());
}

/// A script ends at its first error, so each error is followed by a new script.
fn each_script(shown: Shown, run: impl Fn(&str) -> Output) {
    for steps in steps().split_inclusive(|step| step.result.is_none()) {
        let script = String::from_iter(steps.iter().flat_map(|step| [step.line, "\n"]));
        shown.check_process(steps, run(&script));
    }
}

fn as_a_script(dir: &Path, shown: Shown) {
    let file = dir.join("script");
    each_script(shown, |script| {
        fs::write(&file, script).unwrap();
        feed(ops(dir).arg("--script").arg(&file).args(shown.option()), "")
    });
}

fn as_piped_input(dir: &Path, shown: Shown) {
    each_script(shown, |script| feed(ops(dir).args(shown.option()), script));
}

fn through_python(dir: &Path, era: &str) {
    let calls = Value::from_iter(steps().into_iter().map(|step| step.call));
    let mut client = crate::python("calls.py");
    client.args([era, env!("CARGO_BIN_EXE_ops"), "--mcp", "--dir"]).arg(dir);
    let report: Value = stdout(&mut client, calls.to_string()).parse().unwrap();
    let is_legacy = era == "legacy";
    assert_eq!(report["version"].as_str().unwrap() < "2026-07-28", is_legacy);
    let expected = steps().into_iter().map(|step| match step.result {
        None => json!({"is_error": true, "data": null}),
        Some((_, data)) if is_legacy && !data.is_object() && !data.is_null() => {
            json!({"is_error": false, "data": {"result": data}})
        }
        Some((_, data)) => json!({"is_error": false, "data": data}),
    });
    assert_eq!(report["results"], Value::from_iter(expected));
}

#[test]
fn every_front_end_gives_the_same_data_and_the_same_audit_log() {
    let mut stores = Vec::new();
    let mut check = |run: &dyn Fn(&Path)| {
        let dir = tempfile::tempdir().unwrap();
        run(dir.path());
        assert_eq!(fs::read_to_string(dir.path().join("audit.log")).unwrap(), AUDIT_LOG);
        stores.push(fs::read_to_string(dir.path().join("jobs.json")).unwrap());
    };
    for front_end in [as_arguments, on_a_terminal, as_a_script, as_piped_input] {
        check(&|dir| front_end(dir, Shown::Text));
        check(&|dir| front_end(dir, Shown::Json));
    }
    check(&|dir| through_python(dir, "modern"));
    check(&|dir| through_python(dir, "legacy"));
    assert!(stores.iter().all(|store| *store == stores[0]), "{stores:#?}");
}
