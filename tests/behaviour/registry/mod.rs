//! Plugins and stored commands.

mod changes;
mod parameters;
mod plugins;
mod stored;
mod upgrade;
