//! A console with editing, history, Tab and help, on a Cortex-M3.
//!
//! In this folder, `cargo run --release` runs it in QEMU.

#![no_std]
#![no_main]

mod uart;

use core::fmt::{self, Write};

use command_core::{Command, CrLf, Dispatcher, LineEditor, Parse};
use panic_halt as _;
use uart::Uart;

#[derive(Parse, Command)]
#[command(context = Board, error = fmt::Error)]
enum Console {
    /// Control the LEDs.
    Led(Led),
    /// Use the analogue inputs.
    Adc(Adc),
    /// Show the board's state.
    Status,
}

#[derive(Parse, Command)]
#[command(context = Board, error = fmt::Error)]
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
#[command(context = Board, error = fmt::Error)]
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
    port: CrLf<Uart>,
    leds: [u8; 4],
    samples: u32,
}

impl Board {
    fn get(&mut self, id: u8) -> fmt::Result {
        writeln!(self.port, "led {id}: {}", self.leds[usize::from(id)])
    }

    fn set(&mut self, id: u8, level: u8) {
        self.leds[usize::from(id)] = level;
    }

    fn read(&mut self, samples: u8, verbose: bool, channel: u8) -> fmt::Result {
        self.samples += u32::from(samples);
        if verbose {
            writeln!(self.port, "taking {samples} samples")?;
        }
        // The emulated inputs are wired to the LEDs.
        writeln!(self.port, "adc {channel}: {}", self.leds[usize::from(channel % 4)])
    }

    fn status(&mut self) -> fmt::Result {
        writeln!(self.port, "samples taken: {}", self.samples)
    }
}

/// The editor writes to the context, as the handlers do.
impl Write for Board {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.port.write_str(text)
    }
}

const DISPATCHER: &Dispatcher<Console, Board> = &Dispatcher::new().minimal();

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut EDITOR: LineEditor<64, 128> = LineEditor::new();

    let mut board = Board { port: CrLf::new(Uart), leds: [0; 4], samples: 0 };
    loop {
        // This port never fails, and there is nothing to quit to.
        let _ = EDITOR.show_prompt(&mut board);
        let _ = EDITOR.serve(board.port.get_mut().receive(), DISPATCHER, &mut board);
    }
}
