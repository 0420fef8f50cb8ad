//! What the library does, a topic to a module.

mod attributes;
mod catalog;
mod chat;
mod cli;
mod completion;
mod dispatch;
mod errors;
mod format;
mod frames;
mod guards;
mod help;
mod history;
mod limits;
mod manuals;
mod middleware;
mod minimal;
mod names;
mod options;
mod properties;
mod registry;
mod repl;
mod script;
mod stored;
mod support;
mod values;
mod words;
