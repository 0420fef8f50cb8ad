//! A console with editing, history, Tab and help, on a Cortex-M3.
//!
//! In this folder, `cargo run --release` runs it in QEMU.

#![no_std]
#![no_main]

mod uart;

use core::convert::Infallible;
use core::fmt;

use command_core::{Command, Parse, tiny};
use panic_halt as _;
use uart::Uart;
use ufmt::uwrite;

#[derive(Parse, Command)]
#[command(context = Board)]
enum Console {
    /// Control the LEDs.
    Led(Led),
    /// Use the analogue inputs.
    Adc(Adc),
    /// Show the board's state.
    Status,
}

#[derive(Parse, Command)]
#[command(context = Board)]
enum Led {
    /// Show an LED's brightness.
    Get {
        /// Which LED.
        #[arg(long, default = 0, range = 0..=3)]
        id: u8,
    },
    /// Change an LED's brightness.
    Set {
        /// Which LED.
        #[arg(long, default = 0, range = 0..=3)]
        id: u8,
        /// The new brightness.
        level: u8,
    },
}

#[derive(Parse, Command)]
#[command(context = Board)]
enum Adc {
    /// Measure an input.
    Read {
        /// How many samples to take.
        #[arg(short, long, default = 1)]
        samples: u8,
        /// Say how it was measured.
        #[arg(short, long)]
        verbose: bool,
        /// Which input.
        channel: u8,
    },
}

struct Board {
    port: Uart,
    leds: [u8; 4],
    samples: u32,
}

impl Board {
    fn get(&mut self, id: u8) -> Result<(), Infallible> {
        uwrite!(self.port, "led {}: {}\r\n", id, self.leds[usize::from(id)])
    }

    fn set(&mut self, id: u8, level: u8) {
        self.leds[usize::from(id)] = level;
    }

    fn read(&mut self, samples: u8, verbose: bool, channel: u8) -> Result<(), Infallible> {
        self.samples += u32::from(samples);
        if verbose {
            uwrite!(self.port, "taking {} samples\r\n", samples)?;
        }
        // The emulated inputs are wired to the LEDs.
        uwrite!(self.port, "adc {}: {}\r\n", channel, self.leds[usize::from(channel % 4)])
    }

    fn status(&mut self) -> Result<(), Infallible> {
        uwrite!(self.port, "samples taken: {}\r\n", self.samples)
    }
}

/// The console writes to the context, as the handlers do.
impl fmt::Write for Board {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.port.write_str(text)
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut CONSOLE: tiny::Console<Console, 64, 128> = tiny::Console::new();

    let mut board = Board { port: Uart, leds: [0; 4], samples: 0 };
    loop {
        // The results are ignored, because this port never fails and firmware never exits.
        let _ = CONSOLE.show_prompt(&mut board);
        let _ = CONSOLE.serve(board.port.receive(), &mut board);
    }
}
