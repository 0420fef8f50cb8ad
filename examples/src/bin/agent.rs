//! The Z80 debugger as an MCP server, which a client starts as `agent --mcp`.

use std::process::ExitCode;

use command_core::{App, Dispatcher};
use command_z80::{Debugger, Machine};

fn main() -> ExitCode {
    let dispatcher = Dispatcher::<Debugger, Machine>::new().history(|machine| &mut machine.history);
    App::new(dispatcher).interrupt(|machine| &machine.interrupt).run(&mut Machine::default())
}
