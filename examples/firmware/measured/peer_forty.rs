//! The console of `forty.rs` on embedded-cli.

#![no_std]
#![no_main]

#[macro_use]
mod forty_commands;
mod peer_port;
#[path = "../src/uart.rs"]
mod uart;

use embedded_cli::Command;
use embedded_cli::cli::CliBuilder;
use panic_halt as _;
use uart::Uart;
use ufmt::uwriteln;

macro_rules! declare {
    (
        no_arguments { $($plain:ident $plain_help:tt)* }
        a_value { $($set:ident $set_help:tt)* }
        a_unit_and_a_value { $($drive:ident $drive_help:tt)* }
        two_options_and_a_value { $($read:ident $read_help:tt)* }
    ) => {
        #[derive(Command)]
        enum Console {
            $(#[doc = $plain_help] $plain,)*
            $(#[doc = $set_help] $set {
                /// The new value.
                value: u8,
            },)*
            $(#[doc = $drive_help] $drive {
                /// Which unit.
                #[arg(long, default_value_t = 0)]
                id: u8,
                /// The new value.
                value: u8,
            },)*
            $(#[doc = $read_help] $read {
                /// How many samples to take.
                #[arg(short, long, default_value_t = 1)]
                samples: u8,
                /// Say how it was measured.
                #[arg(short, long)]
                verbose: bool,
                /// Which input.
                channel: u8,
            },)*
        }

        fn sum(command: Console) -> u32 {
            match command {
                $(Console::$plain)|* => 0,
                $(Console::$set { value })|* => value.into(),
                $(Console::$drive { id, value })|* => u32::from(id) + u32::from(value),
                $(Console::$read { samples, verbose, channel })|* => {
                    u32::from(samples) + u32::from(verbose) + u32::from(channel)
                }
            }
        }
    };
}

forty_commands!(declare);

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut LINE: [u8; 64] = [0; 64];
    static mut HISTORY: [u8; 128] = [0; 128];

    let builder = CliBuilder::default().writer(Uart).prompt("> ");
    let Ok(mut cli) =
        builder.command_buffer(&mut LINE[..]).history_buffer(&mut HISTORY[..]).build();
    loop {
        let mut processor =
            Console::processor(|cli, command| uwriteln!(cli.writer(), "sum {}", sum(command)));
        let Ok(()) = cli.process_byte::<Console, _>(Uart.receive(), &mut processor);
    }
}
