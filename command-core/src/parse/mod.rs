//! From a line to a typed command.
//!
//! `read` has the entries. `walk` goes down the tree by the line's names, from the tables alone, and
//! `bind` gives each command's words to its arguments. `token` decides which words are options.
//! Generated code then turns the bound words into fields through `matches`, or `explain` turns the
//! first fault into an error.

mod arguments;
mod bind;
pub(crate) mod complete;
#[cfg(feature = "toml")]
mod config_file;
mod defaults;
mod explain;
mod grammar;
#[cfg(feature = "json")]
mod labelled;
mod matches;
mod names;
mod options;
mod progress;
mod read;
mod rules;
mod settings;
mod state;
mod syntax;
mod token;
#[cfg(feature = "std")]
pub(crate) mod upgrade;
mod values;
mod verifier;
mod walk;

pub use defaults::read_default;
#[cfg(feature = "alloc")]
pub(crate) use explain::list;
pub(crate) use explain::{holds_secret, mentions_secret};
#[cfg(feature = "tiny")]
pub(crate) use matches::{Arguments, Bound, Slot};
pub use matches::{At, Build, Matches, Tables};
pub(crate) use read::{Follow, build, grammar, parse, read_source, with_state};
pub(crate) use settings::{Settings, settings};
pub(crate) use state::{ParseState, Scope};
pub(crate) use syntax::Prefix;
pub use values::{Delimited, Whole};
pub use verifier::Verifier;
#[cfg(feature = "std")]
pub(crate) use {
    explain::{error, mark},
    names::{NamePart, name_word},
    progress::{DynamicName, Reached},
    read::{Then, fit},
    rules::overloads::require_every_form,
    rules::secrets::SECRETS,
    state::{DynamicCommands, DynamicVisit, Grammar, Guards, Secrets, Verify, Walk},
    walk::{no_command, read_words, walk},
};
