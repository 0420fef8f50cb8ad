//! The commands of a Z80 debugger. The `debugger` example serves them to a person, and the `agent`
//! example to a language model.

mod machine;

use std::path::Path;

use command_core::{Command, Parse};
pub use machine::{Error, Machine, Register};

/// A Z80 debugger. Numbers are decimal, or hexadecimal after `0x`.
#[derive(Parse, Command)]
#[command(context = Machine, output = String, error = Error)]
pub enum Debugger<'a> {
    /// Copy a binary file into memory, and go to its start.
    #[command(group = "Memory", irreversible)]
    Load {
        /// The file to read.
        file: &'a Path,
        /// Where its first byte goes.
        #[arg(default = 0)]
        addr: u16,
    },
    /// Write bytes to memory.
    #[command(group = "Memory", undo = Machine::before_poke, example = "poke 0x8000 0x3e 42")]
    Poke {
        /// Where the first byte goes.
        addr: u16,
        /// The bytes to write.
        #[arg(required, value_name = "byte")]
        bytes: Vec<u8>,
    },
    /// Show memory in hexadecimal.
    #[command(group = "Memory", alias = "x", read_only)]
    Peek {
        /// The first address.
        addr: u16,
        /// How many bytes.
        #[arg(default = 16, range = 1..=65536)]
        count: usize,
    },
    /// Show instructions, from the next one or from an address.
    #[command(group = "Memory", read_only)]
    Disasm {
        /// The address of the first.
        addr: Option<u16>,
        /// How many instructions.
        #[arg(default = 8, range = 1..)]
        count: u16,
    },
    /// Change a register.
    #[command(group = "Processor", undo = Machine::before_set, example = "set hl 0x8000")]
    Set {
        /// The register.
        reg: Register,
        /// Its new value.
        value: u16,
    },
    /// Show the registers.
    #[command(group = "Processor", read_only)]
    Regs,
    /// Run instructions one by one, and show each.
    #[command(group = "Processor", alias = "s", irreversible)]
    Step {
        /// How many instructions.
        #[arg(default = 1, range = 1..)]
        n: u16,
    },
    /// Run up to a breakpoint, a HALT or Ctrl-C.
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
    #[command(run = echo, no_tool)]
    Echo {
        /// What to print.
        #[arg(rest)]
        text: &'a str,
    },
    /// Leave.
    #[command(quit, alias = "q")]
    Quit,
}

#[derive(Parse, Command)]
#[command(context = Machine, output = String, error = Error)]
pub enum Break {
    /// Stop before the instruction at an address.
    #[command(run = Machine::add_breakpoint)]
    Add {
        /// The instruction's address.
        addr: u16,
    },
    /// Forget a breakpoint.
    #[command(run = Machine::remove_breakpoint)]
    Remove {
        /// The breakpoint's address.
        #[arg(among = Machine::breakpoints)]
        addr: u16,
    },
    /// Show the breakpoints.
    #[command(run = Machine::list_breakpoints, read_only)]
    List,
}

fn echo(_: &mut Machine, text: &str) -> String {
    text.into()
}
