//! A tiny console with forty commands. Each prints the sum of its arguments.

#![no_std]
#![no_main]

#[macro_use]
mod forty_commands;
#[path = "../src/uart.rs"]
mod uart;

use command_core::{Command, Parse, tiny};
use panic_halt as _;
use uart::Uart;
use ufmt::uwrite;

macro_rules! declare {
    (
        no_arguments { $($plain:ident $plain_help:literal)* }
        a_value { $($set:ident $set_help:literal)* }
        a_unit_and_a_value { $($drive:ident $drive_help:literal)* }
        two_options_and_a_value { $($read:ident $read_help:literal)* }
    ) => {
        #[derive(Parse, Command)]
        #[command(context = Uart)]
        enum Console {
            $(#[doc = $plain_help] #[command(run = plain)] $plain,)*
            $(#[doc = $set_help] #[command(run = set)] $set {
                /// The new value.
                value: u8,
            },)*
            $(#[doc = $drive_help] #[command(run = drive)] $drive {
                /// Which unit.
                #[arg(long, default = 0)]
                id: u8,
                /// The new value.
                value: u8,
            },)*
            $(#[doc = $read_help] #[command(run = read)] $read {
                /// How many samples to take.
                #[arg(short, long, default = 1)]
                samples: u8,
                /// Say how it was measured.
                #[arg(short, long)]
                verbose: bool,
                /// Which input.
                channel: u8,
            },)*
        }
    };
}

forty_commands!(declare);

fn plain(port: &mut Uart) {
    print_sum(port, 0);
}

fn set(port: &mut Uart, value: u8) {
    print_sum(port, value.into());
}

fn drive(port: &mut Uart, id: u8, value: u8) {
    print_sum(port, u32::from(id) + u32::from(value));
}

fn read(port: &mut Uart, samples: u8, verbose: bool, channel: u8) {
    print_sum(port, u32::from(samples) + u32::from(verbose) + u32::from(channel));
}

fn print_sum(port: &mut Uart, sum: u32) {
    let Ok(()) = uwrite!(port, "sum {}\r\n", sum);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut CONSOLE: tiny::Console<Console, 64, 128> = tiny::Console::new();

    loop {
        let _ = CONSOLE.show_prompt(&mut Uart);
        let _ = CONSOLE.serve(Uart.receive(), &mut Uart);
    }
}
