use command_core::{Command, Denied, Dispatcher, Parse, ParseError};
use command_sample::sample::Sample;

use crate::support::{assert_has, message};

fn report(line: &str) -> String {
    Sample::parse(line).unwrap_err().report(line).to_string()
}

#[test]
fn a_report_has_the_fault_a_caret_the_expectation_and_the_usage() {
    let expected = "\
error: invalid value `soon` for `--ttl`
  set k --ttl soon
              ^^^^
expected a whole number
Usage: set <key> [<value>] [--ttl <ttl>] [--nx] [-v]... [--tag <tag>]...";
    assert_eq!(report("set k --ttl soon"), expected);
}

#[test]
fn the_caret_counts_display_cells() {
    assert_has!(report("new 東京 大阪"), "\n  new 東京 大阪\n           ^^^^\n");
}

#[test]
fn a_swap_of_two_letters_is_one_edit() {
    assert_has!(message(Sample::parse("dle")), "did you mean `del`?");
    assert_has!(message(Sample::parse("zzzzzz")), "expected one of: set, del");
}

#[test]
fn a_nested_command_is_suggested_with_its_full_name() {
    #[derive(Parse, Command, Debug)]
    #[command(context = bool, error = Denied)]
    enum Ops {
        Job(Job),
        #[command(guard = is_admin)]
        Admin(Admin),
        #[command(name = "user list", run = nothing)]
        Users,
    }
    #[derive(Parse, Command, Debug)]
    #[command(context = bool, error = Denied)]
    enum Job {
        #[command(alias = "send", run = nothing)]
        Submit,
        #[command(run = nothing)]
        List,
        #[command(hidden, run = nothing)]
        Trace,
        #[command(guard = is_admin, run = nothing)]
        Purge,
    }
    #[derive(Parse, Command, Debug)]
    #[command(context = bool, error = Denied)]
    enum Admin {
        #[command(run = nothing)]
        Reboot,
    }
    fn is_admin(is_admin: &bool) -> bool {
        *is_admin
    }
    fn nothing(_: &mut bool) {}

    let hint = |line, mut is_admin| {
        let error = Dispatcher::<Ops, bool>::new().dispatch(line, &mut is_admin).unwrap_err();
        error.to_string().split_once("; ").unwrap().1.to_owned()
    };
    for line in ["submit", "SUBMIT a.sh", "send"] {
        assert_eq!(hint(line, false), "did you mean `job submit`?");
    }
    assert_eq!(hint("list", false), "expected one of: job list, user list");
    assert_eq!(hint("reboot", true), "did you mean `admin reboot`?");
    for line in ["trace", "purge", "reboot"] {
        assert_eq!(hint(line, false), "expected one of: job, user list");
    }
}

#[test]
fn users_text_is_escaped_and_cut_to_a_window() {
    let report = report(&format!("new {} \x1b[2J{}", "a".repeat(100_000), "b".repeat(100_000)));
    assert_has!(report, r"\x1b[2J");
    assert!(report.len() < 400 && !report.contains('\x1b'), "{report}");
}

#[test]
fn backticks_that_a_user_types_do_not_end_a_code_span() {
    assert_has!(message(Sample::parse("`@everyone`")), r"unknown command `\x60@everyone\x60`;");
    assert_has!(message(Sample::parse("set k --ttl `@here")), r"invalid value `\x60@here` for");
    let mut parser = command_core::Parser::<Sample>::new();
    assert_has!(message(parser.parse_json("`@here", &().into())), r"unknown tool `\x60@here`;");
    let desk = crate::support::Desk::default();
    assert_has!(desk.registry.define("a\"`b", "show").unwrap_err(), r#"`a"\x60b`"#);
}

#[test]
fn a_secret_is_in_no_error() {
    for line in [
        "login bob hunter2 x",
        "login bob -hunter2",
        "login bob \"hunter2",
        "lgoin bob hunter2",
        "login hunter2",
        "login a b hunter2",
    ] {
        let error = Sample::parse(line).unwrap_err();
        assert_has!(format!("{error} {error:?} {}", error.report(line)), !"hunter2");
    }
}

#[test]
fn a_secret_option_masks_only_what_could_be_its_value() {
    #[derive(Parse, Debug)]
    struct Tool(
        #[arg(short = 't', long = "token", secret, global)] Option<String>,
        #[arg(short = 'v')] bool,
        #[arg(subcommand)] Action,
    );
    #[derive(Parse, Debug)]
    enum Action {
        Build(#[arg] u8),
    }
    let shown = |line| {
        let error = Tool::parse(line).unwrap_err();
        format!("{error} {error:?} {}", error.report(line))
    };
    for (line, fault) in
        [("-v biuld", "`biuld`"), ("build --otu", "`--otu`"), ("build ten", "`ten`")]
    {
        assert_has!(shown(line), fault);
    }
    for line in [
        "--token hunter2 x",
        "--tokn hunter2",
        "--tokenhunter2",
        "--token=\"hunter2",
        "-vthunter2 x",
        "biuld --TOKEN=hunter2",
        "build -t a hunter2",
    ] {
        assert_has!(shown(line), !"hunter2");
    }
    let Tool(token, verbose, Action::Build(count)) = Tool::parse("build 1 -tx").unwrap();
    assert_eq!((token, verbose, count), (Some("x".into()), false, 1));
}

#[test]
fn an_error_outlives_its_line_and_crosses_threads() {
    let error: Box<dyn std::error::Error + Send + Sync> =
        Sample::parse(&String::from("nwe")).unwrap_err().into();
    assert!(std::thread::spawn(move || error.is::<ParseError>()).join().unwrap());
}
