//! Environment variables that stand in for arguments.

use std::process::Command;
use std::{env, thread};

use command_core::{ErrorKind, Parse};

use crate::support::{assert_has, kind, message, strings};

#[derive(Parse, Debug, PartialEq, Default)]
struct Serve {
    #[arg(long, env = "MEM", conflicts = db)]
    mem: bool,
    #[arg(long, env = "DB")]
    db: Option<String>,
    #[arg(short, count, env = "VERBOSE", requires = log)]
    verbose: u8,
    #[arg(long)]
    log: Option<String>,
    #[arg(long, negatable, env = "CACHE", conflicts = db)]
    cache: Option<bool>,
    #[arg(flatten)]
    output: Option<Output>,
}

#[derive(Parse, Debug, PartialEq)]
#[command(one_of)]
enum Output {
    #[arg(env = "JSON")]
    Json,
    #[arg(env = "YAML")]
    Yaml,
}

/// Runs `test` in a process that has only `variables`, since threads share their environment.
///
/// The process runs the calling test again, and there only the call with these `variables` acts.
fn with_variables(variables: &[(&str, &str)], test: impl FnOnce()) {
    const CASE: &str = "VARIABLES_UNDER_TEST";
    let case = format!("{variables:?}");
    match env::var(CASE) {
        Ok(running) if running == case => {
            test();
            println!("passed with {case}");
        }
        Ok(_) => {}
        Err(_) => {
            let mut again = Command::new(env::current_exe().unwrap());
            again.args(["--exact", thread::current().name().unwrap(), "--nocapture"]);
            again.env_clear().env(CASE, &case).envs(variables.iter().copied());
            let output = again.output().unwrap();
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
            assert_has!(String::from_utf8_lossy(&output.stdout), &format!("passed with {case}"));
        }
    }
}

fn with_db(name: &str) -> Serve {
    Serve { db: Some(name.into()), ..Serve::default() }
}

#[test]
fn a_false_flag_conflicts_with_nothing() {
    for off in ["false", "No", "off", "0"] {
        with_variables(&[("MEM", off), ("DB", "x")], || {
            assert_eq!(Serve::parse(""), Ok(with_db("x")));
        });
    }
    with_variables(&[("CACHE", "false"), ("DB", "x")], || {
        assert_eq!(Serve::parse(""), Ok(Serve { cache: Some(false), ..with_db("x") }));
        assert_eq!(Serve::parse("--db y"), Ok(Serve { cache: Some(false), ..with_db("y") }));
    });
    with_variables(&[("DB", "x")], || {
        assert_eq!(Serve::parse("--no-cache"), Ok(Serve { cache: Some(false), ..with_db("x") }));
    });
}

#[test]
fn a_zero_count_requires_nothing() {
    with_variables(&[("VERBOSE", "0")], || assert_eq!(Serve::parse(""), Ok(Serve::default())));
    with_variables(&[("VERBOSE", "2")], || {
        assert_eq!(kind(Serve::parse("")), ErrorKind::MissingArgument);
        assert_eq!(Serve::parse("--log a").unwrap().verbose, 2);
    });
}

#[test]
fn a_false_flag_is_not_one_of_several() {
    with_variables(&[("JSON", "false")], || assert_eq!(Serve::parse("").unwrap().output, None));
    with_variables(&[("JSON", "false"), ("YAML", "true")], || {
        assert_eq!(Serve::parse("").unwrap().output, Some(Output::Yaml));
    });
}

#[test]
fn two_variables_that_conflict_are_both_named() {
    with_variables(&[("MEM", "true"), ("DB", "x")], || {
        assert_eq!(kind(Serve::parse("")), ErrorKind::Conflict);
        let expected = "`--db [env: DB]` can't be used with `--mem [env: MEM]`";
        assert_eq!(message(Serve::parse("")), expected);
        let error = command_core::Parser::<Serve>::new().parse_json("serve", &().into()).err();
        assert_eq!(error.unwrap().to_string(), expected);
    });
    with_variables(&[("JSON", "1"), ("YAML", "1")], || {
        assert_has!(
            message(Serve::parse("")),
            "[env: YAML]` can't be used with `--json [env: JSON]`"
        );
    });
}

#[test]
fn the_line_settles_a_conflict_between_variables() {
    with_variables(&[("MEM", "true"), ("DB", "x"), ("JSON", "1"), ("YAML", "1")], || {
        let output = Some(Output::Yaml);
        assert_eq!(Serve::parse("--db y --yaml"), Ok(Serve { output, ..with_db("y") }));
        let serve = Serve::parse("--mem --json").unwrap();
        assert_eq!((serve.mem, serve.db, serve.output), (true, None, Some(Output::Json)));
    });
}

#[test]
fn a_flag_that_is_neither_true_nor_false_is_an_error() {
    with_variables(&[("MEM", "maybe")], || {
        assert_has!(message(Serve::parse("")), "`maybe` for `--mem` in the variable MEM");
    });
}

#[test]
fn the_items_of_a_variable_lose_the_spaces_around_them() {
    #[derive(Parse, Debug, PartialEq)]
    struct Lists {
        #[arg(long, env = "TAGS", delimiter = ',')]
        tags: Vec<String>,
        #[arg(long, env = "IDS", delimiter = ',')]
        ids: Vec<u8>,
        #[arg(long, env = "MARKS", delimiter = ',')]
        marks: Vec<char>,
    }
    with_variables(&[("TAGS", "a, b c , "), ("IDS", "1, 2"), ("MARKS", "-, ")], || {
        let tags = strings(&["a", "b c", ""]);
        assert_eq!(Lists::parse(""), Ok(Lists { tags, ids: vec![1, 2], marks: vec!['-', ' '] }));
    });
}

#[test]
fn a_report_has_no_caret_if_a_variable_is_at_fault() {
    let report = || Serve::parse("--log x").unwrap_err().report("--log x").to_string();
    for variables in [&[("VERBOSE", "x")][..], &[("MEM", "true"), ("DB", "x")]] {
        with_variables(variables, || {
            assert_has!(report(), variables[0].0, "Usage:");
            assert_has!(report(), !"^");
        });
    }
}
