//! Plugins and stored commands.

mod changes;
mod plugins;
mod stored;
mod upgrade;
