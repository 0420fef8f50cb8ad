//! From a line to a typed command.
//!
//! [`walk`] finds the command and binds words to its arguments, from the tables alone. Generated
//! code then turns the bound words into fields.

mod bind;
pub(crate) mod complete;
mod explain;
mod fault;
mod fields;
mod grammar;
#[cfg(feature = "json")]
mod labelled;
mod names;
mod option_names;
mod options;
mod position;
mod read;
mod rules;
mod settings;
mod slips;
mod slot_words;
mod state;
mod syntax;
mod values;
mod walk;

#[cfg(feature = "alloc")]
pub(crate) use explain::list;
pub(crate) use explain::{error, mark, mentions_secret};
pub use fields::At;
pub use grammar::Tables;
pub(crate) use names::{name_word, offers};
pub(crate) use option_names::named;
pub use read::Build;
pub(crate) use read::{grammar, open, parse, read, with_matches};
pub use rules::delimiters::Delimited;
pub(crate) use settings::{Settings, settings};
pub use state::Matches;
pub(crate) use state::{Named, Scope, Walk};
pub(crate) use syntax::Prefix;
pub use values::Whole;
pub(crate) use walk::{read_topic, read_words, restart};
#[cfg(feature = "std")]
pub(crate) use {
    explain::too_long,
    read::fit,
    rules::guards::require_every_form,
    rules::secrets::SECRETS,
    state::{DynamicCommands, DynamicVisit, Grammar, Guards, Reading, Secrets},
    walk::no_command,
};
