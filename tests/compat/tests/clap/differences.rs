//! Where the two differ on purpose. docs/from-clap.md lists the same.

use clap::error::{ContextKind, ErrorKind};
use clap::{ArgMatches, Command};
use command_core::ParseError;

/// Whether only `strict` reads `call` as clap does.
pub fn needs_strict(call: &[String], matches: &ArgMatches) -> bool {
    let has_phone_dash = call.iter().any(|word| word.starts_with('—'));
    let has_capitals =
        call.iter().any(|word| word.starts_with("--") && word.contains(char::is_uppercase));
    let values = |id| matches.try_get_raw(id).ok().flatten();
    let has_empty_item =
        ["extension", "tags"].into_iter().filter_map(values).flatten().any(|item| item.is_empty());
    let is_tracing = matches!(matches.try_get_one("trace"), Ok(Some(true)));
    let waives_requirement = (values("batch_size").is_some() && values("exec_batch").is_none())
        || (is_tracing && values("host").is_none());
    let has_capital_command =
        matches.subcommand_name().is_some_and(|name| name.contains(char::is_uppercase));
    has_phone_dash || has_capitals || has_capital_command || has_empty_item || waives_requirement
}

/// Whether even `strict` takes `call`, which clap refuses with `error`.
pub fn is_accepted_anyway(command: &Command, call: &[String], error: &clap::Error) -> bool {
    let typed = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
    let is_number = ["0x10", "1_0"].contains(&&*typed(ContextKind::InvalidValue));
    let is_negative_name = command.is_allow_external_subcommands_set()
        && call
            .iter()
            .take_while(|word| word.starts_with('-'))
            .any(|word| word.parse::<f32>().is_ok());
    let is_scattered = is_scattered_list(call) && error.kind() == ErrorKind::UnknownArgument;
    (error.kind() == ErrorKind::ValueValidation && is_number)
        || is_scattered
        || (error.kind() == ErrorKind::WrongNumberOfValues
            && call.iter().any(|word| word.starts_with("--point=")))
        || is_negative_name
        || replaces_a_value(command, call)
        || cancels_a_value(call, error)
}

/// Whether clap refuses a value of the finder that a later option cancels, and that is not read here.
fn cancels_a_value(call: &[String], error: &clap::Error) -> bool {
    let argument = error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
    let has = |option: &str| call.iter().any(|word| word.starts_with(option));
    let has_letter = |letter| {
        call.iter()
            .any(|word| word.starts_with('-') && !word.starts_with("--") && word.contains(letter))
    };
    let has_dashed_glob =
        error.kind() == ErrorKind::UnknownArgument && (has("--exclude") || has_letter('E'));
    (argument.starts_with("--max-results") && has_letter('1'))
        || (argument.starts_with("--type") && has("--all"))
        || (has_dashed_glob && (has("--all") || has("--prune")))
}

/// Whether `ours` refuses what clap takes for an external subcommand: an ambiguous abbreviation, or
/// a name after `--`.
pub fn is_external_only_in_clap(call: &[String], theirs: &str, ours: &ParseError) -> bool {
    let follows_dashes =
        call.iter().take_while(|word| word.starts_with('-')).any(|word| word == "--");
    theirs.contains("External")
        && (follows_dashes || ours.kind() == command_core::ErrorKind::AmbiguousCommand)
}

/// Whether an option or `--` stands among the positionals of `cp`, which clap needs together.
fn is_scattered_list(call: &[String]) -> bool {
    let own: Vec<_> =
        call.iter().skip_while(|word| !["cp", "copy"].contains(&word.as_str())).skip(1).collect();
    let is_option = |word: &&String| word.starts_with('-') && word.len() > 1;
    own.iter().any(|word| *word == "--")
        || own.into_iter().skip_while(is_option).any(|word| is_option(&word))
}

/// Whether an option with one value stands twice. Only the last value is read here.
fn replaces_a_value(command: &Command, call: &[String]) -> bool {
    let replaces = |arg: &clap::Arg| {
        let longs: Vec<_> =
            arg.get_long().into_iter().chain(arg.get_all_aliases().unwrap_or_default()).collect();
        let is_named =
            |word: &&String| match word.split('=').next().unwrap_or_default().split_at_checked(2) {
                Some(("--", long)) => longs.contains(&long),
                _ => {
                    word.starts_with('-')
                        && arg.get_short().is_some_and(|letter| word.contains(letter))
                }
            };
        let may_repeat =
            command.get_name() == "finder" || arg.get_id() == "mode" || arg.is_global_set();
        may_repeat
            && matches!(arg.get_action(), clap::ArgAction::Set)
            && call.iter().filter(is_named).count() > 1
    };
    command.get_arguments().any(replaces)
        || command.get_subcommands().any(|below| replaces_a_value(below, call))
}

/// Whether clap's result for the server comes from a variable that is read differently here.
pub fn is_due_to_variable(
    command: &Command,
    call: &[String],
    theirs: Result<(), &clap::Error>,
) -> bool {
    let value = |id: &str| {
        let arg = command.get_arguments().find(|arg| arg.get_id() == id)?;
        std::env::var(arg.get_env()?).ok()
    };
    let is_typed = |option: &str| call.iter().any(|word| word.starts_with(option));
    let has_empty = command
        .get_arguments()
        .any(|arg| value(arg.get_id().as_str()).is_some_and(|text| text.is_empty()));
    let has_only_false_flag =
        value("debug").is_some_and(|text| text == "false") && call.iter().all(|word| word == "--");
    has_empty
        || has_only_false_flag
        || theirs.is_err_and(|error| match error.kind() {
            ErrorKind::ArgumentConflict => {
                is_typed("--host") != is_typed("--socket")
                    && value("host").or(value("socket")).is_some()
            }
            ErrorKind::InvalidValue => value("debug").is_some_and(|text| text == "1"),
            _ => false,
        })
}
