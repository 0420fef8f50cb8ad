use std::path::PathBuf;

use command_core::{Dispatcher, Parse};
use command_sample::sample::Sample;

/// The candidates at the `|` of `marked`, each as the line that it would leave.
fn complete_in<T: Parse + command_core::Dispatch<Ctx>, Ctx>(
    marked: &str,
    context: &Ctx,
) -> Vec<String> {
    let line = marked.replace('|', "");
    let completions =
        Dispatcher::<T, Ctx>::new().complete(&line, marked.find('|').unwrap(), context);
    let (before, after) = (&line[..completions.span().start], &line[completions.span().end..]);
    completions
        .candidates()
        .iter()
        .map(|candidate| format!("{before}{}{after}", candidate.text()))
        .collect()
}

fn complete(marked: &str) -> Vec<String> {
    complete_in::<Sample, ()>(marked, &())
}

#[test]
fn commands_subcommands_and_names_after_help() {
    assert_eq!(complete("S|"), ["set", "say", "smooth", "span"]);
    assert_eq!(complete("t|"), ["tags", "tp"]);
    assert_eq!(complete("ne|"), ["new", "new train"]);
    assert_eq!(complete("new t|"), ["new train"]);
    assert_eq!(complete("user --realm r a|"), ["user --realm r add"]);
    assert_eq!(complete("help user |"), ["help user add"]);
    assert_eq!(complete("he|"), ["help"]);
}

#[test]
fn options_keywords_and_choices() {
    assert_eq!(complete("set k --ttl 1 --t|"), ["set k --ttl 1 --tag"]);
    assert_eq!(complete("user add --r|"), ["user add --realm"]);
    assert_eq!(complete("give key t|"), ["give key to"]);
    assert_eq!(complete("say --role=g|"), ["say --role=guest"]);
    assert_eq!(complete("user add bob n|"), ["user add bob \"night watch\""]);
    assert_eq!(complete("set k -- --t|"), [""; 0]);
}

#[test]
fn only_the_word_under_the_cursor_is_replaced() {
    assert_eq!(complete("de|xx a b"), ["del a b"]);
    assert_eq!(complete("say --role a| hello"), ["say --role admin hello"]);
}

#[test]
fn a_hint_names_the_next_argument_and_candidates_have_help() {
    let dispatcher = Dispatcher::<Sample>::new();
    let at_end = |line: &str| dispatcher.complete(line, line.len(), &());
    assert_eq!(
        (at_end("set ").hint(), at_end("set k ").hint()),
        (Some("<key>"), Some("[<value>]"))
    );
    assert_eq!(at_end("say --role a").candidates()[0].help(), "May do anything.");
}

#[derive(Parse, command_core::Command)]
#[command(context = Vec<String>)]
enum Files {
    #[command(run = ignore)]
    Open(#[arg] PathBuf),
    #[command(run = ignore)]
    Close(#[arg(complete = Vec::clone)] String),
}

fn ignore<T>(_: &mut Vec<String>, _: T) {}

#[test]
fn paths_are_quoted_and_the_quote_is_closed() {
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join("My Diary"), "").unwrap();
    let root = directory.path().join("My").display().to_string();
    assert_eq!(
        complete_in::<Files, _>(&format!("open \"{root} D|"), &vec![]),
        [format!("open \"{root} Diary\"")]
    );
}

#[test]
fn live_values_parse_back_whatever_they_hold() {
    let names =
        ["a b", "-x", "it's", "q\"\\", "two\nlines", "", "#", "$'x'"].map(String::from).to_vec();
    let parsed = complete_in::<Files, _>("close |", &names).into_iter().map(|line| {
        match Files::parse(&line) {
            Ok(Files::Close(name)) => name,
            _ => panic!("{line}"),
        }
    });
    assert_eq!(parsed.collect::<Vec<_>>(), names);
}

#[derive(Parse, command_core::Command, Debug, PartialEq)]
enum Server {
    #[command(run = cargo)]
    Cargo {
        #[arg(long, variadic)]
        features: Vec<Player>,
        #[arg(long)]
        color: Option<Option<bool>>,
        #[arg(keyword = "in")]
        folder: Option<String>,
        #[arg(subcommand)]
        action: Option<Action>,
    },
    #[command(run = mute)]
    Mute {
        #[arg(if_fits)]
        minutes: Option<u8>,
        #[arg(if_fits)]
        loudly: Option<bool>,
        who: Player,
    },
}

#[derive(Parse, Debug, PartialEq)]
enum Action {
    Build,
}

#[derive(command_core::Value, Debug, PartialEq)]
enum Player {
    Bob,
}

fn cargo(
    _: &mut (),
    _: Vec<Player>,
    _: Option<Option<bool>>,
    _: Option<String>,
    _: Option<Action>,
) {
}

fn mute(_: &mut (), _: Option<u8>, _: Option<bool>, _: Player) {}

#[test]
fn no_subcommand_is_offered_where_an_option_would_take_its_name() {
    let complete = |marked| complete_in::<Server, ()>(marked, &());
    assert_eq!(complete("cargo --features bob b|"), ["cargo --features bob bob"]);
    assert_eq!(complete("cargo --features bob i|"), ["cargo --features bob in"]);
    assert_eq!(complete("cargo --features bob --c|"), ["cargo --features bob --color"]);
    assert_eq!(complete("cargo --color b|"), [""; 0]);
    for line in ["cargo --features bob -- b|", "cargo --features=bob b|", "cargo --color on b|"] {
        let [line] = &complete(line)[..] else { panic!("{line}") };
        let parsed = Server::parse(line);
        assert!(matches!(parsed, Ok(Server::Cargo { action: Some(Action::Build), .. })), "{line}");
    }
}

#[test]
fn the_arguments_after_one_that_may_not_fit_are_offered() {
    let complete = |marked| complete_in::<Server, ()>(marked, &());
    assert_eq!(complete("mute |"), ["mute true", "mute false", "mute bob"]);
    assert_eq!(complete("mute 5 |"), ["mute 5 true", "mute 5 false", "mute 5 bob"]);
    assert_eq!(complete("mute 5 on |"), ["mute 5 on bob"]);
    assert_eq!(complete("mute on b|"), ["mute on bob"]);
    assert_eq!(complete("mute bob |"), [""; 0]);
}
