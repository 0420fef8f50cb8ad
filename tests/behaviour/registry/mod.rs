//! Plugins and stored commands.

mod plugins;
mod stored;
