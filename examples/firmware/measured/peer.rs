//! The console of `src/main.rs` on embedded-cli, which `.ci/firmware` measures beside it.

#![no_std]
#![no_main]

mod peer_port;
#[path = "../src/uart.rs"]
mod uart;

use embedded_cli::Command;
use embedded_cli::cli::CliBuilder;
use panic_halt as _;
use uart::Uart;
use ufmt::uwriteln;

#[derive(Command)]
enum Console {
    /// Control the LEDs.
    #[command(subcommand)]
    Led(Led),
    /// Use the analogue inputs.
    #[command(subcommand)]
    Adc(Adc),
    /// Show the board's state.
    Status,
}

#[derive(Command)]
enum Led {
    /// Show an LED's brightness.
    Get {
        /// Which LED.
        #[arg(long, default_value_t = 0)]
        id: u8,
    },
    /// Change an LED's brightness.
    Set {
        /// Which LED.
        #[arg(long, default_value_t = 0)]
        id: u8,
        /// The new brightness.
        level: u8,
    },
}

#[derive(Command)]
enum Adc {
    /// Measure an input.
    Read {
        /// How many samples to take.
        #[arg(short, long, default_value_t = 1)]
        samples: u8,
        /// Say how it was measured.
        #[arg(short, long)]
        verbose: bool,
        /// Which input.
        channel: u8,
    },
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut LINE: [u8; 64] = [0; 64];
    static mut HISTORY: [u8; 128] = [0; 128];

    let builder = CliBuilder::default().writer(Uart).prompt("> ");
    let Ok(mut cli) =
        builder.command_buffer(&mut LINE[..]).history_buffer(&mut HISTORY[..]).build();
    let mut leds = [0_u8; 4];
    let mut taken = 0_u32;
    loop {
        let mut processor = Console::processor(|cli, command| match command {
            Console::Led(Led::Get { id: id @ 0..=3 }) => {
                uwriteln!(cli.writer(), "led {}: {}", id, leds[usize::from(id)])
            }
            Console::Led(Led::Set { id: id @ 0..=3, level }) => {
                leds[usize::from(id)] = level;
                Ok(())
            }
            Console::Led(_) => uwriteln!(cli.writer(), "error: expected 0 to 3"),
            Console::Adc(Adc::Read { samples, verbose, channel }) => {
                taken += u32::from(samples);
                if verbose {
                    uwriteln!(cli.writer(), "taking {} samples", samples)?;
                }
                uwriteln!(cli.writer(), "adc {}: {}", channel, leds[usize::from(channel % 4)])
            }
            Console::Status => uwriteln!(cli.writer(), "samples taken: {}", taken),
        });
        let Ok(()) = cli.process_byte::<Console, _>(Uart.receive(), &mut processor);
    }
}
