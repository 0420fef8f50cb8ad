//! Tools, and calls to them.

use serde_json::Value;

use super::console::{Console, Desk};
use super::declarations::{self, with_type};
use super::library::{Dispatcher, Parser, Tool};
use crate::case::Root;

pub fn tools(root: Root) -> Vec<Tool> {
    with_type!(root, T => Parser::<T>::new().tools())
}

/// Returns the value of a call, or `None` if the call is refused.
pub fn meaning(root: Root, tool: &str, arguments: &Value) -> Option<String> {
    with_type!(root, T => {
        Parser::<T>::new().parse_json(tool, arguments).ok().map(|command| format!("{command:?}"))
    })
}

/// Returns the tools of the console with its plugins, its history and the commands in `saved`.
pub fn console_tools(saved: &str) -> Vec<Tool> {
    let desk = Desk::default();
    desk.add_plugins();
    desk.registry.load(saved).expect("saved commands");
    let dispatcher = Dispatcher::<Console, Desk>::new().history(|desk| &mut desk.history);
    dispatcher.registry(&desk.registry).tools()
}

/// Returns a line for each tool, with its name and the names of its properties.
pub fn signatures(tools: &[Tool]) -> String {
    let signature = |tool: &Tool| {
        let schema = tool.input_schema();
        let properties = schema["properties"].as_object().into_iter().flatten();
        let names: Vec<_> = properties.map(|(name, _)| name).collect();
        format!("{} {names:?}\n", tool.name())
    };
    tools.iter().map(signature).collect()
}
