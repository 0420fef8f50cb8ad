//! A Z80 debugger: a REPL with completion and undo, or a script runner.

use std::path::PathBuf;
use std::process::ExitCode;

use command_core::{Dispatcher, Parse, Repl, Script};
use command_z80::{Debugger, Machine};

/// Debug Z80 code. A small program is in memory at the start.
#[derive(Parse)]
struct Args {
    /// A script to run in place of the console.
    file: Option<PathBuf>,
}

fn main() -> ExitCode {
    let dispatcher = Dispatcher::<Debugger, Machine>::new().history(|machine| &mut machine.history);
    let mut machine = Machine::default();
    let result: Result<(), Box<dyn std::error::Error>> = match Args::from_env().file {
        Some(file) => {
            Script::file(&dispatcher, file).source(true).run(&mut machine).map_err(Box::from)
        }
        None => {
            let repl = Repl::new(&dispatcher)
                .interrupt(&machine.interrupt)
                .ask(true)
                .source(true)
                .prompt(|machine| format!("{:04x}> ", machine.pc()));
            repl.run(&mut machine).map_err(Box::from)
        }
    };
    result
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
