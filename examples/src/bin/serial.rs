//! A firmware console, fed a byte at a time. The C library's `read` and `write` stand in for a UART.
//!
//! To link it with no `std` and no allocator:
//! `cargo run -p command-examples --bin serial --no-default-features --profile firmware`

#![no_std]
#![no_main]

// Only `std` can unwind, so a profile that unwinds links it.
#[cfg(panic = "unwind")]
extern crate std;

use core::fmt::{self, Write};

use command_core::{Command, Dispatcher, LineBuffer, List, Outcome, Parse, Value};

#[derive(Parse, Command)]
#[command(context = Board, error = fmt::Error)]
enum Console<'a> {
    /// Switch an LED.
    Led {
        #[arg(range = 0..=3)]
        index: usize,
        state: State,
    },
    /// Set the motor's duty cycle.
    Pwm {
        #[arg(range = 0..=100)]
        percent: u8,
    },
    /// Send bytes to a device on the I2C bus.
    #[command(example = "i2c 0x3c 0 0xaf")]
    I2c {
        #[arg(range = 0x08..=0x77)]
        address: u8,
        #[arg(required)]
        bytes: List<u8, 8>,
    },
    /// Show the LEDs and the motor.
    Status,
    /// Print text.
    Echo {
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
    fn led(&mut self, index: usize, state: State) {
        self.leds[index] = state;
    }

    fn pwm(&mut self, percent: u8) {
        self.duty = percent;
    }

    fn i2c(&mut self, address: u8, bytes: List<u8, 8>) -> fmt::Result {
        writeln!(Uart, "sent {bytes:02x?} to {address:#04x}")
    }

    fn status(&self) -> fmt::Result {
        writeln!(Uart, "leds {:?}, motor {}%", self.leds, self.duty)
    }

    fn echo(&self, text: &str) -> fmt::Result {
        writeln!(Uart, "{text}")
    }
}

fn console() -> fmt::Result {
    let dispatcher = Dispatcher::<Console, Board>::new();
    let (mut board, mut buffer) =
        (Board { leds: [State::Off; 4], duty: 0 }, LineBuffer::<80>::new());
    for byte in core::iter::from_fn(Uart::read).chain([b'\n']) {
        match buffer.push(byte) {
            Some(Ok(line)) => match dispatcher.dispatch(line, &mut board) {
                Ok(Outcome::Help(help)) => writeln!(Uart, "{help}")?,
                Ok(Outcome::Quit) => break,
                Ok(_) => {}
                Err(error) => writeln!(Uart, "{}", error.report(line))?,
            },
            Some(Err(error)) => writeln!(Uart, "error: {error}")?,
            None => {}
        }
    }
    Ok(())
}

struct Uart;

impl Uart {
    fn read() -> Option<u8> {
        let mut byte = 0_u8;
        // SAFETY: the pointer is to one byte that may be written.
        (unsafe { libc::read(0, (&raw mut byte).cast(), 1) } == 1).then_some(byte)
    }
}

impl Write for Uart {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // SAFETY: the pointer is to one byte that may be read.
        let sent =
            text.bytes().all(|byte| unsafe { libc::write(1, (&raw const byte).cast(), 1) } == 1);
        if sent { Ok(()) } else { Err(fmt::Error) }
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> libc::c_int {
    console().is_err().into()
}

#[cfg(all(panic = "abort", not(feature = "hosted")))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    // SAFETY: `abort` asks nothing of its caller.
    unsafe { libc::abort() }
}
