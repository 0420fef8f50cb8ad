//! The same programs, declared with clap and here, are given the same seeded calls.

mod calls;
mod differences;
mod finder;
mod tool;
mod twins;

use std::fmt::Debug;

use clap::CommandFactory;
use command_compat::dice::Dice;
use command_core::{Cli, Owned};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

const CALLS: usize = 20_000;

fn agree<Ours: Owned + Debug, Theirs: clap::Parser + Debug>() {
    let mut command = Theirs::command();
    command.build();
    let mut runner = TestRunner::deterministic();
    let (lenient, strict) = (Cli::<Ours>::new(), Cli::<Ours>::new().strict(true));
    let mut accepted = 0;
    let mut failures = Vec::new();
    for _ in 0..CALLS {
        let mut dice = Dice::strategy().new_tree(&mut runner).unwrap().current();
        let call = calls::call(&command, &mut dice);
        let matches = command.try_get_matches_from_mut(
            ["program"].into_iter().chain(call.iter().map(String::as_str)),
        );
        let needs_strict =
            matches.as_ref().is_ok_and(|matches| differences::needs_strict(&call, matches));
        let theirs = matches.and_then(|matches| Theirs::from_arg_matches(&matches));
        let theirs = theirs.as_ref().map(|value| format!("{value:?}"));
        let read = |cli: &Cli<Ours>| cli.parse_args(&call).map(|value| format!("{value:?}"));
        accepted += usize::from(theirs.is_ok());
        let failure = match (theirs, read(&strict)) {
            (Ok(theirs), ours) if ours.as_ref() != Ok(&theirs) => {
                format!("strict: {}", diff(&theirs, ours))
            }
            (Ok(theirs), _) if read(&lenient).as_ref() != Ok(&theirs) && !needs_strict => {
                format!("lenient: {}", diff(&theirs, read(&lenient)))
            }
            (Err(error), Ok(_)) if !differences::is_accepted_anyway(&command, &call, error) => {
                format!(
                    "only clap refuses: {}",
                    error.to_string().lines().next().unwrap_or_default()
                )
            }
            _ => continue,
        };
        failures.push((call, failure));
    }
    failures.sort_by_key(|(call, _)| call.len());
    let shortest: Vec<_> =
        failures.iter().take(40).map(|(call, failure)| format!("{call:?}: {failure}")).collect();
    assert!(failures.is_empty(), "{} calls differ:\n{}", failures.len(), shortest.join("\n"));
    assert!((CALLS / 10..CALLS * 4 / 5).contains(&accepted), "clap accepts {accepted}");
}

/// The fields in which two values differ, or our error.
fn diff(theirs: &str, ours: Result<String, command_core::ParseError>) -> String {
    let Ok(ours) = ours.as_ref().map_err(ToString::to_string) else {
        return ours.unwrap_err().to_string();
    };
    let only_in = |a: &str, b: &str| {
        a.split(", ").filter(|field| !b.contains(field)).collect::<Vec<_>>().join(", ")
    };
    format!("clap has `{}`, and here it is `{}`", only_in(theirs, ours), only_in(ours, theirs))
}

#[test]
fn a_finder_reads_its_calls_as_with_clap() {
    agree::<finder::ours::Finder, finder::theirs::Finder>();
}

#[test]
fn a_tool_with_subcommands_reads_its_calls_as_with_clap() {
    agree::<tool::ours::Tool, tool::theirs::Tool>();
}

#[test]
fn the_finders_short_help_is_within_a_fifth_of_claps() {
    let mut command = finder::theirs::Finder::command().term_width(80);
    assert!(command.get_arguments().filter(|arg| !arg.is_positional()).count() >= 50);
    let theirs = command.render_help().to_string();
    let error = Cli::<finder::ours::Finder>::new().name("finder").parse_args(["-h"]).unwrap_err();
    let ours = error.help().unwrap().clone().width(80).to_string();
    for length in [|text: &str| text.lines().count(), |text: &str| text.chars().count()] {
        println!("{} beside clap's {}", length(&ours), length(&theirs));
        assert!(
            length(&ours).abs_diff(length(&theirs)) * 5 <= length(&theirs),
            "{ours}\n\n{theirs}"
        );
    }
}
