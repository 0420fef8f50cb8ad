//! Where the two differ on purpose. docs/from-clap.md lists the same.

use clap::error::{ContextKind, ErrorKind};
use clap::{ArgMatches, Command};

/// Whether only `strict` reads `call` as clap does.
pub fn needs_strict(call: &[String], matches: &ArgMatches) -> bool {
    let has_phone_dash = call.iter().any(|word| word.starts_with('—'));
    let has_capitals =
        call.iter().any(|word| word.starts_with("--") && word.contains(char::is_uppercase));
    let values = |id| matches.try_get_raw(id).ok().flatten();
    let has_empty_item =
        values("extension").is_some_and(|mut items| items.any(|item| item.is_empty()));
    let waives_requirement = values("batch_size").is_some() && values("exec_batch").is_none();
    has_phone_dash || has_capitals || has_empty_item || waives_requirement
}

/// Whether even `strict` takes `call`, which clap refuses with `error`.
pub fn is_accepted_anyway(command: &Command, call: &[String], error: &clap::Error) -> bool {
    let typed = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
    let is_number = ["0x10", "1_0"].contains(&&*typed(ContextKind::InvalidValue));
    let is_scattered = is_scattered_list(call) && error.kind() == ErrorKind::UnknownArgument;
    (error.kind() == ErrorKind::ValueValidation && is_number)
        || is_scattered
        || replaces_a_value(command, call)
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
