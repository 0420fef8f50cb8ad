//! A tiny console that declares every rule of the tiny parser, and so links all of it.

#![no_std]
#![no_main]

#[path = "../src/uart.rs"]
mod uart;

use core::fmt;

use command_core::{Command, Denied, List, Parse, Value, tiny};
use panic_halt as _;
use uart::Uart;
use ufmt::uwrite;

const LOUDEST: u8 = 9;

#[derive(Parse, Command)]
#[command(context = Board, error = Denied)]
enum Console<'a> {
    /// Sound the buzzer.
    #[command(alias = "buzz")]
    Beep {
        /// How loud.
        #[arg(short, long, alias = "level", default = 1, range = ..=LOUDEST)]
        volume: u8,
        /// Once more for each.
        #[arg(short, count)]
        repeat: u8,
        /// The sound.
        tone: Tone,
    },
    /// Use a device on the bus.
    Bus(Bus),
    /// Write to the log.
    Log {
        #[arg(rest)]
        text: &'a str,
    },
    /// Unlock the service commands.
    Login {
        #[arg(secret)]
        password: &'a str,
    },
    #[command(flatten, guard = Board::is_unlocked)]
    Service(Service),
    /// Lock the service commands again.
    #[command(quit, hidden)]
    Quit,
}

#[derive(Value, Clone, Copy)]
enum Tone {
    Low,
    High,
}

#[derive(Parse, Command)]
#[command(context = Board, error = Denied, run = Board::bus)]
struct Bus {
    /// The device's address, in hexadecimal.
    #[arg(with = hexadecimal)]
    address: u8,
    #[arg(subcommand)]
    transfer: Transfer,
}

#[derive(Parse)]
enum Transfer {
    /// Send bytes.
    Send { bytes: List<u8, 8> },
}

#[derive(Parse, Command)]
#[command(context = Board, error = Denied)]
enum Service {
    /// Erase a pair of sectors.
    Erase {
        #[arg(check = is_even)]
        sector: u8,
    },
}

fn hexadecimal(text: &str) -> Result<u8, &'static str> {
    u8::from_str_radix(text, 16).map_err(|_| "it is not hexadecimal")
}

fn is_even(number: &u8) -> Result<(), &'static str> {
    if number.is_multiple_of(2) { Ok(()) } else { Err("it is odd") }
}

struct Board {
    is_unlocked: bool,
}

impl Board {
    fn is_unlocked(&self) -> bool {
        self.is_unlocked
    }

    fn beep(&mut self, volume: u8, repeat: u8, tone: Tone) {
        let Ok(()) = uwrite!(Uart, "beep {} {} {}\r\n", volume, repeat, tone as u8);
    }

    fn bus(&mut self, address: u8, Transfer::Send { bytes }: Transfer) {
        let Ok(()) = uwrite!(Uart, "{} bytes to {}\r\n", bytes.len(), address);
    }

    fn log(&mut self, text: &str) {
        let Ok(()) = uwrite!(Uart, "logged [{}]\r\n", text);
    }

    fn login(&mut self, password: &str) {
        self.is_unlocked = password == "open sesame";
    }

    fn erase(&mut self, sector: u8) {
        let Ok(()) = uwrite!(Uart, "erased {}\r\n", sector);
    }
}

impl fmt::Write for Board {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Uart.write_str(text)
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut CONSOLE: tiny::Console<Console, 64, 128> = tiny::Console::new();

    let mut board = Board { is_unlocked: false };
    loop {
        let _ = CONSOLE.show_prompt(&mut board);
        if CONSOLE.serve(Uart.receive(), &mut board).is_ok_and(|flow| flow.is_break()) {
            board.is_unlocked = false;
        }
    }
}
