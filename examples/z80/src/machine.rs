//! The handlers, over the `iz80` emulator.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use command_core::{History, Interrupt, Undo, Value};
use iz80::{Cpu, Reg8, Reg16};

const SIZE: usize = 0x1_0000;

/// Adds 5, 4, 3, 2 and 1, and stores the sum at 0x8000.
const PROGRAM: [u8; 11] = [0x06, 0x05, 0x3e, 0x00, 0x80, 0x10, 0xfd, 0x32, 0x00, 0x80, 0x76];

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("can't read {0}: {1}")]
    Read(PathBuf, io::Error),
    #[error("that goes past the end of memory")]
    PastEnd,
    #[error("{0:#x} doesn't fit in an 8-bit register")]
    TooWide(u16),
}

#[derive(Value, Clone, Copy)]
pub enum Register {
    A,
    F,
    B,
    C,
    D,
    E,
    H,
    L,
    Af,
    Bc,
    De,
    Hl,
    Ix,
    Iy,
    Sp,
    Pc,
}

const BYTES: [Reg8; 8] = [Reg8::A, Reg8::F, Reg8::B, Reg8::C, Reg8::D, Reg8::E, Reg8::H, Reg8::L];
const WORDS: [Reg16; 7] =
    [Reg16::AF, Reg16::BC, Reg16::DE, Reg16::HL, Reg16::IX, Reg16::IY, Reg16::SP];

struct Memory {
    bytes: Vec<u8>,
    /// The last address that was read. After disassembly, it gives the instruction's length.
    last_read: u16,
}

impl iz80::Machine for Memory {
    fn peek(&mut self, addr: u16) -> u8 {
        self.last_read = addr;
        self.bytes[usize::from(addr)]
    }

    fn poke(&mut self, addr: u16, byte: u8) {
        self.bytes[usize::from(addr)] = byte;
    }

    fn port_in(&mut self, _: u16) -> u8 {
        0xff
    }

    fn port_out(&mut self, _: u16, _: u8) {}
}

pub struct Machine {
    cpu: Cpu,
    memory: Memory,
    breakpoints: BTreeSet<u16>,
    pub history: History<Self>,
    pub interrupt: Interrupt,
}

/// Returns up to `count` addresses, starting at `addr`.
fn span(addr: u16, count: usize) -> Range<usize> {
    addr.into()..SIZE.min(usize::from(addr) + count)
}

impl Default for Machine {
    fn default() -> Self {
        let mut bytes = PROGRAM.to_vec();
        bytes.resize(SIZE, 0);
        Self {
            cpu: Cpu::new(),
            memory: Memory { bytes, last_read: 0 },
            breakpoints: BTreeSet::new(),
            history: History::new(),
            interrupt: Interrupt::new(),
        }
    }
}

impl Machine {
    pub fn pc(&self) -> u16 {
        self.get(Register::Pc)
    }

    pub fn load(&mut self, file: &Path, addr: u16) -> Result<String, Error> {
        let mut bytes = Vec::new();
        let read =
            File::open(file).and_then(|file| file.take(SIZE as u64 + 1).read_to_end(&mut bytes));
        let count = read.map_err(|cause| Error::Read(file.into(), cause))?;
        self.poke(addr, bytes)?;
        self.put(Register::Pc, addr);
        Ok(format!("loaded {count} bytes at {addr:04x}"))
    }

    pub fn poke(&mut self, addr: u16, bytes: Vec<u8>) -> Result<String, Error> {
        let room = self.memory.bytes[addr.into()..].get_mut(..bytes.len());
        room.ok_or(Error::PastEnd)?.copy_from_slice(&bytes);
        Ok(String::new())
    }

    pub fn before_poke(&self, &addr: &u16, bytes: &[u8]) -> Undo<Self> {
        Undo::new(
            self.memory.bytes[span(addr, bytes.len())].to_vec(),
            move |machine: &mut Self, mut saved| {
                machine.memory.bytes[span(addr, saved.len())].swap_with_slice(&mut saved);
                saved
            },
        )
    }

