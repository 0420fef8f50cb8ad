//! A firmware console, fed a byte at a time.
//!
//! To link it with no `std` and no allocator:
//! `cargo run -p command-examples --bin serial --no-default-features --profile firmware`

#![no_std]
#![no_main]

// Unwinding needs `std`, so a profile with `panic = "unwind"` links `std`.
#[cfg(panic = "unwind")]
extern crate std;

mod uart;

use core::fmt::{self, Write};

use command_core::{Command, Dispatcher, LineEditor, List, Parse, Value};
use uart::Uart;

#[derive(Parse, Command)]
#[command(context = Board, error = fmt::Error)]
enum Console<'a> {
    /// Switch an LED.
    Led {
        /// Which LED.
        #[arg(range = 0..=3)]
        index: usize,
        /// What to switch it to.
        state: State,
    },
    /// Set the motor's duty cycle.
    Pwm {
        /// How much of the time it is on.
        #[arg(range = 0..=100)]
        percent: u8,
    },
    /// Send bytes to a device on the I2C bus.
    #[command(example = "i2c 0x3c 0 0xaf")]
    I2c {
        /// The device's address.
        #[arg(among = Board::devices)]
        address: u8,
        /// What to send.
        #[arg(required)]
        bytes: List<u8, 8>,
    },
    /// Show the LEDs and the motor.
    Status,
    /// Print text.
    Echo {
        /// What to print.
        #[arg(rest)]
        text: &'a str,
    },
    /// Stop the console.
    #[command(quit)]
    Quit,
}

#[derive(Value, Clone, Copy, Debug)]
enum State {
    Off,
    On,
}

struct Board {
    leds: [State; 4],
    duty: u8,
}

impl Board {
    /// Returns the addresses that answer on the I2C bus.
    fn devices(&self) -> [&'static str; 2] {
        ["0x08", "0x3c"]
    }

    fn led(&mut self, index: usize, state: State) {
        self.leds[index] = state;
    }

    fn pwm(&mut self, percent: u8) {
        self.duty = percent;
    }

    fn i2c(&mut self, address: u8, bytes: List<u8, 8>) -> fmt::Result {
        writeln!(self, "sent {bytes:02x?} to {address:#04x}")
    }

    fn status(&mut self) -> fmt::Result {
        let Self { leds, duty } = *self;
        writeln!(self, "leds {leds:?}, motor {duty}%")
    }

    fn echo(&mut self, text: &str) -> fmt::Result {
        writeln!(self, "{text}")
    }
}

impl Write for Board {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Uart::write(text.as_bytes())
    }
}

fn console(uart: &Uart) -> fmt::Result {
    let dispatcher = Dispatcher::<Console, Board>::new();
    let mut board = Board { leds: [State::Off; 4], duty: 0 };
    let mut editor = LineEditor::<80, 256>::new().interactive(uart.is_terminal());
    editor.show_prompt(&mut board)?;
    for byte in core::iter::from_fn(Uart::read).chain([b'\n']) {
        if editor.serve(byte, &dispatcher, &mut board)?.is_break() {
            break;
        }
    }
    Ok(())
}

#[unsafe(no_mangle)]
extern "C" fn main() -> libc::c_int {
    console(&Uart::open()).is_err().into()
}

#[cfg(all(panic = "abort", not(feature = "hosted")))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    // SAFETY: `abort` asks nothing of its caller.
    unsafe { libc::abort() }
}
