//! A Z80 debugger: a REPL with completion and undo, or a script runner.

mod machine;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use command_core::{Command, Dispatcher, Parse, Repl, Script};
use machine::{Error, Machine, Register};

/// A Z80 debugger. Numbers are decimal, or hexadecimal after `0x`.
#[derive(Parse, Command)]
#[command(context = Machine, output = String, error = Error)]
enum Debugger<'a> {
    /// Copy a binary file into memory, and go to its start.
    #[command(group = "Memory", irreversible)]
    Load {
        file: &'a Path,
        #[arg(default = 0)]
        addr: u16,
    },
    /// Write bytes to memory.
    #[command(group = "Memory", undo = Machine::before_poke, example = "poke 0x8000 0x3e 42")]
    Poke {
        addr: u16,
        #[arg(required, name = "byte")]
        bytes: Vec<u8>,
    },
    /// Show memory in hexadecimal.
    #[command(group = "Memory", alias = "x")]
    Peek {
        addr: u16,
        #[arg(default = 16, range = 1..=65536)]
        count: usize,
    },
    /// Show instructions, from the next one or from an address.
    #[command(group = "Memory")]
    Disasm {
        addr: Option<u16>,
        #[arg(default = 8, range = 1..)]
        count: u16,
    },
    /// Change a register.
    #[command(group = "Processor", undo = Machine::before_set, example = "set hl 0x8000")]
    Set { reg: Register, value: u16 },
    /// Show the registers.
    #[command(group = "Processor")]
    Regs,
    /// Run instructions one by one, and show each.
    #[command(group = "Processor", alias = "s", irreversible)]
    Step {
        #[arg(default = 1, range = 1..)]
        n: u16,
    },
    /// Run up to a breakpoint or a HALT.
    #[command(group = "Processor", irreversible)]
    Run {
        /// The most instructions to run.
        #[arg(long, default = 1_000_000)]
        limit: u32,
    },
    /// Manage breakpoints.
    #[command(group = "Processor")]
    Break(Break),
    /// Print text.
    #[command(run = echo)]
    Echo {
        #[arg(rest)]
        text: &'a str,
    },
    /// Leave.
    #[command(quit, alias = "q")]
    Quit,
}

#[derive(Parse, Command)]
#[command(context = Machine, output = String, error = Error)]
enum Break {
    /// Stop before the instruction at an address.
    #[command(run = Machine::add_breakpoint)]
    Add { addr: u16 },
    /// Forget a breakpoint.
    #[command(run = Machine::remove_breakpoint)]
    Remove {
        #[arg(complete = Machine::breakpoints)]
        addr: u16,
    },
    /// Show the breakpoints.
    #[command(run = Machine::list_breakpoints)]
    List,
}

fn echo(_: &mut Machine, text: &str) -> String {
    text.into()
}

/// Debug Z80 code. A small program is in memory at the start.
#[derive(Parse)]
struct Args {
    /// A script to run in place of the console.
    file: Option<PathBuf>,
}

fn main() -> ExitCode {
    let dispatcher = Dispatcher::<Debugger, Machine>::new().history(|machine| &mut machine.history);
    let mut machine = Machine::new();
    let result: Result<(), Box<dyn std::error::Error>> = match Args::from_env().file {
        Some(file) => {
            Script::file(&dispatcher, file).source(true).run(&mut machine).map_err(Box::from)
        }
        None => {
            let repl = Repl::new(&dispatcher)
                .source(true)
                .prompt(|machine| format!("{:04x}> ", machine.pc()));
            repl.run(&mut machine).map_err(Box::from)
        }
    };
    result
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