    pub fn peek(&self, addr: u16, count: usize) -> String {
        let rows =
            span(addr, count).step_by(16).zip(self.memory.bytes[span(addr, count)].chunks(16));
        let hex = |row: &[u8]| row.iter().map(|byte| format!(" {byte:02x}")).collect::<String>();
        rows.map(|(addr, row)| format!("{addr:04x}:{}\n", hex(row))).collect()
    }

    pub fn disasm(&mut self, addr: Option<u16>, count: u16) -> String {
        let (mut reader, mut addr, mut listing) =
            (Cpu::new(), addr.unwrap_or(self.pc()), String::new());
        for _ in 0..count {
            reader.registers().set_pc(addr);
            listing += &format!("{addr:04x}  {}\n", reader.disasm_instruction(&mut self.memory));
            addr = self.memory.last_read.wrapping_add(1);
        }
        listing
    }

    pub fn set(&mut self, reg: Register, value: u16) -> Result<String, Error> {
        if (reg as usize) < BYTES.len() && value > 0xff {
            return Err(Error::TooWide(value));
        }
        self.put(reg, value);
        Ok(String::new())
    }

    pub fn before_set(&self, &reg: &Register, _: &u16) -> Undo<Self> {
        Undo::new(self.get(reg), move |machine: &mut Self, saved| {
            let current = machine.get(reg);
            machine.put(reg, saved);
            current
        })
    }

    pub fn regs(&self) -> String {
        let registers = self.cpu.immutable_registers();
        let words = WORDS.map(|reg| format!("{reg:?}={:04x} ", registers.get16(reg)));
        format!("A={:02x} {}PC={:04x}", self.get(Register::A), words.concat(), self.pc())
    }

    pub fn step(&mut self, n: u16) -> String {
        let mut trace = String::new();
        for _ in 0..n {
            trace += &self.disasm(None, 1);
            if !self.advance() {
                break;
            }
        }
        trace
    }

    pub fn run(&mut self, limit: u32) -> String {
        for _ in 0..limit {
            if !self.advance() {
                return format!("halted at {:04x}", self.pc());
            }
            if self.interrupt.is_set() {
                return format!("interrupted at {:04x}", self.pc());
            }
            if self.breakpoints.contains(&self.pc()) {
                return format!("breakpoint at {:04x}", self.pc());
            }
        }
        format!("stopped at {:04x} after {limit} instructions", self.pc())
    }

    pub fn add_breakpoint(&mut self, addr: u16) -> String {
        self.breakpoints.insert(addr);
        String::new()
    }

    pub fn remove_breakpoint(&mut self, addr: u16) -> String {
        self.breakpoints.remove(&addr);
        String::new()
    }

    pub fn list_breakpoints(&self) -> String {
        self.breakpoints().map(|addr| addr + "\n").collect()
    }

    pub fn breakpoints(&self) -> impl Iterator<Item = String> {
        self.breakpoints.iter().map(|addr| format!("{addr:#06x}"))
    }

    /// Runs one instruction. Returns `false` if it was a HALT.
    fn advance(&mut self) -> bool {
        let pc = self.pc();
        self.cpu.execute_instruction(&mut self.memory);
        if !self.cpu.is_halted() {
            return true;
        }
        // Only an interrupt wakes a halted processor, so it is replaced by a new one at the HALT.
        let mut halted = std::mem::replace(&mut self.cpu, Cpu::new());
        std::mem::swap(self.cpu.registers(), halted.registers());
        self.put(Register::Pc, pc);
        false
    }

    fn get(&self, reg: Register) -> u16 {
        let registers = self.cpu.immutable_registers();
        match reg as usize {
            index @ ..8 => registers.get8(BYTES[index]).into(),
            index @ 8..15 => registers.get16(WORDS[index - 8]),
            _ => registers.pc(),
        }
    }

    fn put(&mut self, reg: Register, value: u16) {
        let registers = self.cpu.registers();
        match reg as usize {
            index @ ..8 => registers.set8(BYTES[index], value.to_le_bytes()[0]),
            index @ 8..15 => registers.set16(WORDS[index - 8], value),
            _ => registers.set_pc(value),
        }
    }
}
