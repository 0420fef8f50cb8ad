//! From a line to a typed command.
//!
//! [`walk`] finds the command and binds words to its arguments, from the tables alone. Generated
//! code then turns the bound words into fields.

mod arguments;
mod bind;
pub(crate) mod complete;
mod explain;
mod fault;
mod grammar;
#[cfg(feature = "json")]
mod labelled;
mod matches;
mod names;
mod options;
mod position;
mod read;
mod rules;
mod settings;
mod slot_words;
mod state;
mod syntax;
mod token;
mod typos;
mod values;
mod walk;

#[cfg(feature = "alloc")]
pub(crate) use explain::list;
pub(crate) use explain::{error, mark, mentions_secret};
pub(crate) use fault::Reached;
pub use matches::{At, Build, Matches, Tables};
pub(crate) use read::{build, grammar, open, parse, with_state};
pub(crate) use settings::{Settings, settings};
pub(crate) use state::ParseState;
pub(crate) use state::{Scope, Walk};
pub(crate) use syntax::Prefix;
pub use values::{Delimited, Whole};
pub(crate) use walk::walk;
#[cfg(feature = "std")]
pub(crate) use {
    explain::too_long,
    fault::DynamicName,
    names::{NamePart, name_word},
    read::fit,
    rules::guards::require_every_form,
    rules::secrets::SECRETS,
    state::{DynamicCommands, DynamicVisit, Grammar, ParseStatus, Secrets},
    walk::{no_command, read_words},
};
